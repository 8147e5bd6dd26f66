package dev.brim.app.files.rows;

import dev.brim.app.files.columns.Candidates;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.table.Table;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Fills the cells that an export leaves blank because they would repeat the row above. */
public final class BlankRepeats {
    private BlankRepeats() {}

    /**
     * For {@code --fill-down}. A unit or a price goes with its item, and a status with its order: a blank one elsewhere
     * means none. A quantity, an id or a revision is never repeated.
     */
    static void fillDown(Table table, Candidates candidates, List<Integer> dates, List<Integer> filtered) {
        List<Integer> items = candidates.columns(Fields.ITEM);
        List<Integer> ofItem = candidates.columns(Fields.ITEM, Fields.UNIT, Fields.PRICE, Fields.PRICE_PER);
        Set<Integer> always = new TreeSet<>(candidates.columns(Fields.RETAILER, Fields.SUPPLIER, Fields.TIME));
        always.addAll(dates);
        Set<Integer> ofOrder = new TreeSet<>(filtered);
        ofOrder.addAll(candidates.statuses());
        ofOrder.removeAll(ofItem);
        List<Integer> never = candidates.columns(Fields.QUANTITY, Fields.ID, Fields.REVISION);
        always.removeAll(candidates.statuses());
        always.removeAll(never);
        ofOrder.removeAll(never);
        int first = table.header.firstColumn();
        for (int i = 1; i < table.rows().size(); i++) {
            Table.Row above = table.rows().get(i - 1);
            Table.Row row = table.rows().get(i);
            if (row.at(first).isEmpty()) {
                fill(row, above, ofOrder);
            }
            if (items.stream().allMatch(column -> row.at(column).isEmpty())) {
                fill(
                        row,
                        above,
                        ofItem.stream()
                                .filter(column -> !never.contains(column))
                                .toList());
            }
            fill(row, above, always);
        }
    }

    /**
     * A web shop gives an order's status on its first line alone. Such a column is told from a flag on single lines by
     * its being filled on the first line of every order.
     */
    static void fillStatusOfOrders(Table table, List<Integer> statuses) {
        if (statuses.isEmpty()) {
            return;
        }
        int first = table.header.firstColumn();
        List<Table.Row> rows = table.rows();
        IntPredicate continues = i -> i > 0
                && !rows.get(i).at(first).isEmpty()
                && rows.get(i).at(first).equals(rows.get(i - 1).at(first));
        if (IntStream.range(0, rows.size()).filter(continues.negate()).count() > 1
                && statuses.stream()
                        .anyMatch(column -> IntStream.range(0, rows.size())
                                .allMatch(i -> rows.get(i).at(column).isEmpty() == continues.test(i)))) {
            IntStream.range(0, rows.size())
                    .filter(continues)
                    .forEach(i -> fill(rows.get(i), rows.get(i - 1), statuses));
        }
    }

    private static void fill(Table.Row row, Table.Row above, Collection<Integer> columns) {
        for (int column : columns) {
            if (row.at(column).isEmpty()) {
                row.put(column, above.at(column));
            }
        }
    }
}
