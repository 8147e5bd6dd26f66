package dev.brim.topology.output;

import dev.brim.topology.task.FlushHook;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Lets a store take a {@link FlushHook}, whose work is then done before each write that its cache passes on. */
final class FlushHooks implements Interceptor {
    private Runnable work = () -> {};

    private FlushHooks() {}

    /** The store must have a cache before it. */
    static KeyValueStore<Bytes, byte[]> around(KeyValueStore<Bytes, byte[]> store) {
        return Interceptor.before(store, KeyValueStore.class, new FlushHooks());
    }

    @Override
    public @Nullable Object intercept(String method, Object[] arguments, Call call) throws Throwable {
        if (method.equals("query") && arguments[0] instanceof FlushHook hook) {
            work = hook.work();
            return QueryResult.forResult(true);
        }
        if (method.equals("put")) {
            work.run();
        }
        return call.proceed();
    }
}
