package dev.brim.topology.output;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.state.KeyValueStore;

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

    /** A store that takes a hook. It must have a cache before it. */
    static KeyValueStore<Bytes, byte[]> takenBy(KeyValueStore<Bytes, byte[]> plain) {
        Runnable[] work = {() -> {}};
        return Interceptor.before(plain, KeyValueStore.class, (method, arguments, call) -> {
            if (method.equals("query") && arguments[0] instanceof FlushHook hook) {
                work[0] = hook.work;
                return QueryResult.forResult(true);
            }
            if (method.equals("put")) {
                work[0].run();
            }
            return call.proceed();
        });
    }
}
