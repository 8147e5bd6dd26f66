package dev.brim.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.base.StopSignal;
import dev.brim.app.cli.base.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command in this JVM. */
public record Cli(int status, String out, String err) {
    /** The costs under which five overdue units are ordered after two days. */
    public static final String COSTS = "--joint-cost 8 --item-cost 2 --holding-cost 1 --backlog-cost 1";

    /** Strings are split at spaces; a path, or a list's elements, are taken whole. */
    public static Cli run(Object... words) {
        return run(Map.of(), words);
    }

    public static Cli run(Map<String, String> environment, Object... words) {
        return run(environment, null, arguments(words));
    }

    /** With somebody at the keyboard, who gives one answer to every question. */
    public static Cli atTerminal(String answer, Object... words) {
        return run(Map.of(), () -> answer, arguments(words));
    }

    private static Cli run(Map<String, String> environment, Terminal terminal, List<String> words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Brim.execute(
                words.toArray(String[]::new),
                environment,
                new PrintWriter(out),
                new PrintWriter(err),
                new StopSignal(),
                terminal);
        return new Cli(status, out.toString(), err.toString());
    }

    public static List<String> arguments(Object... words) {
        return Arrays.stream(words)
                .flatMap(word -> word instanceof String text
                        ? Arrays.stream(text.split(" ")).filter(part -> !part.isEmpty())
                        : word instanceof List<?> list
                                ? list.stream().map(String::valueOf)
                                : Stream.of(word.toString()))
                .toList();
    }

    public Cli ok() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Status 2, no result, and one last line that holds the words and is no stack trace. */
    public void refused(String... words) {
        failed(2, words);
    }

    public void failed(int expected, String... words) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(out).isEmpty();
        assertThat(err).doesNotContain("\tat ");
        assertThat(err.lines().filter(line -> line.startsWith("brim: ")))
                .singleElement()
                .asString()
                .contains(words);
    }

    /** The printed allocations without their order ids. */
    public List<String> rows() {
        return ok().out
                .lines()
                .skip(1)
                .map(line -> line.substring(line.indexOf(',') + 1))
                .toList();
    }
}
