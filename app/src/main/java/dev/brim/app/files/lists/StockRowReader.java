package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Candidate;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.table.Condition;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.NoValue;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a stock file, and tells the units that can be sold from those that cannot, or have yet to come. */
final class StockRowReader {
    private static final Pattern UNFIT = Pattern.compile(
            "(?!no|un).*(damag|quarantin|block|expired|spoil|defect|broken|scrap|reject|recall|(?<!house|thres)hold|inspection|missing|writt?e(n)?off|gesperrt|defekt|beschadigt|abgelaufen|danad|caducad|bloque|perime|avariad|vencid).*|(un|not|non)(sellable|sale?able|fit|usable|available|forsale)");
    private static final Pattern ON_ITS_WAY =
            Pattern.compile("(in)?transit|onorder|incoming|inbound|onthe?way|ordered|unterwegs|bestellt|entransito?");
    private static final Pattern FIT = Pattern.compile(
            "ok|good|new|available|active|unrestricted|released|approved|sell?able|saleable|free|frei|verfugbar|aktiv|disponible|normal|(in|low|outof)stock|low|onhand");

    private final ListFile file;
    private final Table table;
    private final StockFile.Kind kind;
    private final ListUnits units;
    private final Numbers numbers;
    private final Dates arrivals;
    private final Dates counts;
    private final Dates expiries;
    /** Whether a date of arrival is for the row's quantity, and not for a column of incoming units. */
    private final boolean datesQuantity;

    private final String dateField;
    private final List<Integer> places;

    /** A list may have a column for each week in which units are to come. */
    private final List<String> incoming = new ArrayList<>();

    private final List<StockRow> unfit = new ArrayList<>();
    private final List<StockRow> expired = new ArrayList<>();
    private final List<StockRow> coming = new ArrayList<>();
    private final List<StockRow> unsure = new ArrayList<>();

    StockRowReader(ListFile file, StockFile.Kind kind) {
        this.file = file;
        this.kind = kind;
        table = file.table();
        units = new ListUnits(file);
        if (table.has(StockRow.INCOMING)) {
            incoming.add(StockRow.INCOMING);
        } else {
            for (Candidate part : file.candidates().of(StockRow.INCOMING)) {
                if (part.isLoose() && !table.isRead(part.column())) {
                    incoming.add(StockRow.INCOMING + part.column());
                    table.bind(StockRow.INCOMING + part.column(), part.column());
                }
            }
        }
        numbers = new Numbers(table, Stream.concat(table.cells(List.of(Layout.QUANTITY)), table.cells(incoming)));
        places = Stream.concat(
                        Stream.ofNullable(table.columnOf(StockRow.BIN)),
                        file.candidates().columns(StockRow.BIN).stream())
                .distinct()
                .toList();
        boolean hasIncoming = table.has(StockRow.INCOMING)
                || !file.candidates().ofAny(StockRow.INCOMING).isEmpty();
        datesQuantity = !hasIncoming
                && (file.isOwn(StockRow.ARRIVES) || table.options.mapping().settles(StockRow.ARRIVES));
        if (!hasIncoming && !datesQuantity && table.has(StockRow.ARRIVES)) {
            table.slip("the units are taken to be here, whatever " + Text.quote(table.headerOf(StockRow.ARRIVES))
                    + " says; " + Text.flag("--column", "arrives=" + table.headerOf(StockRow.ARRIVES))
                    + " puts those with a date on their way.");
        }
        dateField = table.has(StockRow.COUNTED_AT) ? StockRow.COUNTED_AT : StockRow.DATE;
        arrivals = Dates.of(table, StockRow.ARRIVES, dateField);
        counts = Dates.of(table, dateField, table.has(StockRow.EXPIRES) ? StockRow.EXPIRES : StockRow.ARRIVES);
        expiries = Dates.of(table, StockRow.EXPIRES, table.has(dateField) ? dateField : StockRow.ARRIVES);
    }

    List<StockRow> readAll() {
        file.questions().throwIfOpen();
        List<Table.Row> unknown = table.leaveOut(
                row -> NoValue.is(row.cell(Layout.QUANTITY))
                        && incoming.stream().map(row::cell).allMatch(NoValue::is),
                "as the quantity is blank, or says that there is none to give, as \"n/a\" does");
        // A spreadsheet can show a zero as a dash.
        unknown.stream()
                .filter(row -> row.cell(Layout.QUANTITY).text().matches("[-–—]"))
                .findFirst()
                .ifPresent(row -> table.slip("a dash, as in row " + row.number
                        + ", leaves the item's stock as it is; if it means none, write 0."));
        table.leaveOut(
                file::lacksItem,
                "as " + Text.quote(table.headerOf(Layout.ITEM))
                        + " is blank there; --column item=HEADER reads another column");
        List<StockRow> rows =
                file.read(this::read).stream().flatMap(List::stream).toList();
        units.note();
        note();
        return rows;
    }

    private List<StockRow> read(Table.Row row) {
        Catalogue.Item item = new Catalogue.Item(
                new BookId(row.name(Layout.RETAILER), row.nameOrEmpty(Layout.SUPPLIER)), row.name(Layout.ITEM));
        String status = kind == StockFile.Kind.CHANGES
                ? ""
                : Layout.plain(row.cell(Fields.STATUS).text());
        List<StockRow> parts = new ArrayList<>();
        if (!NoValue.is(row.cell(Layout.QUANTITY))) {
            boolean isComing =
                    ON_ITS_WAY.matcher(status).matches() || (datesQuantity && !NoValue.is(row.cell(StockRow.ARRIVES)));
            BigDecimal quantity = quantity(row, Layout.QUANTITY, item);
            if (isComing) {
                addComing(row, item, quantity, date(row, StockRow.EXPIRES, expiries), parts);
            } else {
                parts.add(here(row, item, quantity, status));
            }
        }
        for (String field : incoming) {
            BigDecimal quantity = NoValue.is(row.cell(field)) ? BigDecimal.ZERO : quantity(row, field, item);
            if (quantity.signum() > 0) {
                addComing(row, item, quantity, null, parts);
            }
        }
        return parts;
    }

    /** Units that do not count leave a row of none, so that the item's stock is still set. */
    private StockRow here(Table.Row row, Catalogue.Item item, BigDecimal quantity, String status) {
        Long expires = date(row, StockRow.EXPIRES, expiries);
        StockRow whole = part(row, item, quantity, null, expires);
        Long start = file.demand().startMillis;
        if (quantity.signum() <= 0) {
            return whole;
        }
        if (UNFIT.matcher(status).matches()) {
            unfit.add(whole);
            return part(row, item, BigDecimal.ZERO, null, expires);
        }
        if (!status.isEmpty() && !FIT.matcher(status).matches()) {
            unsure.add(whole);
        }
        if (expires != null && expires <= (start == null ? System.currentTimeMillis() : start)) {
            expired.add(whole);
            // Only the service knows its own clock.
            return start == null ? whole : part(row, item, BigDecimal.ZERO, null, expires);
        }
        return whole;
    }

    /** With no date they cannot be a line of an order. They are stock, but no part of a shelf. */
    private void addComing(
            Table.Row row, Catalogue.Item item, BigDecimal quantity, @Nullable Long expires, List<StockRow> parts) {
        Long arrives = date(row, StockRow.ARRIVES, arrivals);
        if (arrives != null && quantity.signum() < 0) {
            throw new Table.BadRow(row.describe(Layout.QUANTITY) + " is negative, and cannot be on its way");
        }
        StockRow part = part(
                row,
                item,
                quantity,
                arrives == null ? null : new StockEntry.Incoming(row.nameOrEmpty(StockRow.ORDER_ID), arrives),
                expires);
        if (arrives == null) {
            coming.add(part);
        }
        if (arrives != null || kind == StockFile.Kind.STOCK) {
            parts.add(part);
        }
    }

    private StockRow part(
            Table.Row row,
            Catalogue.Item item,
            BigDecimal quantity,
            StockEntry.@Nullable Incoming incoming,
            @Nullable Long expires) {
        return new StockRow(
                row,
                item,
                quantity,
                incoming,
                expires,
                places.stream().map(column -> row.at(column).text()).collect(Collectors.joining("\0")),
                date(row, dateField, counts));
    }

    private BigDecimal quantity(Table.Row row, String field, Catalogue.Item item) {
        BigDecimal quantity = units.quantity(row, field, item.name(), numbers);
        if (quantity.abs().compareTo(BigDecimal.valueOf(Request.MAX_QUANTITY)) > 0) {
            throw new Table.BadRow(row.describe(field) + " is above the limit of " + Request.MAX_QUANTITY);
        }
        return quantity;
    }

    private static @Nullable Long date(Table.Row row, String field, Dates dates) {
        return NoValue.is(row.cell(field)) ? null : row.read(field, dates::millis);
    }

    private void note() {
        if (!unfit.isEmpty()) {
            table.note(status(unfit) + ", so its " + StockRow.units(unfit)
                    + " are no stock; --column status= counts them");
        }
        if (!unsure.isEmpty()) {
            table.note(status(unsure) + ", counted as stock all the same; "
                    + new Condition(
                                    table.headerOf(Fields.STATUS),
                                    false,
                                    unsure.get(0).row().cell(Fields.STATUS).text())
                            .flag()
                    + " leaves such rows out");
        }
        if (!expired.isEmpty()) {
            Long start = file.demand().startMillis;
            table.note("the date under " + Text.quote(table.headerOf(StockRow.EXPIRES)) + " has passed "
                    + (start == null ? "" : "by " + Text.day(start, table.options.zone()) + " ") + "in "
                    + StockRow.count(expired) + ", so its " + StockRow.units(expired)
                    + " have expired, and are no stock");
        }
        if (!coming.isEmpty()) {
            String finding =
                    StockRow.units(coming) + " in " + StockRow.count(coming) + " are incoming, with no date, so they ";
            if (kind == StockFile.Kind.STOCK) {
                table.note(
                        finding
                                + "count as stock that is here; --column arrives=HEADER dates them, and --column incoming= leaves them out");
            } else {
                table.slip(
                        finding
                                + "are left out. If Brim did not order them, it will buy them again unless you date them: --column arrives=HEADER, or --set arrives=DATE. If it did, say --column incoming= to end this warning.");
            }
        }
    }

    private String status(List<StockRow> some) {
        return "column " + Text.quote(table.headerOf(Fields.STATUS)) + " has "
                + Text.quote(some.get(0).row().cell(Fields.STATUS).text()) + " or the like in " + StockRow.count(some);
    }
}
