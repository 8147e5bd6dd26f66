package dev.brim.app.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows under a header, for a terminal or as CSV. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final IntPredicate isFigure;

    /** Columns of figures are set to the right. */
    public TextTable(List<String> header, IntPredicate isFigure) {
        this.isFigure = isFigure;
        rows.add(header);
    }

    public void add(List<String> row) {
        rows.add(row);
    }

    public int size() {
        return rows.size() - 1;
    }

    /** With no line at all if there are no rows. A column that is empty throughout is left out. */
    public List<String> text() {
        int[] shown = IntStream.range(0, rows.get(0).size())
                .filter(column ->
                        rows.stream().skip(1).anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        String format = Arrays.stream(shown)
                .mapToObj(column -> (isFigure.test(column) ? "%" : "%-")
                        + rows.stream()
                                .mapToInt(row -> Text.printable(row.get(column)).length())
                                .max()
                                .orElse(1) + "s")
                .collect(Collectors.joining("  "));
        return size() == 0
                ? List.of()
                : rows.stream()
                        .map(row -> String.format(
                                        Locale.ROOT,
                                        format,
                                        Arrays.stream(shown)
                                                .mapToObj(column -> Text.printable(row.get(column)))
                                                .toArray())
                                .stripTrailing())
                        .toList();
    }

    public List<String> csv() {
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(column ->
                                isFigure.test(column) && row.get(column).matches("-\\d+")
                                        ? row.get(column)
                                        : CsvText.cell(row.get(column)))
                        .collect(Collectors.joining(",")))
                .toList();
    }
}
