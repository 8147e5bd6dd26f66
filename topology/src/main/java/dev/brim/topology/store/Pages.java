package dev.brim.topology.store;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A store of pages that keeps those last written at hand. Appending reads the page that was last written for its book,
 * and an array answers that several times faster than the store's own cache.
 */
public final class Pages {
    private static final int MOST_BYTES = 3 << 20;

    /** Room for a page of usual names. */
    private static final int MAX_PAGE_BYTES = 1_500;

    private final KeyValueStore<Bytes, byte[]> store;
    private final AtHand atHand = new AtHand(MOST_BYTES, MAX_PAGE_BYTES);

    /** Nobody else may write the same keys. */
    public Pages(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    byte @Nullable [] get(Bytes key) {
        return atHand.get(key, store);
    }

    /** Null deletes the page, without the read that the store's own delete begins with. */
    void put(Bytes key, byte @Nullable [] page) {
        atHand.note(key, page);
        store.put(key, page);
    }
}
