package dev.brim.topology.store;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A store of pages that keeps those last written at hand. Appending reads the page that was last written for its book,
 * and an array answers that several times faster than the store's own cache.
 */
public final class Pages {
    private static final int PLACES = 1 << 11;

    /** Bounds the heap that the pages at hand take, whatever the length of the names in them. */
    private static final int MAX_BYTES = 1_500;

    private final KeyValueStore<Bytes, byte[]> store;
    private final @Nullable Bytes[] keys = new Bytes[PLACES];
    private final byte[] @Nullable [] values = new byte[PLACES][];

    /** Nobody else may write the same keys. */
    public Pages(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    byte @Nullable [] get(Bytes key) {
        int place = place(key);
        return key.equals(keys[place]) ? values[place] : store.get(key);
    }

    /** Null deletes the page, without the read that the store's own delete begins with. */
    void put(Bytes key, byte @Nullable [] page) {
        int place = place(key);
        boolean fits = page == null || page.length <= MAX_BYTES;
        keys[place] = fits ? key : null;
        values[place] = fits ? page : null;
        store.put(key, page);
    }

    private static int place(Bytes key) {
        return ((key.hashCode() * 0x9E3779B9) >>> 16) % PLACES;
    }
}
