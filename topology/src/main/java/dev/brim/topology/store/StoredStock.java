package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.topology.BrimTopology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Reads one partition's stock, from any thread. An item's entry is never deleted, so that even a local copy that has
 * missed deletions has it right.
 */
public final class StoredStock {
    private final ReadOnlyKeyValueStore<Bytes, byte[]> orders;
    private final ReadOnlyKeyValueStore<Bytes, byte[]> requests;

    /** Takes the stores by the names in {@link BrimTopology}. */
    public StoredStock(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> stores) {
        orders = stores.apply(BrimTopology.ORDERS);
        requests = stores.apply(BrimTopology.REQUESTS);
    }

    public Shelf shelf(BookId book, String item) {
        return shelf(orders.get(key(book, item)));
    }

    /** Visits, in order of name, every item of a book that has ever had stock. */
    public void forEach(BookId book, BiConsumer<String, Shelf> visitor) {
        Bytes prefix = Keys.stock(book).toKey();
        Keys.scan(
                orders,
                prefix,
                (key, value) ->
                        visitor.accept(Unpacker.key(key, prefix.get().length).name(), shelf(value)));
    }

    public Map<String, Sales> sales(BookId book) {
        return StoredSales.of(orders, book);
    }

    public Draws draws(String retailer, String id) {
        return Draws.of(requests.get(Keys.request(retailer, id)));
    }

    static Bytes key(BookId book, String item) {
        return Keys.stock(book).name(item).toKey();
    }

    static byte[] value(Shelf shelf) {
        Packer out = Packer.value(Fields.NONE)
                .number(shelf.movements())
                .number(shelf.lastCount())
                .number(shelf.batches().size());
        shelf.batches()
                .forEach(batch ->
                        out.number(batch.units()).number(batch.sinceMillis()).text(batch.orderId()));
        shelf.lastAdjustments().forEach(out::position);
        return out.toArray();
    }

    static Shelf shelf(byte @Nullable [] value) {
        if (value == null) {
            return Shelf.EMPTY;
        }
        Unpacker in = Unpacker.value(value);
        long movements = in.number();
        long lastCount = in.number();
        List<Shelf.Batch> batches = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            batches.add(new Shelf.Batch(in.number(), in.number(), in.text()));
        }
        List<Long> adjustments = new ArrayList<>();
        while (in.hasMore()) {
            adjustments.add(in.position());
        }
        return new Shelf(batches, movements, lastCount, adjustments);
    }
}
