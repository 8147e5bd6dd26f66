package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.orders.Placed;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.orders.Timing;
import dev.brim.topology.store.codec.LineCodec;
import dev.brim.topology.store.codec.Packer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The engine's ledger of order lines in a task's stores. */
public final class LineStore extends StoredLines implements LineLedger {
    /** Bounds the entry of one receipt and item. */
    private static final int MAX_COUNTED = 200;

    /** A book has no order of this number, or of a higher one. */
    private record End(BookId book, long number) {}

    private record ItemLines(BookId book, String item, List<Line> lines) {}

    private final KeyValueStore<Bytes, byte[]> orders;
    private final KeyValueStore<Bytes, byte[]> books;
    private final Expiry expiry;
    private final TaskState task;
    private final Outlet outlet;
    private final BiConsumer<Request, Map<String, Long>> missing;
    private List<Timing> timings = List.of();

    // A row of a receipt or a count asks several times for these two, and a scan costs as much as ten reads.
    private @Nullable End end;
    private @Nullable ItemLines lastRead;

    LineStore(
            TaskStores stores,
            Expiry expiry,
            TaskState task,
            Outlet outlet,
            BiConsumer<Request, Map<String, Long>> missing) {
        super(stores);
        this.orders = stores.orders;
        this.books = stores.books;
        this.expiry = expiry;
        this.task = task;
        this.outlet = outlet;
        this.missing = missing;
    }

    @Override
    public @Nullable String whyNoEvents() {
        return outlet.whyNoEvents();
    }

    @Override
    public void publish(OrderEvent event) {
        outlet.event(event);
    }

    @Override
    public void time(List<Timing> next) {
        timings = next;
    }

    @Override
    public void visitOrders(BookId book, long fromNumber, Predicate<Placed> visitor) {
        if (end != null && end.number <= fromNumber && end.book.equals(book)) {
            return;
        }
        long[] next = {fromNumber};
        super.visitOrders(book, fromNumber, placed -> {
            next[0] = visitor.test(placed) ? placed.number() + 1 : Long.MAX_VALUE;
            return next[0] != Long.MAX_VALUE;
        });
        end = new End(book, next[0]);
    }

    @Override
    public void visitStored(BookId book, @Nullable String item, Consumer<Line> visitor) {
        if (item == null) {
            super.visitStored(book, null, visitor);
            return;
        }
        if (lastRead == null || !lastRead.item.equals(item) || !lastRead.book.equals(book)) {
            List<Line> found = new ArrayList<>();
            super.visitStored(book, item, found::add);
            lastRead = new ItemLines(book, item, found);
        }
        lastRead.lines.forEach(visitor);
    }

    @Override
    boolean mayHaveSwitches() {
        return task.mayHaveSwitches();
    }

    /** Stores the timings of the next part of the order that is being placed. */
    void placed(Bytes key, Order part) {
        end = null;
        if (!timings.isEmpty()) {
            int count = part.allocationCount();
            orders.put(Keys.timings(key), LineCodec.writeTimings(timings.subList(0, count), part.placedAtMillis()));
            timings = count == timings.size() ? List.of() : timings.subList(count, timings.size());
        }
    }

    /** A line of Brim's own is forgotten with its order, if it is in that order's book. */
    @Override
    public void store(BookId book, Line line) {
        task.requireDeliveries();
        Bytes key = Keys.line(book, line.item(), line.orderId());
        if (orders.get(key) == null) {
            Census.countLines(books, 1);
            if (line.isForeign() || line.orderedFrom() != null) {
                expiry.stored(key);
            }
        }
        lastRead = null;
        orders.put(key, LineCodec.write(line));
    }

    void forget(BookId book, String item, String orderId) {
        Bytes key = Keys.line(book, item, orderId);
        if (orders.get(key) != null) {
            Census.countLines(books, -1);
            lastRead = null;
            orders.put(key, null);
        }
    }

    @Override
    public void noteMissing(Request request, Map<String, Long> unitsByOrder) {
        task.requireDeliveries();
        missing.accept(request, unitsByOrder);
    }

    @Override
    public List<Receipt.Counted> counted(String retailer, String receiptId, String item) {
        return LineCodec.readCounted(orders.get(Keys.receipt(retailer, receiptId, item)));
    }

    @Override
    public void noteCounted(String retailer, String receiptId, String item, List<Receipt.Counted> counted) {
        Bytes key = Keys.receipt(retailer, receiptId, item);
        if (counted.size() == 1) {
            expiry.stored(key);
        }
        orders.put(
                key,
                task.admit(LineCodec.writeCounted(
                        counted.subList(Math.max(0, counted.size() - MAX_COUNTED), counted.size()))));
    }

    @Override
    public void noteLeadTimes(BookId book, LeadTimes times) {
        orders.put(Keys.leadTimes(book), task.admit(LineCodec.write(times)));
    }

    @Override
    public void noteSwitch(BookId to, String item) {
        task.requireSwitches();
        books.put(
                Keys.switches(to.retailer()).name(item).toKey(),
                Packer.value().text(to.supplier()).toArray());
    }

    @Override
    public void beginAnew(BookId book, String item, long firstOrder) {
        books.put(
                Keys.beginnings(book).name(item).toKey(),
                LineCodec.write(new LineCodec.Beginning(firstOrder, Journal.count(orders, book, item))));
    }
}
