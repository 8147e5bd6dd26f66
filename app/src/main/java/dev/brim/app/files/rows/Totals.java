package dev.brim.app.files.rows;

import dev.brim.app.files.columns.ColumnValues;
import dev.brim.app.files.columns.RowMarks;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Condition;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes out the rows that sum up others, and the remarks under a table. */
final class Totals {
    private static final double ROUNDING = 1e-6;

    /** Words for a total that are brands too. */
    private static final Pattern SHORT_WORD = Pattern.compile("s[ou]ma?", Pattern.CASE_INSENSITIVE);

    private final Table table;
    private final RowMarks marks;
    private final List<Integer> items;
    private final List<Integer> dates;
    private final List<Integer> quantities;
    private final List<Integer> names;

    /** Without dates, only its place or its sum tells a total from a product. */
    Totals(
            Table table,
            RowMarks marks,
            List<Integer> items,
            List<Integer> quantities,
            List<Integer> names,
            List<Integer> dates) {
        this.table = table;
        this.marks = marks;
        this.items = items;
        this.quantities = quantities;
        this.names = names;
        this.dates = dates;
    }

    void remove() {
        List<Table.Row> rows = table.rows();
        int end = rows.size();
        while (end > 0 && marks.lone.get((int) rows.get(end - 1).number)) {
            end--;
        }
        // Only after a blank line, since a row that was cut short looks the same.
        if (end > 0 && end < rows.size() && rows.get(end).number > rows.get(end - 1).number + 1) {
            long first = rows.get(end).number;
            table.leaveOut(row -> row.number >= first, "as a remark under the table");
        }
        if (!items.isEmpty() && rows.stream().anyMatch(row -> isSure(row) || isDoubtful(row))) {
            table.leaveOut(find()::contains, "as a total of other rows");
        }
    }

    /** A product may be called Total, so a row that could be demand must also add up. */
    private Set<Table.Row> find() {
        Integer quantity = quantities.stream()
                .filter(column -> ColumnValues.most(table.header.sample(column), Numbers::isNumber))
                .findFirst()
                .orElse(null);
        Numbers numbers = new Numbers(
                table, quantity == null ? Stream.of() : table.rows().stream().map(row -> row.at(quantity)));
        Set<Table.Row> totals = new HashSet<>();
        List<Table.Row> dated = new ArrayList<>();
        boolean datedAddUp = true;
        // From the sum before each group of rows, to the count of the rows before it.
        NavigableMap<Double, Integer> starts = new TreeMap<>(Map.of(0.0, 0));
        double sum = 0;
        int count = 0;
        int longestGroup = 0;
        for (Table.Row row : table.rows()) {
            double own = quantity == null ? Double.NaN : amount(row.at(quantity), numbers);
            Map.Entry<Double, Integer> start = starts.ceilingEntry(sum - own - ROUNDING);
            int summed = start != null && start.getKey() <= sum - own + ROUNDING ? count - start.getValue() : 0;
            boolean isLabelled = marks.labelled.get((int) row.number);
            if (isSure(row) || (isDoubtful(row) && summed >= (isLabelled ? 1 : 2))) {
                (isSure(row) || isUndated(row) ? totals : dated).add(row);
                longestGroup = Math.max(longestGroup, summed);
                starts.put(sum, count);
            } else {
                datedAddUp &= !isDoubtful(row) || isUndated(row);
                sum += Double.isNaN(own) ? 0 : own;
                count++;
            }
        }
        if (datedAddUp && longestGroup > 1) {
            totals.addAll(dated);
        }
        table.rows().stream()
                .filter(row -> !totals.contains(row) && isDoubtful(row) && !isUndated(row))
                .findFirst()
                .ifPresent(row -> items.stream()
                        .filter(column -> marks.isTotal(row.at(column)))
                        .findFirst()
                        .ifPresent(column ->
                                table.note(Text.quote(row.at(column).text()) + " in row " + row.number
                                        + " does not add up, so it is read as an item; "
                                        + new Condition(
                                                        table.header.handle(column),
                                                        false,
                                                        row.at(column).text())
                                                .flag()
                                        + " leaves it out")));
        return totals;
    }

    private boolean isSure(Table.Row row) {
        if (dates.isEmpty()
                && marks.labelled.get((int) row.number)
                && isAtEdge(row)
                && items.stream()
                        .anyMatch(column -> marks.isTotal(row.at(column))
                                && !SHORT_WORD.matcher(row.at(column).text()).matches()
                                && !table.header.names().get(column).equals(Layout.ITEM))) {
            return true;
        }
        // Terms have nothing to add up, and a row of theirs with no item is for all.
        if (dates.isEmpty() && quantities.isEmpty()) {
            return false;
        }
        return marks.labelled.get((int) row.number)
                && (all(row, items, Cell::isEmpty)
                        || (isUndated(row)
                                && Stream.concat(names.stream(), dates.stream())
                                        .anyMatch(column -> marks.isTotal(row.at(column)))));
    }

    private boolean isDoubtful(Table.Row row) {
        if (!marks.labelled.get((int) row.number)) {
            return all(row, items, Cell::isEmpty) && (dates.isEmpty() || isUndated(row));
        }
        return all(
                row,
                items,
                cell -> cell.isEmpty()
                        || (isUndated(row)
                                ? marks.hasTotal(cell)
                                : marks.isTotal(cell)
                                        || (dates.isEmpty() && cell.text().matches("(?i)total .*"))));
    }

    private boolean isAtEdge(Table.Row row) {
        List<Table.Row> rows = table.rows();
        return rows.size() > 1 && (row.equals(rows.get(0)) || row.equals(rows.get(rows.size() - 1)));
    }

    private boolean isUndated(Table.Row row) {
        return !dates.isEmpty() && all(row, dates, cell -> cell.isEmpty() || marks.hasTotal(cell));
    }

    private static boolean all(Table.Row row, List<Integer> columns, Predicate<Cell> test) {
        for (int column : columns) {
            if (!test.test(row.at(column))) {
                return false;
            }
        }
        return true;
    }

    private static double amount(Cell cell, Numbers numbers) {
        try {
            return cell.isEmpty() ? Double.NaN : numbers.quantity(cell).doubleValue();
        } catch (IllegalArgumentException e) {
            return Double.NaN;
        }
    }
}
