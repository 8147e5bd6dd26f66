package dev.brim.app.files.demand;

import dev.brim.app.files.columns.ColumnChoice;
import dev.brim.app.files.columns.DemandLayout;
import dev.brim.app.files.columns.DemandOptions;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.columns.TellingColumns;
import dev.brim.app.files.rows.OpenFile;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockReturn;
import dev.brim.engine.TermsRow;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;

/**
 * A demand file, all of which has been checked.
 *
 * @param entries the good rows that are no returns, in order of arrival
 * @param prices a row for each item that has a price
 * @param units what each item is counted in, if the file says
 * @param namesRetailers false if the file has none, so that Brim has named one
 */
public record DemandFile(
        List<Entry> entries,
        List<StockReturn> returns,
        List<TermsRow> prices,
        Map<String, Measures.Unit> units,
        boolean namesRetailers) {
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
        for (String field : List.of(Fields.ID, Fields.STATUS)) {
            if (options.constants().containsKey(field)) {
                throw new BadInputException("--set " + Text.quote(field) + " is not a field that all rows can share");
            }
        }
        DemandLayout layout = new DemandLayout(options, demand);
        OpenFile open = OpenFile.of(file, layout);
        Table table = open.table();
        Cancellations cancellations = new Cancellations(table, open.marks(), open.candidates(), open.questions());
        open.candidates().statuses().stream()
                .filter(column -> !open.filter().picksFrom(column))
                .forEach(cancellations::leaveOut);
        ColumnChoice choice = new ColumnChoice(table, open.candidates(), open.questions());
        choice.bindAll();
        new RequestIds(table)
                .dropIfOfOrders(
                        open.questions(), !choice.isPlain || options.mapping().fillsDown());
        choice.noteHeaders();
        boolean namesRetailers = table.has(Fields.RETAILER);
        new MissingColumns(table, open.candidates(), demand, open.questions(), layout.datedColumns(table.header))
                .settle();
        cancellations.checkTheRest(open.filter());
        TellingColumns.note(table);
        return readRows(table, demand, open.questions(), namesRetailers);
    }

    /** The good rows in order of arrival, with nothing settled about their meaning. */
    public static List<Entry> read(Path file, boolean needsArrival, ReadOptions options) {
        return read(
                        file,
                        options.with(needsArrival ? Purpose.STUDY : Purpose.SEND, options.skipBadRows()),
                        DemandOptions.NONE)
                .entries;
    }

    /** The requests of those rows. */
    public static List<Request> requests(Path file, ReadOptions options) {
        return read(file, true, options).stream().map(Entry::request).toList();
    }

    public List<Request> requests() {
        return entries.stream().map(Entry::request).toList();
    }

    private static DemandFile readRows(Table table, DemandOptions demand, Questions questions, boolean namesRetailers) {
        LineReader reader = new LineReader(table, demand);
        reader.checkConstants();
        List<Line> lines = reader.readAll(questions);
        Map<String, Measures.Unit> units = new Units(table, questions).convert(lines);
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
        DemandFile read = new DemandFile(
                entries, returns(returned, table), Prices.of(lines, reader.prices, table), units, namesRetailers);
        table.note(summary(entries, table.options.zone()));
        return read;
    }

    /** By which a wrong column shows. */
    private static String summary(List<Entry> entries, ZoneId zone) {
        if (entries.isEmpty()) {
            return "read no demand";
        }
        BitSet rows = new BitSet();
        Set<String> items = new HashSet<>();
        Set<BookId> books = new HashSet<>();
        LongSummaryStatistics deadlines = new LongSummaryStatistics();
        long units = 0;
        for (Entry entry : entries) {
            rows.set((int) entry.row);
            items.add(entry.request.item());
            books.add(entry.request.book());
            deadlines.accept(entry.request.deadlineMillis());
            units += entry.request.quantity();
        }
        String first = Text.day(deadlines.getMin(), zone);
        String last = Text.day(deadlines.getMax(), zone);
        return "read " + Text.count(rows.cardinality(), "row") + ": " + Text.count(units, "unit") + " of "
                + Text.count(items.size(), "item") + Text.ofBooks(books) + ", needed "
                + (first.equals(last) ? "on " + first : "from " + first + " to " + last);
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
