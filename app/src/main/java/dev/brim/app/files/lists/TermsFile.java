package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Candidate;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import dev.brim.engine.TermsRow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a terms file or a price list. No bad row is ever skipped, since every later order would quietly follow the wrong terms. */
public final class TermsFile {
    /** The column that lists which of a row's terms are only guesses. */
    public static final String GUESSED = "guessed";

    static final List<String> LABELS =
            Arrays.stream(Term.values()).map(Term::label).toList();

    private static final ListKind KIND = new ListKind(
            new KnownHeaders(
                    ListKind.fields(Stream.concat(
                                    LABELS.stream(),
                                    Stream.of(
                                            TermCells.PACK_PRICE,
                                            Fields.PRICE_PER,
                                            TermCells.FROM_QUANTITY,
                                            TermCells.VALID_FROM,
                                            TermCells.VALID_TO,
                                            GUESSED))
                            .toArray(String[]::new)),
                    "terms",
                    "lists"),
            List.of(),
            Stream.concat(LABELS.stream(), Stream.of(TermCells.PACK_PRICE)).toList(),
            Stream.concat(
                            Arrays.stream(Term.values())
                                    .filter(TermCells::hasNumbers)
                                    .map(Term::label),
                            Stream.of(TermCells.PACK_PRICE, TermCells.FROM_QUANTITY))
                    .collect(Collectors.toSet()),
            Set.of(TermCells.VALID_FROM, TermCells.VALID_TO),
            false);

    private TermsFile() {}

    public static List<TermsRow> read(Path file, ReadOptions options) {
        return read(file, options, Catalogue.NONE);
    }

    public static List<TermsRow> read(Path path, ReadOptions options, Catalogue demand) {
        ListFile file = ListFile.open(path, KIND, options, demand);
        Table table = file.table();
        SortedMap<Long, String> tiers = TermCells.bindTiers(table);
        if (tiers.isEmpty() && KIND.oneOf().stream().noneMatch(table::has)) {
            file.questions()
                    .ask("there is no column for any term, such as unit_price or pack_size", "--column", "TERM=HEADER");
        }
        TermHeaders.check(file);
        file.questions().throwIfOpen();
        leaveOutNameless(file);
        TermCells cells = new TermCells(file, tiers);
        List<ListedTerms> all = file.read(cells::read);
        cells.note();
        List<ListedTerms> listed = PriceRows.of(all, file);
        Map<List<Object>, TermInForce> seen = new HashMap<>();
        List<TermsRow> rows = new ArrayList<>();
        for (ListedTerms own : listed) {
            try {
                rows.addAll(rowsOf(own, path.getFileName() + ", row " + own.row().number, seen));
            } catch (Table.BadRow e) {
                table.badRows.reject(own.row().number, String.valueOf(e.getMessage()));
            } catch (IllegalArgumentException e) {
                table.badRows.rejectFor(own.row().number, String.valueOf(e.getMessage()));
            }
        }
        table.badRows.settle(listed.size(), "");
        noteGuesses(table);
        long items = rows.stream()
                .map(TermsRow::item)
                .filter(item -> !item.isEmpty())
                .distinct()
                .count();
        table.note("read " + Text.count(listed.size(), "row") + (items == 0 ? "" : " for " + Text.count(items, "item"))
                + Text.ofBooks(
                        selectors(rows).stream().map(Catalogue.Item::book).toList()) + ": "
                + rows.stream()
                        .flatMap(row -> row.values().keySet().stream())
                        .distinct()
                        .sorted()
                        .map(Term::label)
                        .collect(Collectors.joining(", ")));
        return rows;
    }

    /** Whom the rows are for. */
    public static List<Catalogue.Item> selectors(List<TermsRow> rows) {
        return rows.stream()
                .map(row -> new Catalogue.Item(new BookId(row.retailer(), row.supplier()), row.item()))
                .toList();
    }

    /** In Brim's own file a blank item selects all. In an export it is a heading, or a product that has no code. */
    private static void leaveOutNameless(ListFile file) {
        Table table = file.table();
        List<String> ofItems = Stream.concat(
                        Arrays.stream(Term.values())
                                .filter(term -> !term.isPerBook())
                                .map(Term::label),
                        Stream.of(TermCells.PACK_PRICE))
                .filter(field -> table.columnOf(field) != null)
                .toList();
        Predicate<String> isForeign = field -> file.candidates().of(field).stream()
                .noneMatch(own -> Objects.equals(table.columnOf(field), own.column())
                        && (own.kind() == Candidate.Kind.OWN || own.kind() == Candidate.Kind.COMMON));
        boolean isExport = isForeign.test(Layout.ITEM);
        List<String> foreign = ofItems.stream().filter(isForeign).toList();
        if (table.columnOf(Layout.ITEM) != null) {
            table.leaveOut(
                    row -> row.cell(Layout.ITEM).isEmpty()
                            && (isExport
                                    || foreign.stream()
                                            .anyMatch(field -> !row.cell(field).isEmpty())
                                    || (file.lacksItem(row)
                                            && !table.headerOf(Layout.ITEM).equals(Layout.ITEM))
                                    || !row.cell(Term.SUPPLIER_ITEM.label()).isEmpty())
                            && ofItems.stream()
                                    .anyMatch(field -> !row.cell(field).isEmpty()),
                    "as " + Text.quote(table.headerOf(Layout.ITEM))
                            + " is blank there; only in a file with Brim's own headers is such a row for every item");
        }
    }

    private static List<TermsRow> rowsOf(ListedTerms listed, String source, Map<List<Object>, TermInForce> seen) {
        Catalogue.Item own = listed.selector();
        Map<Catalogue.Item, Map<Term, String>> bySelector = new LinkedHashMap<>();
        bySelector.put(own, new EnumMap<>(Term.class));
        listed.values().forEach((term, value) -> {
            Catalogue.Item selector = selectorOf(term, own);
            TermInForce earlier = seen.putIfAbsent(List.of(selector, term), new TermInForce(term, value, source));
            if (earlier != null && !earlier.value().equals(value)) {
                throw new Table.BadRow(listed.row().describe(term.label()) + " contradicts " + earlier.source()
                        + (selector.equals(own)
                                ? ", which selects the same"
                                        + (term == Term.UNIT_PRICE
                                                ? "; --column from_quantity=HEADER or --column valid_from=HEADER tells the rows apart, and --where picks some"
                                                : "")
                                : term == Term.SOURCE
                                        ? ", and an item has one source"
                                        : term == Term.CURRENCY
                                                ? ", and an order has one currency"
                                                : ", and holds for a whole order"));
            }
            if (earlier == null || selector.equals(own)) {
                bySelector
                        .computeIfAbsent(selector, unused -> new EnumMap<>(Term.class))
                        .put(term, value);
            }
        });
        return bySelector.entrySet().stream()
                .map(each -> new TermsRow(
                        each.getKey().book().retailer(),
                        each.getKey().book().supplier(),
                        each.getKey().name(),
                        each.getValue(),
                        source))
                .toList();
    }

    /** A price list has a row for each supplier and item. Its currency and its minimum are for the whole book, and its source for any supplier. */
    private static Catalogue.Item selectorOf(Term term, Catalogue.Item row) {
        return term == Term.SOURCE
                ? new Catalogue.Item(new BookId(row.book().retailer(), ""), row.name())
                : term == Term.CURRENCY
                                || (term == Term.MIN_ORDER_VALUE
                                        && !row.book().supplier().isEmpty())
                        ? new Catalogue.Item(row.book(), "")
                        : row;
    }

    private static void noteGuesses(Table table) {
        List<String> guessed = table.cells(List.of(GUESSED))
                .flatMap(cell -> Stream.of(cell.text().split("[\\s,;]+", -1)))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
        if (!guessed.isEmpty()) {
            table.note("these are marked as guesses, and so is every figure that follows from them: "
                    + String.join(", ", guessed) + "; put in your own, and clear the column " + GUESSED);
        }
    }
}
