package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.demand.DemandLedger;
import dev.brim.engine.demand.Memory;
import dev.brim.topology.store.codec.EventsCodec;
import dev.brim.topology.store.codec.MemoryCodec;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Writes what {@link StoredDemand} reads. A list of events has two sides: its parts are written to the one that is not in
 * force, and the last part turns it over. The head says how many parts count, so no deletion matters.
 */
public final class DemandStore extends StoredDemand implements DemandLedger {
    private final KeyValueStore<Bytes, byte[]> orders;
    private final KeyValueStore<Bytes, byte[]> books;
    private final TaskState task;
    private final MemorySizes sizes;

    DemandStore(TaskStores stores, TaskState task, long maxBookBytes) {
        super(stores);
        orders = stores.orders;
        books = stores.books;
        this.task = task;
        sizes = new MemorySizes(orders, maxBookBytes);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A part that has not changed is the same object.
    public void remember(BookId book, String item, Memory before, Memory after) {
        Memory kept = after.hasSales() ? after : Memory.NONE;
        sizes.changed(book, before, kept);
        if (kept.latest() != before.latest() || kept.hours() != before.hours()) {
            orders.put(
                    Keys.sales(book).name(item).toKey(),
                    kept.hasSales() ? task.admit(MemoryCodec.writeLatest(kept)) : null);
        }
        if (kept.older() != before.older() || !kept.empty().equals(before.empty())) {
            orders.put(
                    Keys.olderSales(book).name(item).toKey(),
                    kept.hasSales() ? task.admit(MemoryCodec.writeOlder(kept)) : null);
        }
    }

    @Override
    public @Nullable String whyNoFurtherItem(BookId book) {
        return sizes.shortage(book);
    }

    /** Whether this part of a retailer's events can come next. */
    public boolean expects(String retailer, int part) {
        return part == 1 || part == headOf(retailer).staged() + 1;
    }

    public void putEvents(String retailer, int part, boolean isLast, byte[] value) {
        EventsCodec.Head head = headOf(retailer);
        task.requireShelf();
        books.put(Keys.eventsPart(retailer, 1 - head.side(), part), value);
        boolean isNone = part == 1 && EventsCodec.read(retailer, value).isEmpty();
        books.put(
                Keys.eventsHead(retailer),
                EventsCodec.write(
                        isLast
                                ? new EventsCodec.Head(1 - head.side(), isNone ? 0 : part, 0)
                                : new EventsCodec.Head(head.side(), head.parts(), part)));
        for (int old = 1; isLast && old <= head.parts(); old++) {
            books.put(Keys.eventsPart(retailer, head.side(), old), null);
        }
    }
}
