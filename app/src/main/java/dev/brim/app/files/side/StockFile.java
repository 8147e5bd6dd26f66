package dev.brim.app.files.side;

import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A stock file. No row is ever skipped, since the stock would then be quietly wrong.
 *
 * @param entries one for each item of a book, and one for each of its orders that is on its way: rows are added up, as
 *     for several shelves
 * @param countedMillis for the entries of a shelf count that say when it was taken
 */
public record StockFile(List<StockEntry> entries, Map<StockEntry, Long> countedMillis) {
    /** What the quantities are. */
    public enum Kind {
        STOCK,
        /** They may be below zero. */
        CHANGES,
        SHELF
    }

    private static final String QUANTITY = Layout.QUANTITY;
    private static final String ON_SHELF = "on_shelf";
    private static final String COUNTED_AT = "counted_at";
    private static final String ARRIVES = "arrives";
    private static final String EXPIRES = "expires";
    private static final String ORDER_ID = "order_id";

    /** {@code orderId} is empty for units that are not on their way. */
    private record Key(BookId book, String item, String orderId) {}

    /** The entries that are not on their way. */
    public List<StockEntry> present() {
        return entries.stream().filter(entry -> entry.incoming() == null).toList();
    }

    public List<StockEntry> incoming() {
        return entries.stream().filter(entry -> entry.incoming() != null).toList();
    }

    public static StockFile read(Path file, Kind kind, ReadOptions given) {
        Table table = layout(kind, given.forSideFile()).read(file);
        // What `stock list --detail` prints has both.
        String quantity = table.has(ON_SHELF) ? ON_SHELF : QUANTITY;
        Numbers numbers = new Numbers(table, table.cells(List.of(quantity)));
        Dates arrivals = Dates.of(table, ARRIVES, COUNTED_AT);
        Dates counts = Dates.of(table, COUNTED_AT, ARRIVES);
        Dates expiries = Dates.of(table, EXPIRES, ARRIVES);
        Map<Key, StockEntry> sums = new LinkedHashMap<>();
        Map<Key, Long> times = new HashMap<>();
        List<StockEntry> rows = table.map(row -> {
            StockEntry.Incoming incoming = row.cell(ARRIVES).isEmpty()
                    ? null
                    : new StockEntry.Incoming(row.nameOrEmpty(ORDER_ID), row.read(ARRIVES, arrivals::millis));
            long units = row.read(
                    quantity,
                    cell -> kind == Kind.CHANGES
                            ? numbers.signed(cell, Request.MAX_QUANTITY)
                            : numbers.whole(cell, Request.MAX_QUANTITY));
            StockEntry entry = new StockEntry(
                    new BookId(row.name(Layout.RETAILER), row.nameOrEmpty(Layout.SUPPLIER)),
                    row.name(Layout.ITEM),
                    units,
                    incoming,
                    units <= 0 || row.cell(EXPIRES).isEmpty()
                            ? List.of()
                            : List.of(new StockEntry.Lot(units, row.read(EXPIRES, expiries::millis))));
            Key key = new Key(entry.book(), entry.item(), incoming == null ? "" : incoming.orderId());
            if (incoming == null && !row.cell(COUNTED_AT).isEmpty()) {
                long millis = row.read(COUNTED_AT, counts::millis);
                if (times.computeIfAbsent(key, unused -> millis) != millis) {
                    throw new Table.BadRow(
                            row.describe(COUNTED_AT)
                                    + " is not the time of the item's earlier row; rows are added up, so keep one count of each item");
                }
            }
            return sums.merge(key, entry, StockFile::sum);
        });
        table.badRows.settle(rows.size(), "");
        if (rows.size() > sums.size()) {
            table.note(Text.count(rows.size() - sums.size(), "row") + " added to an earlier one for the same item");
        }
        Map<StockEntry, Long> countedMillis = new HashMap<>();
        times.forEach((key, millis) -> countedMillis.put(sums.get(key), millis));
        return new StockFile(List.copyOf(sums.values()), countedMillis);
    }

    private static SideLayout layout(Kind kind, ReadOptions options) {
        Map<String, List<String>> fields = SideLayout.names();
        fields.put(QUANTITY, List.of("qty", "units", "stock", "on hand", "count", "balance"));
        fields.put(ARRIVES, List.of());
        fields.put(ORDER_ID, List.of());
        fields.put(EXPIRES, List.of());
        if (kind != Kind.SHELF) {
            return new SideLayout(fields, List.of(Layout.RETAILER, Layout.ITEM, QUANTITY), List.of(), options);
        }
        fields.put(ON_SHELF, List.of());
        fields.put(COUNTED_AT, List.of("counted on", "count date"));
        return new SideLayout(fields, List.of(Layout.RETAILER, Layout.ITEM), List.of(QUANTITY, ON_SHELF), options);
    }

    /** An order has one line for an item, which has come when the last of it has. */
    public static StockEntry sum(StockEntry one, StockEntry other) {
        StockEntry.Incoming last = Stream.of(one.incoming(), other.incoming())
                .filter(Objects::nonNull)
                .max(Comparator.comparingLong(StockEntry.Incoming::arrivesMillis))
                .orElse(null);
        Map<Long, Long> lots = new TreeMap<>();
        Stream.concat(one.lots().stream(), other.lots().stream())
                .forEach(lot -> lots.merge(lot.expiresMillis(), lot.units(), Long::sum));
        return new StockEntry(
                one.book(),
                one.item(),
                one.quantity() + other.quantity(),
                last,
                lots.entrySet().stream()
                        .map(lot -> new StockEntry.Lot(lot.getValue(), lot.getKey()))
                        .toList());
    }
}
