package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the header of a demand file, and the columns that are worth keeping until the values have been seen. */
public final class DemandLayout implements Layout {
    private static final int PLAIN = 3;
    private static final int WITH_QUANTITY = 2;

    /** Their values may spell units, as the sizes M and L do, but not those of the quantity. */
    private static final Pattern NO_UNIT_OF_QUANTITY = Pattern.compile(
            "size|gro(ss|ß)e|taille|talla|tamanho|weight|gewicht|poids|peso|volum|length|dimension|pri[cx]|pre[ic]|cost|country|land|pays|pais");

    public final RowMarks marks = new RowMarks();
    private final ReadOptions options;
    private final DemandOptions demand;

    public DemandLayout(ReadOptions options, DemandOptions demand) {
        this.options = options;
        this.demand = demand;
    }

    /** The fields that a file with only plain headers has. */
    static List<String> plainFields(DemandOptions.Purpose purpose) {
        return purpose == DemandOptions.Purpose.SEND
                ? List.of(RETAILER, ITEM, QUANTITY, Fields.DEADLINE)
                : List.of(RETAILER, ITEM, QUANTITY, Fields.DEADLINE, Fields.ARRIVAL);
    }

    @Override
    public int fieldCount(List<String> headers) {
        Map<String, List<Candidate>> found = KnownHeaders.candidates(headers);
        Set<Integer> used = new HashSet<>();
        for (String field : Fields.ALL) {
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
    public int completeness(List<String> headers) {
        Map<String, List<Candidate>> found = KnownHeaders.candidates(headers);
        Predicate<String> isNamed =
                field -> !HeaderRow.columnsNamed(options.columns().getOrDefault(field, ""), headers)
                        .isEmpty();
        if (plainFields(demand.purpose()).stream()
                .allMatch(isNamed.or(field -> found.getOrDefault(field, List.of()).stream()
                        .anyMatch(own -> own.kind() == Candidate.Kind.OWN || own.kind() == Candidate.Kind.COMMON)))) {
            return PLAIN;
        }
        Predicate<String> has = isNamed.or(found::containsKey).or(demand.constants()::containsKey);
        return !has.test(ITEM) || !(has.test(Fields.ARRIVAL) || has.test(Fields.DEADLINE))
                ? 0
                : has.test(QUANTITY) ? WITH_QUANTITY : 1;
    }

    @Override
    public HeaderRow improve(HeaderRow best, List<HeaderRow> topRows) {
        int at = topRows.indexOf(best);
        HeaderRow better = best;
        for (int upper = Math.max(0, at - 1); upper <= at && upper + 1 < topRows.size(); upper++) {
            HeaderRow joined = TwoRowHeader.join(topRows.get(upper), topRows.get(upper + 1), this, options);
            if (joined != null
                    && (fieldCount(joined.names()) > fieldCount(better.names())
                            || (upper == at
                                    && better.equals(best)
                                    && TwoRowHeader.addsOnlyRemarks(best, topRows.get(at + 1))))) {
                better = joined;
            }
        }
        return fieldCount(better.names()) > 1 ? better : withoutHeader(better, topRows);
    }

    /** No header holds a date, and one that is taken for a header would be lost. */
    private HeaderRow withoutHeader(HeaderRow best, List<HeaderRow> topRows) {
        Predicate<HeaderRow> isData =
                row -> row.names().stream().anyMatch(text -> Dates.isDate(Cell.of(text), options));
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

    /** The column in which a history marks an empty shelf. */
    public static Optional<Integer> inStockColumn(HeaderRow header) {
        int column = header.names().stream().map(Layout::plain).toList().indexOf(Layout.plain("in_stock"));
        return column < 0 ? Optional.empty() : Optional.of(column);
    }

    @Override
    public String adviceOnSheets() {
        return "choose with --sheet";
    }

    @Override
    public Table table(String name, HeaderRow header) {
        Set<Integer> kept = new TreeSet<>(datedColumns(header));
        Map<String, List<Candidate>> found = KnownHeaders.candidates(header.names());
        found.values().forEach(candidates -> candidates.forEach(own -> kept.add(own.column())));
        measuredColumn(header).ifPresent(kept::add);
        inStockColumn(header).ifPresent(kept::add);
        Stream.concat(
                        options.columns().values().stream(),
                        demand.conditions().stream().map(DemandOptions.Condition::column))
                .forEach(named -> kept.addAll(HeaderRow.columnsNamed(named, header.names())));
        if (demand.fillsDown()
                || found.containsKey(Fields.STATUS)
                || options.columns().containsKey(Fields.STATUS)) {
            kept.add(firstColumn(header));
        }
        return new Table(name, header, kept, options, marks::see);
    }

    /** The one that usually has the number of the order. */
    public static int firstColumn(HeaderRow header) {
        return IntStream.range(0, header.names().size())
                .filter(i -> !header.names().get(i).isEmpty())
                .findFirst()
                .orElse(0);
    }

    /** The first column that begins with units of measure, under a header that is not known. */
    static OptionalInt measuredColumn(HeaderRow header) {
        return IntStream.range(0, header.names().size())
                .filter(column -> ColumnValues.most(header.sample(column), cell -> Measures.isKnown(cell.text()))
                        && header.sample(column).stream()
                                .anyMatch(cell -> cell.text().length() > 1 && Measures.isKnown(cell.text()))
                        && !KnownHeaders.knows(header.names().get(column))
                        && !NO_UNIT_OF_QUANTITY
                                .matcher(Layout.plain(header.names().get(column)))
                                .find())
                .findFirst();
    }

    /** The columns that begin with dates, whatever their headers.  */
    public List<Integer> datedColumns(HeaderRow header) {
        return IntStream.range(0, header.names().size())
                .filter(column -> ColumnValues.most(
                        header.sample(column),
                        cell -> ColumnValues.isDated(column, cell, header) && Dates.isDate(cell, options)))
                .boxed()
                .toList();
    }
}
