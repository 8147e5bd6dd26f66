package dev.brim.app.files;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row that may be the header, and the columns in it that each field could be. */
record HeaderRow(Sheet sheet, long number, List<Cell> cells, Map<String, List<Integer>> matches) {
    private static final int SEARCHED_ROWS = 50;

    /** The row near the top that names the most fields, or null if the sheet is blank. */
    static @Nullable HeaderRow find(Sheet sheet, Layout layout, Map<String, String> mapped) throws IOException {
        List<HeaderRow> rows = new ArrayList<>();
        try {
            sheet.read((number, cells) -> {
                if (!cells.stream().allMatch(Cell::isEmpty)) {
                    rows.add(new HeaderRow(sheet, number, cells, match(cells, layout, mapped)));
                }
                return rows.size() < SEARCHED_ROWS;
            });
        } catch (BadInputException e) {
            // The wrong separator breaks on quotes. If this is the right one, the full read reports the fault.
            if (rows.isEmpty()) {
                throw e;
            }
        }
        return rows.stream()
                .reduce((best, next) -> next.beats(best) ? next : best)
                .orElse(null);
    }

    boolean beats(HeaderRow other) {
        return matches.size() > other.matches.size()
                || (other.matches.isEmpty() && other.cells.size() == 1 && cells.size() > 1);
    }

    boolean isComplete(Layout layout) {
        return matches.keySet().containsAll(layout.required())
                && (layout.oneOf().isEmpty() || !Collections.disjoint(matches.keySet(), layout.oneOf()));
    }

    /** The one column of each field that is there. */
    Map<String, Integer> columns(String fileName, Layout layout, ReadOptions options) {
        String place = fileName + ", row " + number + ": ";
        String found = "; the columns are "
                + cells.stream().limit(40).map(cell -> Text.quote(cell.text())).collect(Collectors.joining(", "));
        options.columns().forEach((field, header) -> {
            if (!header.isEmpty() && !matches.containsKey(field)) {
                throw new BadInputException(place + "there is no column " + Text.quote(header)
                        + ", which --column names for " + field + found);
            }
        });
        List<String> missing = layout.required().stream()
                .filter(field -> !matches.containsKey(field))
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException(place + "there is no column for " + String.join(", ", missing) + found
                    + ". Name one with --column " + missing.get(0) + "=HEADER");
        }
        if (!isComplete(layout)) {
            throw new BadInputException(
                    place + "there is no column for any of " + String.join(", ", layout.oneOf()) + found);
        }
        Map<String, Integer> columns = new LinkedHashMap<>();
        List<String> synonyms = new ArrayList<>();
        matches.forEach((field, indexes) -> {
            if (indexes.size() > 1) {
                throw new BadInputException(place + "columns "
                        + indexes.stream()
                                .map(i -> Text.quote(cells.get(i).text()))
                                .collect(Collectors.joining(" and "))
                        + " could each be " + field + "; rename one"
                        + (layout.required().isEmpty() ? "" : ", or choose with --column " + field + "=HEADER"));
            }
            columns.put(field, indexes.get(0));
            String header = cells.get(indexes.get(0)).text();
            if (!options.columns().containsKey(field) && !Layout.plain(header).equals(Layout.plain(field))) {
                synonyms.add(Text.quote(header) + " as " + field);
            }
        });
        if (!synonyms.isEmpty()) {
            options.notes()
                    .accept(place + "reading " + String.join(", ", synonyms)
                            + (layout.required().isEmpty()
                                    ? ""
                                    : " (--column FIELD=HEADER picks another column, and --column FIELD= none)"));
        }
        return columns;
    }

    private static Map<String, List<Integer>> match(List<Cell> cells, Layout layout, Map<String, String> mapped) {
        List<String> headers =
                cells.stream().map(cell -> Layout.plain(cell.text())).toList();
        Set<String> taken = mapped.values().stream().map(Layout::plain).collect(Collectors.toSet());
        Map<String, List<Integer>> matches = new LinkedHashMap<>();
        layout.synonyms().forEach((field, synonyms) -> {
            String named = mapped.get(field);
            List<Integer> indexes;
            if (named != null) {
                indexes = where(
                        cells.size(),
                        i -> !named.isEmpty() && cells.get(i).text().equals(named));
                if (indexes.isEmpty()) {
                    indexes = where(
                            cells.size(),
                            i -> !headers.get(i).isEmpty() && headers.get(i).equals(Layout.plain(named)));
                }
            } else {
                indexes = where(
                        cells.size(),
                        i -> headers.get(i).equals(Layout.plain(field)) && !taken.contains(headers.get(i)));
                if (indexes.isEmpty()) {
                    Set<String> others = synonyms.stream().map(Layout::plain).collect(Collectors.toSet());
                    indexes = where(
                            cells.size(), i -> others.contains(headers.get(i)) && !taken.contains(headers.get(i)));
                }
            }
            if (!indexes.isEmpty()) {
                matches.put(field, indexes);
            }
        });
        return matches;
    }

    private static List<Integer> where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).boxed().toList();
    }
}
