package dev.brim.topology.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A store that holds its writes until they are {@linkplain #drain drained}, and keeps some of what was read at hand. A
 * key that is written several times then reaches the changelog once, and RocksDB takes keys much faster in order than
 * as they come. Only for the stream thread, and nobody may write past it.
 */
public final class BufferedStore implements KeyValueStore<Bytes, byte[]> {
    private static final byte[] DELETED = {};

    /** A map's entry, two arrays and the key's wrapper. */
    private static final int OVERHEAD_BYTES = 100;

    private final KeyValueStore<Bytes, byte[]> store;
    private final AtHand atHand;
    private final long mostBytes;
    private final Runnable afterWrite;
    private Map<Bytes, byte[]> held = new HashMap<>();
    private long bytes;

    /** {@code afterWrite} must see to it that a drain comes before the commit. It may drain at once. With no bytes, nothing is held. */
    BufferedStore(KeyValueStore<Bytes, byte[]> store, AtHand atHand, long mostBytes, Runnable afterWrite) {
        this.store = store;
        this.atHand = atHand;
        this.mostBytes = mostBytes;
        this.afterWrite = afterWrite;
    }

    void drain() {
        if (held.isEmpty()) {
            return;
        }
        List<Map.Entry<Bytes, byte[]>> writes = new ArrayList<>(held.entrySet());
        writes.sort(Map.Entry.comparingByKey());
        writes.forEach(write -> store.put(write.getKey(), valueOf(write.getValue())));
        held = new HashMap<>(2 * writes.size());
        bytes = 0;
    }

    @Override
    public void put(Bytes key, byte @Nullable [] value) {
        atHand.update(key, value);
        if (mostBytes == 0) {
            store.put(key, value);
            return;
        }
        byte[] next = value == null ? DELETED : value;
        byte[] last = held.put(key, next);
        bytes += next.length + (last == null ? key.get().length + OVERHEAD_BYTES : -last.length);
        if (bytes > mostBytes) {
            drain();
        } else {
            afterWrite.run();
        }
    }

    @Override
    public byte @Nullable [] get(Bytes key) {
        byte[] value = held.get(key);
        return value == null ? atHand.get(key, store) : valueOf(value);
    }

    /** For a check that must not go by a copy. */
    byte @Nullable [] getAnew(Bytes key) {
        byte[] value = held.get(key);
        return value == null ? store.get(key) : valueOf(value);
    }

    /** For a value that will be read soon. */
    void putAtHand(Bytes key, byte[] value) {
        atHand.note(key, value);
        put(key, value);
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> range(@Nullable Bytes from, @Nullable Bytes to) {
        return drained().range(from, to);
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> all() {
        return drained().all();
    }

    @Override
    public long approximateNumEntries() {
        return drained().approximateNumEntries();
    }

    @Override
    public byte @Nullable [] putIfAbsent(Bytes key, byte[] value) {
        byte[] old = get(key);
        if (old == null) {
            put(key, value);
        }
        return old;
    }

    @Override
    public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
        entries.forEach(entry -> put(entry.key, entry.value));
    }

    @Override
    public byte @Nullable [] delete(Bytes key) {
        byte[] old = get(key);
        put(key, null);
        return old;
    }

    @Override
    public String name() {
        return store.name();
    }

    @Override
    public boolean persistent() {
        return store.persistent();
    }

    @Override
    public boolean isOpen() {
        return store.isOpen();
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        store.init(context, root);
    }

    @Override
    public void close() {
        store.close();
    }

    private KeyValueStore<Bytes, byte[]> drained() {
        drain();
        return store;
    }

    @SuppressWarnings("ReferenceEquality") // An empty value is no deletion.
    private static byte @Nullable [] valueOf(byte[] value) {
        return value == DELETED ? null : value;
    }
}
