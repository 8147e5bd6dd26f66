package dev.brim.app.files.columns;

import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the header of a demand file, and the columns that are worth keeping until the values have been seen. */
public final class DemandLayout extends KnownLayout {
    private static final int PLAIN = 4;
    private static final int WITH_QUANTITY = 3;
    private static final int USABLE = 2;
    private static final int WIDE = 1;
    private static final int TITLE_ROWS = 10;

    private final DemandOptions demand;

    public DemandLayout(ReadOptions options, DemandOptions demand) {
        super(KnownHeaders.DEMAND, options);
        this.demand = demand;
    }

    /** The fields that a file with only plain headers has. */
    static List<String> plainFields(Purpose purpose) {
        return purpose == Purpose.SEND
                ? List.of(RETAILER, ITEM, QUANTITY, Fields.DEADLINE)
                : List.of(RETAILER, ITEM, QUANTITY, Fields.DEADLINE, Fields.ARRIVAL);
    }

    @Override
    public int completeness(List<String> headers) {
        Map<String, List<Candidate>> found = known.candidates(headers);
        Predicate<String> isNamed = field -> isNamed(field, headers);
        if (plainFields(options.purpose()).stream()
                .allMatch(isNamed.or(field -> found.getOrDefault(field, List.of()).stream()
                        .anyMatch(own -> own.kind() == Candidate.Kind.OWN || own.kind() == Candidate.Kind.COMMON)))) {
            return PLAIN;
        }
        Predicate<String> has = field -> has(field, headers, found);
        if (has.test(ITEM) && (has.test(Fields.ARRIVAL) || has.test(Fields.DEADLINE))) {
            return has.test(QUANTITY) ? WITH_QUANTITY : USABLE;
        }
        return Periods.columns(headers, options).isEmpty() ? 0 : WIDE;
    }

    /** A header of days looks like a row of values. */
    @Override
    public HeaderRow improve(HeaderRow best, List<HeaderRow> topRows) {
        Stream<HeaderRow> likely = fieldCount(best.names()) > 0
                ? Stream.of(best)
                : topRows.stream().limit(TITLE_ROWS);
        return likely.filter(row -> !new Spreads(row, this).periods().isEmpty())
                .findFirst()
                .orElseGet(() -> super.improve(best, topRows));
    }

    @Override
    public @Nullable Spread spread(HeaderRow header) {
        return new Spreads(header, this).ofDemand(datedColumns(header), demand.start());
    }

    @Override
    public boolean hasOrders() {
        return true;
    }

    @Override
    public List<Integer> dateColumns(HeaderRow header, Candidates candidates) {
        return Stream.concat(
                        datedColumns(header).stream(),
                        candidates.columns(Fields.ARRIVAL, Fields.DEADLINE).stream()
                                .filter(column -> known.knows(header.names().get(column))
                                        || column.equals(candidates.named(Fields.ARRIVAL))
                                        || column.equals(candidates.named(Fields.DEADLINE))))
                .distinct()
                .toList();
    }

    /** The column in which a history marks an empty shelf. */
    public static Optional<Integer> inStockColumn(HeaderRow header) {
        int column = header.names().stream().map(Layout::plain).toList().indexOf(Layout.plain("in_stock"));
        return column < 0 ? Optional.empty() : Optional.of(column);
    }

    @Override
    public Table table(String name, HeaderRow header) {
        if (spread(header) != null) {
            return table(name, header, header.columns().boxed().toList());
        }
        Set<Integer> kept = new TreeSet<>(datedColumns(header));
        Map<String, List<Candidate>> found = known.candidates(header.names());
        found.values().forEach(candidates -> candidates.forEach(own -> kept.add(own.column())));
        Measures.columnOf(header, known).ifPresent(kept::add);
        kept.addAll(TellingColumns.all(header));
        inStockColumn(header).ifPresent(kept::add);

        if (options.mapping().fillsDown()
                || found.containsKey(Fields.STATUS)
                || options.columns().containsKey(Fields.STATUS)) {
            kept.add(header.firstColumn());
        }
        return table(name, header, kept);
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
