package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.files.values.TimeOfDay;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the values of a table's columns say about them. */
public final class ColumnValues {
    private static final int SAMPLE = 200;
    private static final Pattern SAYS_DATE = Pattern.compile("dat|fecha|termin|^time|^day");

    private final Table table;

    public ColumnValues(Table table) {
        this.table = table;
    }

    /** Whether at least half pass a test; false if there are none. */
    public static boolean most(List<Cell> cells, Predicate<Cell> test) {
        return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
    }

    /** A bare number could be anything, so it counts as a date only under a header that speaks of one. */
    static boolean isDated(int column, Cell cell, HeaderRow header) {
        return cell.isShownAsDate()
                || !Numbers.isNumber(cell)
                || SAYS_DATE.matcher(Layout.plain(header.names().get(column))).find();
    }

    public long filled(int column) {
        return cells(column).count();
    }

    /** In a table without rows, no column is. */
    public boolean isEmpty(int column) {
        return !table.rows().isEmpty() && cells(column).findAny().isEmpty();
    }

    boolean varies(int column) {
        return cells(column).distinct().limit(2).count() > 1;
    }

    /** Whether a column is filled with the kind of value that a field takes. */
    boolean fit(String field, Candidate candidate) {
        List<Cell> sample = cells(candidate.column()).limit(SAMPLE).toList();
        if (table.rows().isEmpty()) {
            return true;
        }
        return switch (field) {
            case Fields.QUANTITY ->
                most(
                        sample,
                        cell -> Numbers.isNumber(Measures.withoutUnit(cell, table.options))
                                && !(candidate.isLoose() && cell.isShownAsDate()));
            case Fields.REVISION, Fields.PRICE, Fields.PRICE_PER -> most(sample, Numbers::isNumber);
            case Fields.ARRIVAL, Fields.DEADLINE ->
                most(
                        sample,
                        cell -> Dates.isDate(cell, table.options)
                                && (!candidate.isLoose() || isDated(candidate.column(), cell, table.header)));
            case Fields.TIME -> most(sample, cell -> TimeOfDay.alone(cell) != null);
            case Fields.UNIT ->
                candidate.rank() < KnownHeaders.DOUBTFUL_UNIT_RANK
                        ? !sample.isEmpty()
                        : cells(candidate.column())
                                .distinct()
                                .anyMatch(cell -> Measures.isKnown(cell.text(), table.options));
            default -> !sample.isEmpty();
        };
    }

    /** The share of the rows whose value in one column differs from that of the first row with the same key. */
    public double disagreement(int keyColumn, int column) {
        Map<Cell, Cell> first = new HashMap<>();
        long both = 0;
        long differing = 0;
        for (Table.Row row : table.rows()) {
            if (!row.at(keyColumn).isEmpty() && !row.at(column).isEmpty()) {
                Cell known = first.putIfAbsent(row.at(keyColumn), row.at(column));
                both++;
                differing += known == null || known.equals(row.at(column)) ? 0 : 1;
            }
        }
        return both == 0 ? 0 : (double) differing / both;
    }

    /** Whether it makes no difference to the orders, names aside, which of two columns is read. */
    public boolean agree(String field, int one, int other) {
        if (Fields.isDate(field) || field.equals(Fields.QUANTITY) || field.equals(Fields.REVISION)) {
            return table.rows().stream()
                    .allMatch(row -> row.at(one).text().equals(row.at(other).text()));
        }
        return disagreement(one, other) == 0 && disagreement(other, one) == 0;
    }

    /** The filled ones. */
    Stream<Cell> cells(int column) {
        return table.filled(column);
    }
}
