package dev.brim.app.cli.flags;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Term;
import dev.brim.engine.terms.Declaration;
import dev.brim.engine.terms.Declarations;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A flag for every term, made from its declaration. */
@Command
final class TermOptions {
    private final Map<Term, OptionSpec> options = new EnumMap<>(Term.class);

    /** {@code --timezone} and {@code --unit} are about the user's files. */
    static String flag(Term term) {
        return term == Term.TIME_ZONE
                ? "--order-timezone"
                : term == Term.UNIT ? "--order-unit" : "--" + term.label().replace('_', '-');
    }

    /** Null if neither the flag nor a setting gives one. */
    @Nullable
    String value(Term term) {
        return requireNonNull(options.get(term)).getValue();
    }

    @Spec
    void addTo(CommandSpec spec) {
        for (Term term : Term.values()) {
            Declaration<?> declared = Declarations.of(term);
            options.put(
                    term,
                    OptionSpec.builder(flag(term))
                            .type(String.class)
                            .paramLabel(declared.syntax().placeholder())
                            .description(declared.help().replace("%", "%%"))
                            .build());
        }
        options.values().forEach(spec::addOption);
    }
}
