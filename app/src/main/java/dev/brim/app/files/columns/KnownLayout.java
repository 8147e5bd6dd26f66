package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Condition;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.Numbers;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the header of any kind of file by the words that it knows. */
public abstract class KnownLayout implements Layout {
    public final RowMarks marks = new RowMarks();
    public final KnownHeaders known;
    public final ReadOptions options;

    protected KnownLayout(KnownHeaders known, ReadOptions options) {
        this.known = known;
        this.options = options;
    }

    /** Null unless the table has a column for each day, item or shop. */
    public abstract @Nullable Spread spread(HeaderRow header);

    /** Whether the rows are lines of orders or sales, and not entries of a list. */
    public boolean hasOrders() {
        return false;
    }

    /** The columns that date a row. A row that sums up others has no date. */
    public List<Integer> dateColumns(HeaderRow header, Candidates candidates) {
        return List.of();
    }

    @Override
    public final int fieldCount(List<String> headers) {
        Map<String, List<Candidate>> found = known.candidates(headers);
        Set<Integer> used = new HashSet<>();
        for (String field : known.fields) {
            String named = options.columns().getOrDefault(field, "");
            // A position fits any row, and so tells nothing of which is the header.
            Stream<Integer> columns = named.isEmpty() || (named.startsWith("#") && !headers.contains(named))
                    ? found.getOrDefault(field, List.of()).stream()
                            .filter(own -> !own.isLoose())
                            .map(Candidate::column)
                    : HeaderRow.columnsNamed(named, headers).stream();
            columns.filter(column -> !used.contains(column)).findFirst().ifPresent(used::add);
        }
        return used.size();
    }

    @Override
    public HeaderRow improve(HeaderRow best, List<HeaderRow> topRows) {
        int at = topRows.indexOf(best);
        HeaderRow better = best;
        for (int upper = Math.max(0, at - 1); upper <= at && upper + 1 < topRows.size(); upper++) {
            HeaderRow joined = TwoRowHeader.join(topRows.get(upper), topRows.get(upper + 1), this);
            if (joined != null
                    && (fieldCount(joined.names()) > fieldCount(better.names())
                            || (upper == at
                                    && better.equals(best)
                                    && TwoRowHeader.addsOnlyRemarks(best, topRows.get(at + 1), known)))) {
                better = joined;
            }
        }
        return fieldCount(better.names()) > 1 ? better : withoutHeader(better, topRows);
    }

    /** A row of values that is taken for a header would be lost. */
    private HeaderRow withoutHeader(HeaderRow best, List<HeaderRow> topRows) {
        Predicate<HeaderRow> isData = row -> row.names().stream()
                .anyMatch(text -> Dates.isDate(Cell.of(text), options)
                        || (fieldCount(row.names()) == 0 && Numbers.isNumber(Cell.of(text))));
        if (!isData.test(best)) {
            return best;
        }
        HeaderRow first = topRows.stream()
                .filter(row -> row.names().size() > 1)
                .findFirst()
                .orElse(best);
        return !isData.test(first)
                ? first
                : new HeaderRow(
                        best.sheet(),
                        first.number(),
                        first.number() - 1,
                        Collections.nCopies(first.names().size(), ""),
                        Stream.concat(
                                        Stream.of(first.names().stream()
                                                .map(Cell::of)
                                                .toList()),
                                        first.below().stream())
                                .toList());
    }

    /** A table of these columns, and of those that a flag names. */
    protected final Table table(String name, HeaderRow header, Collection<Integer> columns) {
        Set<Integer> kept = new TreeSet<>(columns);
        Stream.concat(
                        options.columns().values().stream(),
                        options.mapping().conditions().stream().map(Condition::column))
                .forEach(named -> kept.addAll(HeaderRow.columnsNamed(named, header.names())));
        return new Table(name, header, kept, options, marks::see);
    }

    /** Whether a flag or a header gives a field. */
    protected final boolean has(String field, List<String> headers, Map<String, List<Candidate>> found) {
        return found.containsKey(field) || options.constants().containsKey(field) || isNamed(field, headers);
    }

    protected final boolean isNamed(String field, List<String> headers) {
        return !HeaderRow.columnsNamed(options.columns().getOrDefault(field, ""), headers)
                .isEmpty();
    }
}
