package dev.brim.app.files.demand;

import dev.brim.app.files.columns.Candidates;
import dev.brim.app.files.columns.ColumnChoice;
import dev.brim.app.files.columns.DemandLayout;
import dev.brim.app.files.columns.DemandOptions;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.table.TableReader;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockReturn;
import dev.brim.engine.TermsRow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A demand file, all of which has been checked.
 *
 * @param entries the good rows that are no returns, in order of arrival
 * @param prices a row for each item that has a price
 */
public record DemandFile(List<Entry> entries, List<StockReturn> returns, List<TermsRow> prices) {
    /** What the id of a return begins with. */
    public static final String RETURN_ID = "return-";

    /**
     * A good row. If it states no arrival, its request has the latest possible one, and so sorts last.
     *
     * @param inStock its cell under {@code in_stock}, which only a history reads
     */
    public record Entry(long row, Request request, boolean hasArrival, String inStock) {
        public Entry(long row, Request request, boolean hasArrival) {
            this(row, request, hasArrival, "");
        }
    }

    public static DemandFile read(Path file, ReadOptions options, DemandOptions demand) {
        checkFields("--column", options.columns().keySet(), Fields.ALL);
        checkFields(
                "--set",
                demand.constants().keySet(),
                Fields.ALL.stream()
                        .filter(field -> !field.equals(Fields.ID) && !field.equals(Fields.STATUS))
                        .toList());
        DemandLayout layout = new DemandLayout(options, demand);
        Table table = TableReader.read(file, layout, options);
        Questions questions = new Questions(table, demand.purpose());
        settleRowsAndColumns(table, layout, demand, questions);
        return readRows(table, demand, questions);
    }

    /** The good rows in order of arrival, with nothing settled about their meaning. */
    public static List<Entry> read(Path file, boolean needsArrival, ReadOptions options) {
        return read(
                        file,
                        options,
                        DemandOptions.of(needsArrival ? DemandOptions.Purpose.STUDY : DemandOptions.Purpose.SEND))
                .entries;
    }

    /** The requests of those rows. */
    public static List<Request> requests(Path file, ReadOptions options) {
        return read(file, options, DemandOptions.of(DemandOptions.Purpose.STUDY))
                .requests();
    }

    public List<Request> requests() {
        return entries.stream().map(Entry::request).toList();
    }

    private static void checkFields(String flag, Set<String> named, List<String> fields) {
        for (String field : named) {
            if (!fields.contains(field)) {
                throw new BadInputException(flag + " " + Text.quote(field) + " is not a field"
                        + (Fields.ALL.contains(field) ? " that all rows can share" : "") + "; choose from "
                        + String.join(", ", fields));
            }
        }
    }

    /** The rows come first, so that only those that are demand have a say in what a column is. */
    private static void settleRowsAndColumns(
            Table table, DemandLayout layout, DemandOptions demand, Questions questions) {
        Candidates candidates = new Candidates(table, questions);
        RowFilter filter = new RowFilter(table, demand.conditions());
        List<Integer> dated = layout.datedColumns(table.header);
        List<Integer> dates = Stream.concat(
                        dated.stream(),
                        candidates.columns(Fields.ARRIVAL, Fields.DEADLINE).stream()
                                .filter(column ->
                                        KnownHeaders.knows(table.header.names().get(column))
                                                || column.equals(candidates.named(Fields.ARRIVAL))
                                                || column.equals(candidates.named(Fields.DEADLINE))))
                .distinct()
                .toList();
        new Totals(table, layout.marks, candidates, dates).remove();
        if (demand.fillsDown()) {
            BlankRepeats.fillDown(table, candidates, dates, filter.columns());
        } else {
            table.mayRepeat(Fields.RETAILER, Fields.ITEM, Fields.ARRIVAL, Fields.DEADLINE);
        }
        List<Integer> statuses = Cancellations.statusColumns(candidates);
        if (table.header.sheet().separator() == null) {
            table.requireCalculated(Stream.of(
                            statuses,
                            filter.columns(),
                            candidates.columns(Fields.QUANTITY, Fields.ARRIVAL, Fields.DEADLINE, Fields.UNIT))
                    .flatMap(List::stream)
                    .toList());
        }
        BlankRepeats.fillStatusOfOrders(table, statuses);
        filter.apply();
        table.options.hiddenRows().settle(table);
        Cancellations cancellations = new Cancellations(table, layout.marks, candidates, questions);
        statuses.stream().filter(column -> !filter.picksFrom(column)).forEach(cancellations::leaveOut);

        ColumnChoice choice = new ColumnChoice(table, candidates, demand, questions);
        choice.bindAll();
        new RequestIds(table).dropIfOfOrders(questions, !choice.isPlain || demand.fillsDown());
        choice.noteHeaders();
        new MissingColumns(table, candidates, demand, questions, dated).settle();
        cancellations.checkTheRest(filter);
    }

    private static DemandFile readRows(Table table, DemandOptions demand, Questions questions) {
        LineReader reader = new LineReader(table, demand);
        reader.checkConstants();
        List<Line> lines = reader.readAll(questions);
        new Units(table, demand, questions).convert(lines);
        new Oddities(table, lines).checkNames(questions);
        questions.throwIfOpen();
        table.rows().clear();

        RequestIds ids = new RequestIds(table);
        ids.derive(lines);
        lines = WholeUnits.round(lines, table);
        lines.sort(Comparator.comparingLong(line -> line.arrivalMillis));
        List<Line> returned = lines.stream().filter(Line::isReturn).toList();
        List<Entry> entries = ids.withoutConflicts(entries(lines, table));
        table.badRows.settle(entries.size() + returned.size(), "; --skip-bad-rows lists them and goes on");
        new Oddities(table, lines).note();
        return new DemandFile(entries, returns(returned, table), Prices.of(lines, reader.prices, table));
    }

    private static List<Entry> entries(List<Line> lines, Table table) {
        List<Entry> entries = new ArrayList<>(lines.size());
        for (Line line : lines) {
            try {
                if (!line.isReturn()) {
                    entries.add(new Entry(
                            line.row,
                            new Request(
                                    line.key.book(),
                                    line.id,
                                    line.key.item(),
                                    line.units,
                                    line.arrivalMillis,
                                    line.deadlineMillis,
                                    line.revision),
                            line.hasArrival,
                            line.inStock));
                }
            } catch (IllegalArgumentException e) {
                table.badRows.rejectFor(line.row, String.valueOf(e.getMessage()));
            }
        }
        return entries;
    }

    private static List<StockReturn> returns(List<Line> lines, Table table) {
        List<StockReturn> returns = lines.stream()
                .filter(line -> line.units > 0)
                .map(line -> new StockReturn(
                        new StockEntry(line.key.book(), line.key.item(), line.units),
                        RETURN_ID + line.id,
                        line.arrivalMillis))
                .distinct()
                .toList();
        if (!lines.isEmpty()) {
            table.note("the quantity is negative in " + Line.count(lines) + ", read as a return of "
                    + Text.count(
                            returns.stream()
                                    .mapToLong(back -> back.entry().quantity())
                                    .sum(),
                            "unit") + " in all; --where leaves rows out");
        }
        return returns;
    }
}
