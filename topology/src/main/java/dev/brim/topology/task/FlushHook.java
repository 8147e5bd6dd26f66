package dev.brim.topology.task;

import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;

/**
 * Work to be done whenever Streams flushes a store's cache. Streams tells a processor of no commit, but it flushes every
 * cache that has a write before each. This is a query, since nothing else of ours gets through its layers to the store.
 */
public record FlushHook(Runnable work) implements Query<Boolean> {
    /** Replaces the store's last hook. Returns false if the store takes none. */
    public boolean attachTo(StateStore store) {
        return store.query(this, PositionBound.unbounded(), new QueryConfig(false))
                .isSuccess();
    }
}
