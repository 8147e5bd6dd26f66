package dev.brim.app.cli.base;

import static java.util.Objects.requireNonNull;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Console;
import dev.brim.app.text.Text;
import dev.brim.engine.Names;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command can reach. */
public abstract class BrimCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    public abstract void run() throws Exception;

    @Override
    public final Integer call() throws Exception {
        run();
        console().flush();
        return 0;
    }

    public final Invocation brim() {
        return (Invocation) requireNonNull(spec).root().userObject();
    }

    public final Console console() {
        return brim().console;
    }

    /** Says how a file was read. */
    public void remark(String note) {
        console().note(note);
    }

    /** Points out what may well not be meant. */
    public void slip(String warning) {
        remark("Warning: " + warning);
    }

    /** Where a flag's value came from: the flag itself, a variable or the settings file. */
    public final String sourceOf(String flag) {
        return requireNonNull(spec).commandLine().getParseResult().hasMatchedOption(flag)
                ? flag
                : brim().settings.sourceOf(flag);
    }

    /** Reads a flag's text. The reader's IllegalArgumentException continues a sentence about the value. */
    public final <T> T parse(String flag, String text, Function<String, T> reader) {
        try {
            return reader.apply(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(sourceOf(flag) + " " + Text.quote(text) + " " + e.getMessage());
        }
    }

    public final void requireName(String what, String name) {
        try {
            Names.require(what, name);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    public final void requirePositive(String flag, @Nullable Number value) {
        if (value != null && value.longValue() < 1) {
            throw new BadInputException(sourceOf(flag) + " " + value + " must be at least 1");
        }
    }
}
