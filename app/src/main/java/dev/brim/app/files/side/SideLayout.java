package dev.brim.app.files.side;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.table.TableReader;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The layout of terms, stock or receipts. No flag picks their columns, so each field must have one plain header.
 *
 * @param required fields that must all be there
 * @param oneOf fields of which at least one must be there, if any are listed
 */
record SideLayout(Map<String, List<String>> synonyms, List<String> required, List<String> oneOf, ReadOptions options)
        implements Layout {
    /** Starts a table of synonyms with the three names that all kinds of file have. */
    static Map<String, List<String>> names() {
        Map<String, List<String>> synonyms = new LinkedHashMap<>();
        Stream.of(RETAILER, SUPPLIER, ITEM).forEach(field -> synonyms.put(field, KnownHeaders.common(field)));
        return synonyms;
    }

    /** Reads a file with no terms. A header that is a letter or two from a missing field's is a slip. */
    Table read(Path file) {
        Table table = TableReader.read(file, this, options);
        options.hiddenRows().settle(table);
        List<String> absent =
                synonyms.keySet().stream().filter(field -> !table.has(field)).toList();
        for (String header : table.otherHeaders()) {
            Text.closest(header.toLowerCase(Locale.ROOT), absent)
                    .ifPresent(meant -> options.slips()
                            .accept(table.name + ": column " + Text.quote(header) + " is not read; did you mean "
                                    + meant + "?"));
        }
        return table;
    }

    @Override
    public int fieldCount(List<String> headers) {
        return match(headers).size();
    }

    @Override
    public int completeness(List<String> headers) {
        Set<String> fields = match(headers).keySet();
        return fields.containsAll(required) && (oneOf.isEmpty() || !Collections.disjoint(fields, oneOf)) ? 1 : 0;
    }

    @Override
    public String adviceOnSheets() {
        return "keep one, or hide the others";
    }

    @Override
    public Table table(String name, HeaderRow header) {
        String place = name + ", row " + header.number() + ": ";
        Map<String, List<Integer>> matches = match(header.names());
        List<String> problems = new ArrayList<>();
        List<String> missing =
                required.stream().filter(field -> !matches.containsKey(field)).toList();
        if (completeness(header.names()) == 0) {
            problems.add("there is no column for "
                    + (missing.isEmpty() ? "any of " + String.join(", ", oneOf) : String.join(", ", missing)));
        }
        matches.forEach((field, columns) -> {
            if (columns.size() > 1) {
                problems.add("columns " + columns.stream().map(header::quoted).collect(Collectors.joining(" and "))
                        + " could each be " + field + "; rename one");
            }
        });
        if (!problems.isEmpty()) {
            throw new BadInputException(place + String.join("; ", problems) + "; " + header.listing());
        }
        Table table = new Table(
                name,
                header,
                matches.values().stream().map(columns -> columns.get(0)).toList(),
                options,
                (number, cells) -> {});
        matches.forEach((field, columns) -> table.bind(field, columns.get(0)));
        table.noteSynonyms(matches.keySet(), "");
        return table;
    }

    private Map<String, List<Integer>> match(List<String> headers) {
        List<String> plain = headers.stream().map(Layout::plain).toList();
        Map<String, List<Integer>> matches = new LinkedHashMap<>();
        synonyms.forEach((field, others) -> {
            Set<String> wanted = plain.contains(Layout.plain(field))
                    ? Set.of(Layout.plain(field))
                    : others.stream().map(Layout::plain).collect(Collectors.toSet());
            List<Integer> columns = IntStream.range(0, plain.size())
                    .filter(i -> wanted.contains(plain.get(i)))
                    .boxed()
                    .toList();
            if (!columns.isEmpty()) {
                matches.put(field, columns);
            }
        });
        // A header that is one field's own, and another's synonym, stands for the other only if nothing else does.
        for (String field : List.copyOf(matches.keySet())) {
            List<Integer> own = requireNonNull(matches.get(field));
            for (String other : List.copyOf(matches.keySet())) {
                List<Integer> columns = requireNonNull(matches.get(other));
                if (plain.contains(Layout.plain(field)) && !other.equals(field) && columns.containsAll(own)) {
                    if (columns.size() > own.size()) {
                        matches.put(
                                other,
                                columns.stream()
                                        .filter(column -> !own.contains(column))
                                        .toList());
                    } else {
                        matches.remove(field);
                    }
                    break;
                }
            }
        }
        return matches;
    }
}
