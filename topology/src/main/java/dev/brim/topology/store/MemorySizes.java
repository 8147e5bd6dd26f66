package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.demand.Memory;
import dev.brim.topology.store.codec.MemoryCodec;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** What each book's sold items would take in the heap at a review, for the books that were last asked about. */
final class MemorySizes {
    /** Beside its sales: its shelf, its fit, and what a review works out for it. */
    private static final int BYTES_PER_ITEM = 2_500;

    private static final int MOST_BOOKS = 10_000;

    private final ReadOnlyKeyValueStore<Bytes, byte[]> orders;
    private final long maxBytes;
    private final Map<BookId, Long> bytes = new HashMap<>();

    MemorySizes(ReadOnlyKeyValueStore<Bytes, byte[]> orders, long maxBytes) {
        this.orders = orders;
        this.maxBytes = maxBytes;
    }

    /** Null if the book may have a further item. */
    @Nullable
    String shortage(BookId book) {
        if (bytes.size() >= MOST_BOOKS && !bytes.containsKey(book)) {
            bytes.clear();
        }
        long own = bytes.computeIfAbsent(book, this::read);
        return own < maxBytes
                ? null
                : "a review of the items that this book already orders ahead takes about " + (own >> 20)
                        + " MB; the limit is a quarter of the heap, " + (maxBytes >> 20) + " MB";
    }

    void changed(BookId book, Memory before, Memory after) {
        if (!bytes.isEmpty()) {
            bytes.computeIfPresent(book, (unused, sum) -> sum + bytesOf(after) - bytesOf(before));
        }
    }

    private long read(BookId book) {
        long[] sum = {0};
        Keys.scan(orders, Keys.sales(book).toKey(), (key, value) -> sum[0] += bytesOf(MemoryCodec.read(value, null)));
        Keys.scan(orders, Keys.olderSales(book).toKey(), (key, value) -> sum[0] += value.length);
        return sum[0];
    }

    private static long bytesOf(Memory memory) {
        return memory.hasSales() ? BYTES_PER_ITEM + memory.heapBytes() : 0;
    }
}
