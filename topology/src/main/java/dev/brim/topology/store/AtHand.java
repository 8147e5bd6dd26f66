package dev.brim.topology.store;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Some values of a store, kept in the heap: an array answers many times faster. A key pushes out whichever had its place.
 * It takes no heap until it is used.
 */
final class AtHand {
    /** Two arrays, and the key's wrapper. */
    private static final int OVERHEAD_BYTES = 56;

    /** A request, or a shelf with a batch or two, under usual names. */
    private static final int USUAL_ENTRY_BYTES = 200;

    /** Room for a page of open requests. */
    private static final int MAX_ENTRY_BYTES = 1_600;

    private final int places;
    private @Nullable Bytes[] keys = new Bytes[0];
    private byte[] @Nullable [] values = new byte[0][];
    private long freeBytes;

    AtHand(long mostBytes) {
        places = (int) Math.max(1, Math.min(1 << 20, mostBytes / USUAL_ENTRY_BYTES));
        freeBytes = mostBytes - (long) Long.BYTES * places;
    }

    /** The value at hand, or else the store's, which is then kept. */
    byte @Nullable [] get(Bytes key, ReadOnlyKeyValueStore<Bytes, byte[]> store) {
        if (has(key)) {
            return values[place(key)];
        }
        byte[] value = store.get(key);
        note(key, value);
        return value;
    }

    /** To be called with every write. */
    void update(Bytes key, byte @Nullable [] value) {
        if (has(key)) {
            note(key, value);
        }
    }

    /** Null stands for no value. */
    void note(Bytes key, byte @Nullable [] value) {
        if (keys.length == 0) {
            keys = new Bytes[places];
            values = new byte[places][];
        }
        int place = place(key);
        freeBytes += bytesOf(keys[place], values[place]);
        boolean fits = bytesOf(key, value) <= Math.min(MAX_ENTRY_BYTES, freeBytes);
        keys[place] = fits ? key : null;
        values[place] = fits ? value : null;
        freeBytes -= fits ? bytesOf(key, value) : 0;
    }

    private boolean has(Bytes key) {
        Bytes there = keys.length == 0 ? null : keys[place(key)];
        return there != null && there.hashCode() == key.hashCode() && there.equals(key);
    }

    private int place(Bytes key) {
        return (int) ((((key.hashCode() * 0x9E3779B97F4A7C15L) >>> 32) * places) >>> 32);
    }

    private static long bytesOf(@Nullable Bytes key, byte @Nullable [] value) {
        return key == null ? 0 : OVERHEAD_BYTES + (long) key.get().length + (value == null ? 0 : value.length);
    }
}
