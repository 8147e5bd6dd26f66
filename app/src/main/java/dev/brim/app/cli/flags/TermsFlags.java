package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.files.side.TermsFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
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
    @Nullable
    Path file;

    /** Set by a command for which no term depends on {@code --policy}. */
    public boolean triesEveryPolicy;

    /** The terms, which must cover every one of the requests. The demand's own prices fill in where they set none. */
    public TermsTable covering(BrimCommand command, ReadOptions options, List<Request> named, List<TermsRow> prices) {
        TermsTable given = read(command, options);
        List<Request> requests = named.stream()
                .map(request -> request.in(given.sourced(request.book(), request.item())))
                .toList();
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
            options.notes()
                    .accept(prices.get(0).source() + ": the terms have a unit_price of their own for "
                            + Text.count(prices.size() - needed.size(), "item") + ", which counts instead");
        }
        TermsTable table = checked(given.with(needed));
        if (file == null) {
            require(table, new BookId("", ""), "", "");
        }
        requests.stream()
                .map(request -> Map.entry(request.book(), request.item()))
                .distinct()
                .forEach(own -> requireOrderable(table, own.getKey(), own.getValue()));
        noteUnmatched(given, requests, options);
        return table;
    }

    /** Whether any flag or file sets a term. */
    public boolean areGiven() {
        return file != null || Arrays.stream(Term.values()).anyMatch(term -> flags.value(term) != null);
    }

    /** The terms, which must cover whatever may come. */
    public TermsTable forAll(BrimCommand command, ReadOptions options) {
        TermsTable table = checked(read(command, options));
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
    private static void noteUnmatched(TermsTable table, List<Request> requests, ReadOptions options) {
        Set<String> retailers =
                requests.stream().map(request -> request.book().retailer()).collect(Collectors.toSet());
        Set<String> suppliers =
                requests.stream().map(request -> request.book().supplier()).collect(Collectors.toSet());
        Set<String> items = requests.stream().map(Request::item).collect(Collectors.toSet());
        BiPredicate<String, Set<String>> unknown = (name, known) -> !name.isEmpty() && !known.contains(name);
        List<TermsRow> idle = table.rows().stream()
                .filter(row -> unknown.test(row.retailer(), retailers)
                        || unknown.test(row.supplier(), suppliers)
                        || unknown.test(row.item(), items))
                .toList();
        if (!idle.isEmpty()) {
            options.notes()
                    .accept(idle.get(0).source() + ": names a retailer, supplier or item that the demand does not have"
                            + (idle.size() == 1 ? "" : " (" + Text.count(idle.size(), "such row") + " in all)"));
        }
    }

    private TermsTable read(BrimCommand command, ReadOptions options) {
        List<TermsRow> rows = new ArrayList<>();
        for (Term term : Term.values()) {
            String value = flags.value(term);
            if (value != null) {
                rows.add(command.parse(TermOptions.flag(term), value, text -> {
                    term.check(text);
                    return TermsRow.forAll(Map.of(term, text), command.sourceOf(TermOptions.flag(term)));
                }));
            }
        }
        if (file != null) {
            rows.addAll(TermsFile.read(file, options));
        }
        return TermsTable.of(rows).withDefaultZone(options.zone());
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
                    + "; costs have no default, and docs/terms.md shows how to estimate them");
        }
    }
}
