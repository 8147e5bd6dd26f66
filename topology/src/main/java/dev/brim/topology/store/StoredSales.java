package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.stock.Sales;
import dev.brim.topology.store.codec.SalesCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * The sales that {@code stock=ahead} goes by, an entry for each item. A copy that has missed an entry's deletion has
 * only days in it that are too old to count.
 */
final class StoredSales {
    private StoredSales() {}

    static Map<String, Sales> of(ReadOnlyKeyValueStore<Bytes, byte[]> orders, BookId book) {
        Map<String, Sales> sales = new HashMap<>();
        Bytes prefix = Keys.sales(book).toKey();
        Keys.scan(
                orders,
                prefix,
                (key, value) -> sales.put(Unpacker.key(key, prefix.get().length).name(), SalesCodec.read(value)));
        return sales;
    }

    static Bytes key(BookId book, String item) {
        return Keys.sales(book).name(item).toKey();
    }
}
