package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.stock.Claim;
import dev.brim.topology.store.codec.ClaimCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The claims of each item, in pages. Adding one rewrites only the last page, which is never deleted. A full page gets a
 * key of its own, and expires like an order.
 */
final class Journal {
    /** Every sale rewrites a page, so they are short. */
    private static final int PAGE_SIZE = 8;

    /** Reading so many one by one is quicker than a scan. */
    private static final int FEW_PAGES = 4;

    private final KeyValueStore<Bytes, byte[]> orders;
    private final Consumer<Bytes> expiry;

    /** {@code expiry} takes the key of each full page. */
    Journal(KeyValueStore<Bytes, byte[]> orders, Consumer<Bytes> expiry) {
        this.orders = orders;
        this.expiry = expiry;
    }

    /** How many claims an item has ever had. */
    static long count(ReadOnlyKeyValueStore<Bytes, byte[]> orders, BookId book, String item) {
        return ClaimCodec.count(orders.get(Keys.claims(book, item).toKey()));
    }

    /** Those that are remembered, but for the first so many that were ever made. */
    static List<Claim> read(ReadOnlyKeyValueStore<Bytes, byte[]> orders, BookId book, String item, long skipped) {
        Bytes lastKey = Keys.claims(book, item).toKey();
        byte[] last = orders.get(lastKey);
        List<Claim> claims = new ArrayList<>();
        Consumer<byte @Nullable []> add = page -> {
            if (page != null) {
                List<Claim> own = ClaimCodec.read(page);
                int kept = (int) Math.max(0, Math.min(own.size(), ClaimCodec.count(page) - skipped));
                claims.addAll(own.subList(own.size() - kept, own.size()));
            }
        };
        long fullPages = (ClaimCodec.count(last) - 1) / PAGE_SIZE;
        if (fullPages <= FEW_PAGES) {
            for (long page = 1; page <= fullPages; page++) {
                add.accept(orders.get(Keys.claims(book, item).position(page).toKey()));
            }
        } else {
            // Another thread may have filled a page since the last was read.
            try (KeyValueIterator<Bytes, byte[]> pages = orders.range(
                    Keys.claims(book, item).position(1).toKey(),
                    Keys.claims(book, item).position(fullPages).toKey())) {
                pages.forEachRemaining(page -> add.accept(page.value));
            }
        }
        add.accept(last);
        return claims;
    }

    void add(BookId book, String item, Claim claim) {
        Bytes key = Keys.claims(book, item).toKey();
        byte[] page = orders.get(key);
        long count = ClaimCodec.count(page);
        boolean isFull = page != null && count % PAGE_SIZE == 0;
        if (isFull) {
            Bytes own = Keys.claims(book, item).position(count / PAGE_SIZE).toKey();
            orders.put(own, page);
            expiry.accept(own);
        }
        orders.put(key, ClaimCodec.append(isFull ? null : page, count + 1, claim));
    }
}
