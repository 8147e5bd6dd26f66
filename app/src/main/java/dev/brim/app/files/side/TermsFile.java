package dev.brim.app.files.side;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.sheets.Sheet;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.table.TableReader;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.CsvText;
import dev.brim.app.text.Text;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import dev.brim.engine.TermsRow;
import dev.brim.engine.terms.Declarations;
import dev.brim.engine.terms.Syntax;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a terms file. No row is ever skipped, since every later order would quietly follow the wrong terms. */
public final class TermsFile {
    private static final List<String> LABELS =
            Arrays.stream(Term.values()).map(Term::label).toList();

    /** No order would be wrong without these, and their labels are close to many a column of remarks. */
    private static final Set<String> ONLY_FOR_DOCUMENTS = Stream.of(
                    Term.SUPPLIER_ITEM, Term.ITEM_NAME, Term.UNIT, Term.CURRENCY)
            .map(Term::label)
            .collect(Collectors.toSet());

    private static final Map<String, String> CURRENCY_SIGNS = Map.of("€", "EUR", "£", "GBP");

    private static final Map<String, List<String>> FIELDS = fields();

    private TermsFile() {}

    private static Map<String, List<String>> fields() {
        Map<String, List<String>> fields = SideLayout.names();
        fields.put(Term.JOINT_COST.label(), List.of("order cost", "ordering cost", "cost per order", "joint"));
        fields.put(Term.ITEM_COST.label(), List.of("line cost", "cost per line"));
        fields.put(Term.HOLDING_COST.label(), List.of("holding", "carrying cost"));
        fields.put(Term.BACKLOG_COST.label(), List.of("backlog", "backorder cost", "late cost"));
        fields.put(Term.LEAD_TIME.label(), List.of("lead time days", "lead days"));

        fields.put(Term.MAX_LATE.label(), List.of("max late days", "max lateness"));
        LABELS.forEach(label -> fields.putIfAbsent(label, List.of()));
        return fields;
    }

    public static List<TermsRow> read(Path file, ReadOptions given) {
        ReadOptions options = given.forSideFile();
        Table table = TableReader.read(file, new SideLayout(FIELDS, List.of(), LABELS, options), options);
        options.hiddenRows().settle(table);
        for (String header : table.otherHeaders()) {
            if (TermHeaders.meantBy(header, LABELS).isEmpty()) {
                TermHeaders.refuseUnknownLimit(table, header, LABELS);
            }
            Optional<String> meant = TermHeaders.meantBy(
                    header,
                    FIELDS.keySet().stream().filter(field -> !table.has(field)).toList());
            if (meant.isPresent() && !ONLY_FOR_DOCUMENTS.contains(meant.get())) {
                throw new BadInputException(table.name + ", row " + table.header.number() + ": column "
                        + Text.quote(header) + " is unknown; did you mean " + meant.get() + "?");
            }
            options.notes()
                    .accept(table.name + ": column " + Text.quote(header) + " is no term, and is ignored"
                            + meant.map(label -> "; did you mean " + label + "?")
                                    .orElse(""));
        }
        Numbers numbers = new Numbers(
                table,
                table.cells(Arrays.stream(Term.values())
                        .filter(TermsFile::hasNumbers)
                        .map(Term::label)
                        .toList()));
        Map<List<Object>, TermInForce> seen = new HashMap<>();
        List<List<TermsRow>> rows = table.map(row -> {
            List<String> own = List.of(
                    row.nameOrEmpty(Layout.RETAILER), row.nameOrEmpty(Layout.SUPPLIER), row.nameOrEmpty(Layout.ITEM));
            String source = file.getFileName() + ", row " + row.number;
            Map<List<String>, Map<Term, String>> bySelector = new LinkedHashMap<>();
            bySelector.put(own, new EnumMap<>(Term.class));
            for (Term term : Term.values()) {
                if (!row.cell(term.label()).isEmpty()) {
                    String value = row.read(term.label(), cell -> value(term, cell, numbers, table));
                    List<String> selector = selectorOf(term, own);
                    TermInForce earlier =
                            seen.putIfAbsent(List.of(selector, term), new TermInForce(term, value, source));
                    if (earlier != null && !earlier.value().equals(value)) {
                        throw new Table.BadRow(row.describe(term.label()) + " contradicts " + earlier.source()
                                + (selector.equals(own)
                                        ? ", which selects the same"
                                        : term == Term.SOURCE
                                                ? ", and an item has one source"
                                                : ", and an order has one currency"));
                    }
                    if (earlier == null || selector.equals(own)) {
                        bySelector
                                .computeIfAbsent(selector, unused -> new EnumMap<>(Term.class))
                                .put(term, value);
                    }
                }
            }
            return bySelector.entrySet().stream()
                    .map(each -> new TermsRow(
                            each.getKey().get(0),
                            each.getKey().get(1),
                            each.getKey().get(2),
                            each.getValue(),
                            source))
                    .toList();
        });
        table.badRows.settle(rows.size(), "");
        return rows.stream().flatMap(List::stream).toList();
    }

    /** A price list has a row for each supplier and item. Its currency is for the whole book, and its source for any supplier. */
    private static List<String> selectorOf(Term term, List<String> row) {
        return term == Term.SOURCE
                ? List.of(row.get(0), "", row.get(2))
                : term == Term.CURRENCY ? List.of(row.get(0), row.get(1), "") : row;
    }

    private static String value(Term term, Cell cell, Numbers numbers, Table table) {
        String value =
                switch (kindOf(term)) {
                    case NUMBERS -> numbers.plain(cell);
                    case UNITS ->
                        cell.text().equalsIgnoreCase("none")
                                ? cell.text()
                                : String.valueOf(numbers.whole(cell, Request.MAX_QUANTITY));
                    case DATES -> cell.isNumber() ? dayOfSerial(cell, table) : words(cell);
                    case WORDS -> words(cell);
                    case NAME -> CsvText.read(cell.text());
                };
        if (hasNumbers(term)
                && Layout.plain(table.headerOf(term.label())).endsWith("days")
                && value.matches("[\\d.]+")) {
            value += "d";
        }
        value = term == Term.CURRENCY ? CURRENCY_SIGNS.getOrDefault(value, value) : value;
        term.check(value);
        return value;
    }

    private static Syntax.Kind kindOf(Term term) {
        return Declarations.of(term).syntax().kind();
    }

    private static boolean hasNumbers(Term term) {
        return kindOf(term) == Syntax.Kind.NUMBERS || kindOf(term) == Syntax.Kind.UNITS;
    }

    /** Text that was pasted from a letter often has spaces that do not break. */
    private static String words(Cell cell) {
        return CsvText.read(cell.text()).replaceAll("\\h", " ");
    }

    /** A spreadsheet stores a lone date as a number. */
    private static String dayOfSerial(Cell cell, Table table) {
        return cell.text().matches("\\d{5}")
                ? Sheet.serialEpoch(table.header.sheet().countsFrom1904())
                        .plusDays(Integer.parseInt(cell.text()))
                        .toString()
                : cell.text();
    }
}
