package dev.brim.topology.output;

import static java.util.Objects.requireNonNull;

import dev.brim.topology.BrimTopology;
import dev.brim.topology.store.Rebuilds;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Stores that are rebuilt if they keep the writes of a failed transaction. Streams commits a task's local stores as it
 * shuts down or gives the task away, even if Kafka has not committed. They would then show as ordered what never was.
 */
public final class GuardedStores implements KeyValueBytesStoreSupplier {
    private final KeyValueBytesStoreSupplier plain;

    public GuardedStores(KeyValueBytesStoreSupplier plain) {
        this.plain = plain;
    }

    @Override
    public String name() {
        return plain.name();
    }

    @Override
    public String metricsScope() {
        return plain.metricsScope();
    }

    @Override
    public KeyValueStore<Bytes, byte[]> get() {
        KeyValueStore<Bytes, byte[]> guarded = Interceptor.before(plain.get(), KeyValueStore.class, new Watch());
        return name().equals(BrimTopology.BOOKS) ? FlushHooks.around(guarded) : guarded;
    }

    private static final class Watch implements Interceptor {
        private volatile @Nullable StateStoreContext task;

        /** The guard of the writes since the last commit. Another thread may commit, so it cannot be looked up then. */
        private volatile @Nullable TransactionGuard writer;

        /** Streams asks for it with each write, and the store copies it each time. An older one only promises less. */
        private volatile @Nullable Object position;

        @Override
        public @Nullable Object intercept(String method, Object[] arguments, Call call) throws Throwable {
            switch (method) {
                case "init" -> {
                    task = (StateStoreContext) arguments[0];
                    writer = null;
                    position = null;
                }
                case "put", "putIfAbsent", "putAll", "delete" -> {
                    if (writer == null) {
                        writer = TransactionGuard.ofThisThread();
                    }
                }
                case "commit" -> {
                    rejectIfFailed();
                    writer = null;
                    position = null;
                }
                case "getPosition" -> {
                    Object known = position;
                    if (known == null) {
                        known = call.proceed();
                        position = known;
                    }
                    return known;
                }
                default -> {}
            }
            return call.proceed();
        }

        /** Refusing the commit would not do: a store without transactions has kept the writes already. */
        private void rejectIfFailed() {
            TransactionGuard guard = writer;
            if (guard != null && guard.hasFailed()) {
                StateStoreContext known = requireNonNull(task);
                Rebuilds.reject(known.taskId(), known.stateDir(), "it holds the writes of a failed transaction");
            }
        }
    }
}
