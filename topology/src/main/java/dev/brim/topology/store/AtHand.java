package dev.brim.topology.store;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Some values of a store, kept in the heap: an array answers many times faster. A key pushes out whichever had its
 * place.
 */
final class AtHand {
    /** Two arrays, the key's wrapper, and the two references to them. */
    private static final int OVERHEAD_BYTES = 64;

    private final int places;
    private final int maxEntryBytes;
    private @Nullable Bytes[] keys = new Bytes[0];
    private byte[] @Nullable [] values = new byte[0][];

    /** It takes no heap until it is used. Entries of more than so many bytes are not kept. */
    AtHand(long mostBytes, int maxEntryBytes) {
        this.places = (int) Math.max(1, Math.min(1 << 20, mostBytes / (maxEntryBytes + OVERHEAD_BYTES)));
        this.maxEntryBytes = maxEntryBytes;
    }

    /** The value at hand, or else the store's. */
    byte @Nullable [] get(Bytes key, ReadOnlyKeyValueStore<Bytes, byte[]> store) {
        int place = place(key);
        return keys.length > 0 && key.equals(keys[place]) ? values[place] : store.get(key);
    }

    /** To be called with every write of a key that is read from here. Null stands for no value. */
    void note(Bytes key, byte @Nullable [] value) {
        if (keys.length == 0) {
            keys = new Bytes[places];
            values = new byte[places][];
        }
        int place = place(key);
        boolean fits = key.get().length + (value == null ? 0 : value.length) <= maxEntryBytes;
        keys[place] = fits ? key : null;
        values[place] = fits ? value : null;
    }

    private int place(Bytes key) {
        return (int) (((key.hashCode() * 0x9E3779B97F4A7C15L) >>> 33) % places);
    }
}
