package dev.brim.app.files.table;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.sheets.Overlay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a table with a row for each quantity from one that has a column for each day, item or shop. */
public final class LongTable {
    private static final int SAMPLED_ROWS = 50;

    private LongTable() {}

    /**
     * The other columns keep their positions, and two are added: one for the field, and one for the quantity.
     *
     * @param spent the columns that have no meaning of their own afterwards; they include those of the quantities
     * @param value of the field, for a row and one of the columns of quantities
     * @param isQuantity which of their cells get a row
     */
    public static Table of(
            Table wide,
            List<Integer> quantities,
            Set<Integer> spent,
            String field,
            BiFunction<Table.Row, Integer, Cell> value,
            Predicate<Cell> isQuantity) {
        HeaderRow header = wide.header;
        int width = header.names().size();
        List<String> names = Stream.concat(
                        header.columns()
                                .mapToObj(column -> spent.contains(column)
                                        ? ""
                                        : header.names().get(column)),
                        Stream.of(field, Layout.QUANTITY, ""))
                .toList();
        List<Integer> kept = IntStream.range(0, names.size())
                .filter(column -> !spent.contains(column))
                .boxed()
                .toList();
        List<List<Cell>> sample = new ArrayList<>();
        Table table = new Table(
                wide.name,
                new HeaderRow(header.sheet(), header.firstNumber(), header.number(), names, sample),
                kept,
                wide.options,
                (number, cells) -> {});
        table.originColumn = width + 2;
        table.badRows.addAll(wide.badRows);
        Map<Integer, Cell> origins = new HashMap<>();
        Cell[] cells = new Cell[names.size()];
        Arrays.fill(cells, Cell.EMPTY);
        Overlay.Filled filled = new Overlay.Filled(Arrays.asList(cells), Set.of());
        for (Table.Row row : wide.rows()) {
            kept.stream().filter(column -> column < width).forEach(column -> cells[column] = row.atOrEmpty(column));
            boolean isSampled = sample.size() >= SAMPLED_ROWS;
            for (int column : quantities) {
                if (isQuantity.test(row.at(column))) {
                    cells[width] = value.apply(row, column);
                    cells[width + 1] = row.at(column);
                    cells[width + 2] = origins.computeIfAbsent(column, own -> Cell.of(header.handle(own)));
                    table.add(row.number, filled, row.isHidden);
                    if (!isSampled) {
                        List<Cell> copy = new ArrayList<>(filled.cells());
                        copy.set(width + 2, Cell.EMPTY);
                        sample.add(copy);
                        isSampled = true;
                    }
                }
            }
        }
        return table;
    }
}
