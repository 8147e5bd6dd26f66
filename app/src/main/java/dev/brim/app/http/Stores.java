package dev.brim.app.http;

import dev.brim.topology.StoredBooks;
import dev.brim.topology.store.StoredStock;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** The committed state of one partition. */
record Stores(StoredBooks books, StoredStock stock) {
    Stores(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> byName) {
        this(new StoredBooks(byName), new StoredStock(byName));
    }
}
