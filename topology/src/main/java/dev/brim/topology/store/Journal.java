package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.stock.Claim;
import dev.brim.topology.store.codec.ClaimCodec;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * The claims of each item, in pages. Adding one rewrites only the last page, which is never deleted. A full page gets a
 * key of its own, and expires like an order.
 */
final class Journal {
    /** Every sale rewrites a page, so they are short. */
    private static final int PAGE_SIZE = 8;

    /** Room for a page under usual names. */
    private static final int MAX_CACHED_BYTES = 700;

    private final KeyValueStore<Bytes, byte[]> orders;
    private final Expiry expiry;
    private final AtHand lastPages;

    Journal(KeyValueStore<Bytes, byte[]> orders, Expiry expiry, long cacheBytes) {
        this.orders = orders;
        this.expiry = expiry;
        lastPages = new AtHand(cacheBytes, MAX_CACHED_BYTES);
    }

    /** How many claims an item has ever had. */
    static long count(ReadOnlyKeyValueStore<Bytes, byte[]> orders, BookId book, String item) {
        return ClaimCodec.count(orders.get(Keys.claims(book, item).toKey()));
    }

    /** Those that are remembered, but for the first so many that were ever made. */
    static List<Claim> read(ReadOnlyKeyValueStore<Bytes, byte[]> orders, BookId book, String item, long skipped) {
        Bytes lastKey = Keys.claims(book, item).toKey();
        List<Claim> claims = new ArrayList<>();
        List<Claim> last = new ArrayList<>();
        Keys.scan(orders, lastKey, (key, page) -> {
            List<Claim> own = ClaimCodec.read(page);
            int kept = (int) Math.max(0, Math.min(own.size(), ClaimCodec.count(page) - skipped));
            (key.equals(lastKey) ? last : claims).addAll(own.subList(own.size() - kept, own.size()));
        });
        claims.addAll(last);
        return claims;
    }

    void add(BookId book, String item, Claim claim) {
        Bytes key = Keys.claims(book, item).toKey();
        byte[] page = lastPages.get(key, orders);
        long count = ClaimCodec.count(page);
        boolean isFull = page != null && count % PAGE_SIZE == 0;
        if (isFull) {
            Bytes own = Keys.claims(book, item).position(count / PAGE_SIZE).toKey();
            orders.put(own, page);
            expiry.stored(own);
        }
        byte[] next = ClaimCodec.append(isFull ? null : page, count + 1, claim);
        lastPages.note(key, next);
        orders.put(key, next);
    }
}
