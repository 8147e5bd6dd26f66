package dev.brim.topology.store;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.Event;
import dev.brim.engine.demand.Memory;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.store.codec.EventsCodec;
import dev.brim.topology.store.codec.MemoryCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * Reads one partition's memory of demand, and its events, from any thread. A copy that has missed the deletion of an
 * item's memory has only days in it that are too old to count.
 */
public class StoredDemand {
    private final ReadOnlyKeyValueStore<Bytes, byte[]> orders;
    private final ReadOnlyKeyValueStore<Bytes, byte[]> books;

    /** Takes the stores by the names in {@link BrimTopology}. */
    public StoredDemand(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> stores) {
        orders = stores.apply(BrimTopology.ORDERS);
        books = stores.apply(BrimTopology.BOOKS);
    }

    public final Map<String, Memory> memories(BookId book) {
        Map<String, Memory> all = new HashMap<>();
        Bytes latest = Keys.sales(book).toKey();
        Keys.scan(
                orders,
                latest,
                (key, value) -> all.put(Unpacker.key(key, latest.get().length).name(), MemoryCodec.read(value, null)));
        Bytes older = Keys.olderSales(book).toKey();
        Keys.scan(
                orders,
                older,
                (key, value) -> all.compute(
                        Unpacker.key(key, older.get().length).name(),
                        (item, own) -> MemoryCodec.withOlder(own == null ? Memory.NONE : own, value)));
        return all;
    }

    public final Memory memory(BookId book, String item) {
        return MemoryCodec.read(
                orders.get(Keys.sales(book).name(item).toKey()),
                orders.get(Keys.olderSales(book).name(item).toKey()));
    }

    /** A retailer's own or, if it is empty, those for every retailer. */
    public final List<Event> events(String retailer) {
        EventsCodec.Head head = headOf(retailer);
        List<Event> all = new ArrayList<>();
        for (int part = 1; part <= head.parts(); part++) {
            byte[] value = books.get(Keys.eventsPart(retailer, head.side(), part));
            if (value == null && !headOf(retailer).equals(head)) {
                // Read from another thread, while the list was replaced.
                return events(retailer);
            }
            all.addAll(EventsCodec.read(retailer, requireNonNull(value)));
        }
        return all;
    }

    /** Those that have events of their own, and the empty name if there are some for all. */
    public final List<String> retailersWithEvents() {
        List<String> found = new ArrayList<>();
        Keys.scan(books, Keys.ALL_EVENT_HEADS, (key, value) -> {
            if (EventsCodec.readHead(value).parts() > 0) {
                found.add(Unpacker.key(key, 1).name());
            }
        });
        return found;
    }

    final EventsCodec.Head headOf(String retailer) {
        return EventsCodec.readHead(books.get(Keys.eventsHead(retailer)));
    }
}
