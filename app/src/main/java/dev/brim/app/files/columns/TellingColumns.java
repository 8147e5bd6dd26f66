package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Points out the columns of a demand file that Brim does not read, and that may change what is needed. */
public final class TellingColumns {
    private static final Pattern DELIVERED = Pattern.compile(
            "(qty|quantity|units|menge|cantidad|quantite)?(already)?(delivered|shipped|received|fulfilled|supplied|issued|geliefert|entregada|livree)e?(qty|quantity|units|menge)?|liefermenge");
    private static final Pattern OUTSTANDING = Pattern.compile(
            "(qty|quantity|units)?(open|outstanding|remaining|backordered|todeliver|fulfillable|offen)e?(qty|quantity|units|menge)?|restmenge");
    private static final Pattern VARIATION = Pattern.compile(
            ".*(variation|variant|variante|pricepoint|option\\d?value|flavou?r).*|(item|product|lineitem)?(size|colou?r|option|sku|grosse|farbe|talla|taille|couleur)");

    /** Its values tell a sale from a purchase, an estimate or a transfer. */
    private static final Pattern KIND = Pattern.compile(
            "(transaction|txn|trans|document|doc|movement|entry|record)?type|movement|direction|metric|belegart|bewegungsart");

    private static final Pattern NO_SALE = Pattern.compile(
            ".*(purchase|estimate|quot|transfer|adjust|receipt(?<!salesreceipt)|bill|restock|writeoff|waste|revenue|forecast).*|in|out|issue");
    private static final int SHOWN = 4;

    private TellingColumns() {}

    /** A column that says that some rows are other movements than sales. */
    public static Optional<Integer> ofMovements(Table table) {
        return table.unread().stream()
                .filter(column -> KIND.matcher(table.header.plain(column)).matches()
                        && table.filled(column)
                                .distinct()
                                .anyMatch(cell -> NO_SALE.matcher(Layout.plain(cell.text()))
                                        .matches())
                        && table.filled(column).distinct().count() > 1)
                .findFirst();
    }

    public static String values(Table table, int column) {
        return Text.some(
                table.filled(column)
                        .distinct()
                        .map(cell -> Text.quote(cell.text()))
                        .toList(),
                SHOWN);
    }

    static List<Integer> all(HeaderRow header) {
        return header.columns()
                .filter(column -> Stream.of(DELIVERED, OUTSTANDING, VARIATION, KIND)
                        .anyMatch(words -> words.matcher(header.plain(column)).matches()))
                .boxed()
                .toList();
    }

    /** Once the item and the quantity have their columns. */
    public static void note(Table table) {
        ofMovements(table)
                .ifPresent(column -> table.note("column " + table.header.quoted(column) + " has "
                        + values(table, column) + ", and all are read as demand; "
                        + Text.flag("--where", table.header.handle(column) + "=NAME") + " reads only the sales"));
        List<Integer> unread = all(table.header).stream()
                .filter(column -> !table.isRead(column))
                .toList();
        for (int column : unread) {
            String plain = table.header.plain(column);
            if (DELIVERED.matcher(plain).matches()) {
                notePart(
                        table,
                        column,
                        row -> !row.at(column).text().matches("0+([.,]0*)?"),
                        "some units have been delivered",
                        "the whole quantity is read as demand; for only what is still needed, give it a column, and name that with --column quantity=HEADER");
            } else if (OUTSTANDING.matcher(plain).matches()) {
                notePart(
                        table,
                        column,
                        row -> !row.at(column).equals(row.cell(Fields.QUANTITY)),
                        "another quantity is still open",
                        "the whole quantity is read as demand; "
                                + Text.flag("--column", "quantity=" + table.header.handle(column))
                                + " reads only that");
            }
        }
        unread.stream()
                .filter(column -> VARIATION.matcher(table.header.plain(column)).matches())
                .flatMap(column -> variations(table, column).stream())
                .findFirst()
                .ifPresent(table::note);
    }

    private static void notePart(Table table, int column, Predicate<Table.Row> differs, String finding, String course) {
        List<Table.Row> rows = table.rows().stream()
                .filter(row ->
                        Numbers.isNumber(row.at(column)) && !row.at(column).isShownAsDate() && differs.test(row))
                .toList();
        if (!rows.isEmpty()) {
            table.note("column " + table.header.quoted(column) + " says that " + finding + " in " + Table.count(rows)
                    + ", and " + course);
        }
    }

    private static Optional<String> variations(Table table, int column) {
        Map<Cell, Cell> first = new HashMap<>();
        for (Table.Row row : table.rows()) {
            Cell own = row.at(column);
            Cell other = own.isEmpty() ? null : first.putIfAbsent(row.cell(Fields.ITEM), own);
            if (other != null && !other.equals(own)) {
                return Optional.of(
                        "item " + Text.quote(row.cell(Fields.ITEM).text()) + " is both " + Text.quote(other.text())
                                + " and " + Text.quote(own.text()) + " in column " + table.header.quoted(column)
                                + ", and such variations are added up as one item; to order them apart, give each a code, and name that column with --column item=HEADER");
            }
        }
        return Optional.empty();
    }
}
