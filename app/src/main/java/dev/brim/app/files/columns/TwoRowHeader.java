package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A header whose words are spread over two rows, as "Order" above "Date". */
final class TwoRowHeader {
    private TwoRowHeader() {}

    /** Null if the rows are apart, or if either holds values. */
    static @Nullable HeaderRow join(HeaderRow upper, HeaderRow lower, KnownLayout layout) {
        ReadOptions options = layout.options;
        KnownHeaders known = layout.known;
        if (lower.number() != upper.number() + 1 || hasValues(upper, options) || hasValues(lower, options)) {
            return null;
        }
        boolean upperLeads = layout.fieldCount(upper.names()) >= layout.fieldCount(lower.names());
        List<String> names = new ArrayList<>();
        String group = "";
        for (int column = 0;
                column < Math.max(upper.names().size(), lower.names().size());
                column++) {
            String top = at(upper, column);
            String bottom = at(lower, column);
            // A cell that spans several columns has its text in the first.
            group = top.isEmpty() ? group : top;
            String both = (top + " " + bottom).strip();
            names.add(
                    bottom.isEmpty() || bottom.equals("-")
                            ? top
                            : Stream.of(group + " " + bottom, bottom + " " + group, bottom, upperLeads ? top : "")
                                    .map(String::strip)
                                    .filter(name -> known.knows(name)
                                            || (!name.isEmpty()
                                                    && options.columns().containsValue(name)))
                                    .sorted(Comparator.comparing(
                                            name -> name.equals(bottom) && upperLeads && known.knows(top)))
                                    .findFirst()
                                    .orElse(both));
        }
        return new HeaderRow(upper.sheet(), upper.number(), lower.number(), names, lower.below());
    }

    /** Whether the second row only has units, the same headers in other words, or finer ones under no item. */
    static boolean addsOnlyRemarks(HeaderRow upper, HeaderRow lower, KnownHeaders known) {
        List<String> filled =
                lower.names().stream().filter(name -> !name.isEmpty()).toList();
        return known.candidates(upper.names()).getOrDefault(Fields.ITEM, List.of()).stream()
                        .anyMatch(item -> at(lower, item.column()).isEmpty()
                                ? filled.stream().anyMatch(known::knows)
                                        && !upper.names().contains(Fields.ITEM)
                                : known.knows(at(lower, item.column()))
                                        && filled.stream().filter(known::knows).count() > 2)
                || filled.stream().allMatch(name -> Measures.isKnown(name) || name.matches("-|[(\\[].*[)\\]]"));
    }

    private static boolean hasValues(HeaderRow row, ReadOptions options) {
        return row.names().stream()
                .map(Cell::of)
                .anyMatch(cell -> Numbers.isNumber(cell) || Dates.isDate(cell, options));
    }

    private static String at(HeaderRow row, int column) {
        return column < row.names().size() ? row.names().get(column) : "";
    }
}
