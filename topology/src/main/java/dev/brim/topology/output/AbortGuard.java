package dev.brim.topology.output;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets a stream thread's producer commit nothing once it has aborted a transaction.
 *
 * <p>A thread's tasks share one transaction, and Streams aborts it to wipe any one of them. It commits the others
 * first, but not during a rebalance. They then go on as if their orders had been written, and the next commit closes
 * the requests of orders that nobody will ever read. Refused that commit, Streams begins all the thread's tasks from
 * their last one, with a new producer.
 */
public final class AbortGuard implements InvocationHandler {
    private static final Logger LOG = LoggerFactory.getLogger(AbortGuard.class);
    private static final String WHY = "Brim rejoins its group to do again what an aborted transaction had done";

    /** Whether this thread's producer is guarded, or the log has said that it is not. */
    private static final ThreadLocal<Boolean> IS_SETTLED = ThreadLocal.withInitial(() -> false);

    private final Producer<byte[], byte[]> producer;
    private boolean hasAborted;
    private boolean hasRefused;

    private AbortGuard(Producer<byte[], byte[]> producer) {
        this.producer = producer;
    }

    /** A proxy, since {@code Producer} gains methods from one Kafka release to the next. */
    @SuppressWarnings("unchecked") // It passes on the same keys and values.
    public static Producer<byte[], byte[]> around(Producer<byte[], byte[]> producer) {
        return (Producer<byte[], byte[]>) Proxy.newProxyInstance(
                Producer.class.getClassLoader(), new Class<?>[] {Producer.class}, new AbortGuard(producer));
    }

    /** Call it on a stream thread, as a task starts. */
    public static void warnIfMissing(ProcessingContext task) {
        Object guarantee = task.appConfigs().get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG);
        if (!IS_SETTLED.get() && StreamsConfig.EXACTLY_ONCE_V2.equals(guarantee)) {
            IS_SETTLED.set(true);
            LOG.warn("On a real cluster, give KafkaStreams a dev.brim.topology.BrimClients, or it can lose an order");
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        String name = method.getName();
        if (name.equals("initTransactions")) {
            IS_SETTLED.set(true);
        } else if (name.equals("abortTransaction")) {
            // Also if the call fails, for Streams goes on regardless.
            hasAborted = true;
        } else if (hasAborted && name.equals("commitTransaction")) {
            throw new ProducerFencedException(refusal());
        } else if (hasAborted && name.equals("flush")) {
            // A task with no offsets and nothing left to send commits its local stores after this call alone.
            producer.flush();
            throw new TaskMigratedException(refusal());
        }
        try {
            return method.invoke(producer, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private String refusal() {
        if (!hasRefused) {
            hasRefused = true;
            LOG.info(WHY);
        }
        return WHY;
    }
}
