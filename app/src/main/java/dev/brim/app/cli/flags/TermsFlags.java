package dev.brim.app.cli.flags;

import static java.util.Objects.requireNonNull;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.ImpliedSources;
import dev.brim.app.files.lists.Mismatch;
import dev.brim.app.files.lists.TermsFile;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that set the terms. */
public final class TermsFlags {
    @Mixin
    TermOptions flags = new TermOptions();

    @Option(
            names = "--terms",
            paramLabel = "FILE",
            description =
                    "Terms per retailer, supplier and item, as CSV or xlsx. The flags fill in what it leaves blank.")
    public @Nullable Path file;

    /** Set by a command for which no term depends on {@code --policy}. */
    public boolean triesEveryPolicy;

    /** The terms, which must cover every item of the demand. The demand's own prices fill in where they set none. */
    public TermsTable covering(
            BrimCommand command,
            FileReading reading,
            Catalogue demand,
            Consumer<Mismatch> unmatched,
            List<TermsRow> prices) {
        List<TermsRow> listed = listed(reading, demand);
        TermsTable stated = withFlags(command, reading, listed);
        TermsTable given = stated.with(ImpliedSources.of(listed, stated, demand, command.console()::note));
        noteUnmatched(listed, demand.sourced(given), unmatched, command);

        List<TermsRow> needed = prices.stream()
                .filter(row -> {
                    TermInForce price = given.find(
                            given.sourced(new BookId(row.retailer(), row.supplier()), row.item()),
                            row.item(),
                            Term.UNIT_PRICE);
                    return price == null || price.source().equals("default");
                })
                .toList();
        if (needed.size() < prices.size()) {
            command.console()
                    .note(prices.get(0).source() + ": the terms have a unit_price of their own for "
                            + Text.count(prices.size() - needed.size(), "item") + ", which counts instead");
        }
        TermsTable table = checked(given.with(needed));
        if (file == null) {
            require(table, new BookId("", ""), "", "");
        }
        demand.items()
                .forEach(item ->
                        demand.booksOf(item).forEach(book -> requireOrderable(table, given.sourced(book, item), item)));

        return table;
    }

    /** Whether any flag or file sets a term. */
    public boolean areGiven() {
        return file != null || Arrays.stream(Term.values()).anyMatch(term -> flags.value(term) != null);
    }

    /** The terms, which must cover whatever may come. */
    public TermsTable forAll(BrimCommand command, FileReading reading) {
        TermsTable table = checked(withFlags(command, reading, listed(reading, Catalogue.NONE)));
        require(
                table,
                new BookId("", ""),
                "",
                file == null ? "" : ", or set it in a row of " + file + " that selects everything");
        return table;
    }

    private void requireOrderable(TermsTable table, BookId book, String item) {
        String named = "retailer " + Text.quote(book.retailer()) + " and item " + Text.quote(item);
        require(table, book, item, ", or cover " + named + " in " + file);
        table.resolve(book, item).fault().ifPresent(fault -> {
            throw new BadInputException("item " + Text.quote(item) + " of retailer " + Text.quote(book.retailer())
                    + (book.supplier().isEmpty() ? "" : " at " + Text.quote(book.supplier())) + " " + fault);
        });
    }

    /** A mistyped name would otherwise leave its row without effect, and nobody the wiser. */
    private static void noteUnmatched(
            List<TermsRow> listed, Catalogue demand, Consumer<Mismatch> unmatched, BrimCommand command) {
        List<Catalogue.Item> selectors = TermsFile.selectors(listed);
        Mismatch mismatch = Mismatch.ofSelectors(selectors, demand);
        // One exception, or a file that has terms for everyone, may well serve other demand too.
        if (selectors.size() > 1 && !selectors.contains(new Catalogue.Item(new BookId("", ""), ""))) {
            unmatched.accept(mismatch);
        }
        if (!mismatch.unmatched().isEmpty()) {
            int idle = mismatch.unmatched().size();
            command.console()
                    .note(listed.get(selectors.indexOf(mismatch.unmatched().get(0)))
                                    .source() + ": names a retailer, supplier or item that the demand does not have"
                            + (idle == 1 ? "" : " (" + Text.count(idle, "such row") + " in all)") + mismatch.hint());
        }
    }

    private List<TermsRow> listed(FileReading reading, Catalogue demand) {
        Path path = file;
        return path == null
                ? List.of()
                : reading.read(FileKind.TERMS, options -> TermsFile.read(path, options, demand));
    }

    private TermsTable withFlags(BrimCommand command, FileReading reading, List<TermsRow> listed) {
        List<TermsRow> given = flags.rows(command);
        TermsTable table = TermsTable.of(
                        Stream.concat(given.stream(), listed.stream()).toList())
                .withDefaultZone(reading.zone());
        given.forEach(row -> row.values().forEach((term, value) -> {
            TermInForce inForce = requireNonNull(table.find(new BookId("", ""), "", term));
            if (!inForce.value().equals(value)) {
                command.console()
                        .note(row.source() + " has no effect, as " + inForce.source() + " sets " + term.label()
                                + " for everyone.");
            }
        }));
        return table;
    }

    /** The default is the one with a proof, and not the cheapest. */
    public static void noteDefaultPolicy(TermsTable terms, BrimCommand command) {
        if (!terms.sets(Term.POLICY)) {
            command.console()
                    .note(
                            "No policy was chosen, so this is cups, which has a proof but cost about a fifth more than the best ERP rule in Brim's test cases. --policy lookahead cost about a fifth less; `brim backtest` compares them on your history.");
        }
    }

    private TermsTable checked(TermsTable table) {
        table.fault()
                .or(() -> triesEveryPolicy
                        ? Optional.empty()
                        : table.idleAhead().map(idle -> idle + "; add --policy lookahead"))
                .ifPresent(fault -> {
                    throw new BadInputException(fault);
                });
        return table;
    }

    private static void require(TermsTable table, BookId book, String item, String otherwise) {
        List<String> missing = Arrays.stream(Term.values())
                .filter(term -> table.find(book, item, term) == null)
                .map(TermOptions::flag)
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException("give " + String.join(" and ", missing) + otherwise
                    + "; costs have no default, and `brim check` writes some to start from");
        }
    }
}
