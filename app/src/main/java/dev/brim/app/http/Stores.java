package dev.brim.app.http;

import dev.brim.topology.BrimTopology;
import dev.brim.topology.StoredBooks;
import dev.brim.topology.store.RecentRefusals;
import dev.brim.topology.store.StoredLines;
import dev.brim.topology.store.StoredStock;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** The committed state of one partition. */
record Stores(
        StoredBooks books,
        StoredStock stock,
        StoredLines lines,
        Supplier<ReadOnlyKeyValueStore<Bytes, byte[]>> booksStore) {
    Stores(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> byName) {
        this(
                new StoredBooks(byName),
                new StoredStock(byName),
                new StoredLines(byName),
                () -> byName.apply(BrimTopology.BOOKS));
    }

    List<RecentRefusals.Entry> refusals() {
        return RecentRefusals.of(booksStore.get());
    }
}
