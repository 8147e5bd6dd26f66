package dev.brim.app.cli.flags;

import static java.util.Objects.requireNonNull;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.terms.Declaration;
import dev.brim.engine.terms.Declarations;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A flag for every term, made from its declaration. */
@Command
public final class TermOptions {
    private final Map<Term, OptionSpec> options = new EnumMap<>(Term.class);

    /** {@code --timezone} and {@code --unit} are about the user's files. */
    static String flag(Term term) {
        return term == Term.TIME_ZONE
                ? "--order-timezone"
                : term == Term.UNIT ? "--order-unit" : "--" + term.label().replace('_', '-');
    }

    /** A row for all, for each term that a flag or a setting gives. */
    public List<TermsRow> rows(BrimCommand command) {
        List<TermsRow> rows = new ArrayList<>();
        for (Term term : Term.values()) {
            String value = value(term);
            if (value != null) {
                rows.add(command.parse(flag(term), value, text -> {
                    term.check(text);
                    return TermsRow.forAll(Map.of(term, text), command.sourceOf(flag(term)));
                }));
            }
        }
        return rows;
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
