package dev.brim.app.files.sheets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a worksheet lays over its cells: hidden rows, and cells that are merged down a column. */
public final class Overlay {
    /** A row's cells as they are shown, and the columns in which they only go on from a cell above. */
    public record Filled(List<Cell> cells, Set<Integer> merged) {}

    private record Run(Cell cell, long lastRow) {}

    private static final int MAX_COLUMNS = 16_384;

    private final BitSet hidden = new BitSet();

    /** By first row and then by column, the last row. */
    private final Map<Long, Map<Integer, Long>> merges = new HashMap<>();

    private final Map<Integer, Run> runs = new HashMap<>();

    public boolean isHidden(long row) {
        return hidden.get((int) row);
    }

    /** Takes the rows of a table from the top. A merge that begins above the first of them fills nothing. */
    public Filled fill(long row, List<Cell> cells) {
        if (merges.isEmpty() && runs.isEmpty()) {
            return new Filled(cells, Set.of());
        }
        runs.values().removeIf(run -> run.lastRow < row);
        List<Cell> filled = new ArrayList<>(cells);
        runs.forEach((column, run) -> {
            while (filled.size() <= column) {
                filled.add(Cell.EMPTY);
            }
            filled.set(column, run.cell);
        });
        Set<Integer> merged = Set.copyOf(runs.keySet());
        merges.getOrDefault(row, Map.of()).forEach((column, lastRow) -> {
            if (column < cells.size() && !cells.get(column).isEmpty()) {
                runs.put(column, new Run(cells.get(column), lastRow));
            }
        });
        return new Filled(filled, merged);
    }

    void hide(long row) {
        hidden.set((int) row);
    }

    /** Of a merge that is wider than one column, only the first column has the value. */
    void merge(int column, long firstRow, long lastRow) {
        if (lastRow > firstRow && column >= 0 && column < MAX_COLUMNS) {
            merges.computeIfAbsent(firstRow, row -> new HashMap<>()).put(column, lastRow);
        }
    }
}
