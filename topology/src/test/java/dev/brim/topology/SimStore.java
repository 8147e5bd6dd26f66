package dev.brim.topology;

import dev.brim.topology.store.Keys;
import dev.brim.topology.task.FlushHook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;

/** A store of the simulation, with the changelog behind it and the copies that instances keep on disk. */
final class SimStore extends InMemoryKeyValueStore {
    /** One partition of a changelog topic, by offset. */
    static final class Changelog {
        private final TreeMap<Long, KeyValue<Bytes, byte[]>> records = new TreeMap<>();
        private long end;

        void append(Bytes key, byte[] value) {
            records.put(end++, KeyValue.pair(key, value));
        }

        /** As Kafka does once {@code delete.retention.ms} has passed. */
        void compact() {
            Map<Bytes, Long> last = new TreeMap<>();
            records.forEach((offset, record) -> last.put(record.key, offset));
            records.entrySet()
                    .removeIf(record -> record.getValue().value == null
                            || !last.get(record.getValue().key).equals(record.getKey()));
        }

        Map<Bytes, byte[]> content() {
            return new Copy().catchUp(this).entries;
        }
    }

    /** What a state folder has of one store. */
    static final class Copy {
        private final Map<Bytes, byte[]> entries = new TreeMap<>();
        private long offset;

        Copy catchUp(Changelog log) {
            log.records.tailMap(offset).values().forEach(record -> entries.compute(record.key, (k, v) -> record.value));
            offset = log.end;
            return this;
        }

        Copy duplicate() {
            Copy other = new Copy();
            other.entries.putAll(entries);
            other.offset = offset;
            return other;
        }
    }

    /** A cache that is full is flushed in the middle of a record. */
    private static final int CACHE_WRITES = 23;

    private final List<KeyValue<Bytes, byte[]>> uncommitted = new ArrayList<>();
    private final Changelog log;
    private Copy copy;
    private Runnable hook = () -> {};
    private int cachedWrites;

    SimStore(String name, Changelog log) {
        super(name);
        this.log = log;
    }

    /** Drops what was not committed, and restores on top of a copy. Whoever holds this store sees the result. */
    void open(Copy onDisk) {
        cachedWrites = 0;
        uncommitted.clear();
        List<Bytes> keys = new ArrayList<>();
        Keys.scan(this, Keys.ALL, (key, value) -> keys.add(key));
        keys.forEach(key -> super.put(key, null));
        copy = onDisk.catchUp(log);
        copy.entries.forEach(super::put);
    }

    /** Only a write since the last flush reaches the hook, as with Streams' cache. */
    void flushCache() {
        if (cachedWrites > 0) {
            cachedWrites = 0;
            hook.run();
        }
    }

    void commitWrites() {
        if (!uncommitted.isEmpty()) {
            uncommitted.forEach(write -> log.append(write.key, write.value));
            uncommitted.clear();
            copy.catchUp(log);
        }
    }

    /** A change that reaches neither the changelog nor the heap. */
    void damage(Bytes key, byte[] value) {
        super.put(key, value);
        copy.entries.compute(key, (k, v) -> value);
    }

    @Override
    public synchronized void put(Bytes key, byte[] value) {
        uncommitted.add(KeyValue.pair(key, value));
        super.put(key, value);
        if (++cachedWrites == CACHE_WRITES) {
            flushCache();
        }
    }

    @Override
    @SuppressWarnings("unchecked")
    public <R> QueryResult<R> query(Query<R> query, PositionBound bound, QueryConfig config) {
        hook = ((FlushHook) query).work();
        return (QueryResult<R>) QueryResult.forResult(true);
    }

    @Override
    public boolean persistent() {
        return true;
    }
}
