package dev.brim.app.files.demand;

import dev.brim.app.files.columns.DemandLayout;
import dev.brim.app.files.columns.DemandOptions;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.files.values.TimeOfDay;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the values of a demand file's rows, once each field has its column. */
final class LineReader {
    private static final BigDecimal MOST = BigDecimal.valueOf(Request.MAX_QUANTITY);
    private static final long YEAR_MILLIS = 365 * Times.DAY_MILLIS;
    private static final long YEAR_9999_MILLIS = Times.MAX_MILLIS - YEAR_MILLIS - Times.DAY_MILLIS;

    final Numbers prices;
    private final Table table;
    private final DemandOptions demand;
    private final Numbers numbers;
    private final Dates arrivals;
    private final Dates deadlines;
    private final int inStockColumn;
    private final String unitInHeader;
    private final Map<Line.Key, Line.Key> keys = new HashMap<>();

    LineReader(Table table, DemandOptions demand) {
        this.table = table;
        this.demand = demand;
        numbers = new Numbers(table, table.cells(List.of(Fields.QUANTITY))).orElse(table.cells(List.of(Fields.PRICE)));
        prices = new Numbers(table, table.cells(List.of(Fields.PRICE))).orElse(table.cells(List.of(Fields.QUANTITY)));
        arrivals = Dates.of(table, Fields.ARRIVAL, Fields.DEADLINE);
        deadlines = Dates.of(table, Fields.DEADLINE, Fields.ARRIVAL);
        unitInHeader = table.options.columns().containsKey(Fields.UNIT)
                ? ""
                : Measures.unitIn(table.headerOf(Fields.QUANTITY), table.options);
        inStockColumn = DemandLayout.inStockColumn(table.header).orElse(-1);
    }

    /** The good rows. Where something is left open, the questions have all of it, and the rows may be none. */
    List<Line> readAll(Questions questions) {
        if (!questions.areOpen()) {
            try {
                return table.map(this::read);
            } catch (BadInputException e) {
                // It is about one cell. The search below finds that one again, and those of other kinds.
                if (!probe(questions)) {
                    throw e;
                }
                return List.of();
            }
        }
        return probe(questions) || !table.has(Fields.ITEM) ? List.of() : table.map(this::read);
    }

    private boolean probe(Questions questions) {
        return Stream.of(
                        questions.probe(Fields.QUANTITY, this::quantity),
                        questions.probe(Fields.ARRIVAL, arrivals::millis),
                        questions.probe(Fields.DEADLINE, deadlines::millis))
                .anyMatch(found -> found);
    }

    /** A bad value of {@code --set} is no fault of the rows, and cannot be skipped. */
    void checkConstants() {
        Map<String, Consumer<Cell>> readers = Map.of(
                Fields.QUANTITY,
                this::quantity,
                Fields.ARRIVAL,
                arrivals::millis,
                Fields.DEADLINE,
                deadlines::millis,
                Fields.REVISION,
                cell -> numbers.whole(cell, Integer.MAX_VALUE),
                Fields.PRICE,
                prices::amount,
                Fields.PRICE_PER,
                prices::amount,
                Fields.TIME,
                LineReader::time);
        table.options.constants().forEach((field, value) -> {
            try {
                readers.getOrDefault(field, cell -> Names.require("is no usable name: it", cell.text()))
                        .accept(Cell.of(value));
            } catch (IllegalArgumentException e) {
                throw new BadInputException("--set " + field + ": " + Text.quote(value) + " " + e.getMessage());
            }
        });
    }

    private Line read(Table.Row row) {
        Line.Key key = keys.computeIfAbsent(
                new Line.Key(
                        new BookId(row.name(Fields.RETAILER), row.nameOrEmpty(Fields.SUPPLIER)), row.name(Fields.ITEM)),
                first -> first);
        BigDecimal quantity = row.read(Fields.QUANTITY, this::quantity);
        Line line = quantity.signum() < 0 ? returned(row, key, quantity) : requested(row, key, quantity);
        line.id = table.has(Fields.ID) ? row.name(Fields.ID) : "";
        if (!row.cell(Fields.REVISION).isEmpty()) {
            line.revision = row.read(Fields.REVISION, cell -> (int) numbers.whole(cell, Integer.MAX_VALUE));
        }
        if (line.revision > 0 && !table.has(Fields.ID)) {
            throw new Table.BadRow(row.describe(Fields.REVISION)
                    + " needs a request_id column, to say what it revises; --column revision= ignores it");
        }
        if (line.revision > 0 && line.isReturn()) {
            throw new Table.BadRow(row.describe(Fields.QUANTITY)
                    + " is negative, and a revision gives the new quantity, not the change");
        }
        String unit = Measures.unitIn(row.cell(Fields.QUANTITY), table.options);
        line.unit = !unit.isEmpty()
                ? unit
                : table.has(Fields.UNIT) ? row.cell(Fields.UNIT).text() : unitInHeader;
        line.inStock = inStockColumn < 0 ? "" : row.at(inStockColumn).text();
        line.price = row.cell(Fields.PRICE);
        line.pricePer = row.cell(Fields.PRICE_PER);
        return line;
    }

    private BigDecimal quantity(Cell cell) {
        BigDecimal quantity = numbers.quantity(Measures.withoutUnit(cell, table.options));
        if (quantity.abs().compareTo(MOST) > 0 && table.options.units().isEmpty()) {
            throw new IllegalArgumentException("is above the limit of " + MOST);
        }
        return quantity;
    }

    /** It comes back on the first date that it has. */
    private Line returned(Table.Row row, Line.Key key, BigDecimal quantity) {
        boolean byDeadline = row.cell(Fields.ARRIVAL).isEmpty() && table.has(Fields.DEADLINE);
        long millis = moment(row, byDeadline ? Fields.DEADLINE : Fields.ARRIVAL);
        return new Line(row.number, key, quantity, millis, millis);
    }

    private Line requested(Table.Row row, Line.Key key, BigDecimal quantity) {
        Long notice = demand.noticeMillis();
        boolean hasArrival = !row.cell(Fields.ARRIVAL).isEmpty();
        boolean isStudy = table.options.purpose() == Purpose.STUDY;
        if (!table.has(Fields.DEADLINE)
                || (notice != null && hasArrival && row.cell(Fields.DEADLINE).isEmpty())) {
            long arrival = real(row, Fields.ARRIVAL, moment(row, Fields.ARRIVAL), null);
            return new Line(row.number, key, quantity, arrival, notice == null ? arrival : shifted(arrival, notice));
        }
        if (hasArrival || (isStudy && notice == null && table.has(Fields.ARRIVAL))) {
            long arrival = moment(row, Fields.ARRIVAL);
            return new Line(
                    row.number,
                    key,
                    quantity,
                    arrival,
                    real(row, Fields.DEADLINE, moment(row, Fields.DEADLINE), arrival));
        }
        long deadline = real(row, Fields.DEADLINE, moment(row, Fields.DEADLINE), null);
        Long arrival =
                notice != null ? Long.valueOf(shifted(deadline, -notice)) : isStudy ? Long.valueOf(deadline) : null;
        return new Line(row.number, key, quantity, arrival, deadline);
    }

    /** The time of day goes with the arrival, or with the deadline in a file that has no other date. */
    private long moment(Table.Row row, String field) {
        boolean isArrival = field.equals(Fields.ARRIVAL);
        long millis = row.read(field, isArrival ? arrivals::millis : deadlines::millis);
        if (row.cell(Fields.TIME).isEmpty() || (!isArrival && table.has(Fields.ARRIVAL))) {
            return millis;
        }
        ZoneId zone = table.options.zone();
        LocalDate day = LocalDate.ofInstant(Instant.ofEpochMilli(millis), zone);
        return day.atStartOfDay(zone).toInstant().toEpochMilli() == millis
                ? row.read(Fields.TIME, LineReader::time).on(day, zone).toEpochMilli()
                : millis;
    }

    private static TimeOfDay time(Cell cell) {
        TimeOfDay time = TimeOfDay.alone(cell);
        if (time == null) {
            throw new IllegalArgumentException("is not a time of day such as 14:30");
        }
        return time;
    }

    /** Refuses the dates that systems write where they have none. */
    private static long real(Table.Row row, String field, long millis, @Nullable Long arrivalMillis) {
        boolean isEnd =
                millis >= YEAR_9999_MILLIS && (arrivalMillis == null || arrivalMillis < YEAR_9999_MILLIS - YEAR_MILLIS);
        boolean isStart = millis < Times.DAY_MILLIS && arrivalMillis != null && arrivalMillis > 10 * YEAR_MILLIS;
        if (isEnd || isStart) {
            throw new Table.BadRow(
                    row.describe(field) + " stands for no date, as " + (isEnd ? "the year 9999" : "1 January 1970")
                            + " does in exports; --skip-bad-rows leaves such rows out");
        }
        return millis;
    }

    /** Whole days keep the local hour across a clock change. */
    private long shifted(long millis, long spanMillis) {
        return spanMillis % Times.DAY_MILLIS != 0 || spanMillis == 0
                ? millis + spanMillis
                : Instant.ofEpochMilli(millis)
                        .atZone(table.options.zone())
                        .plusDays(spanMillis / Times.DAY_MILLIS)
                        .toInstant()
                        .toEpochMilli();
    }
}
