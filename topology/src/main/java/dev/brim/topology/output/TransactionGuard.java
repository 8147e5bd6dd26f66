package dev.brim.topology.output;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets a stream thread's producer write nothing once one of its transactions has failed.
 *
 * <p>A thread's tasks share one transaction. Streams does not always rewind them all when it aborts that, or when the
 * commit times out. The others go on as if their orders had been written, and the next commit closes the requests of
 * orders that nobody will ever read. Told that it is fenced, Streams begins all the thread's tasks from their last
 * commit, with a new producer.
 */
public final class TransactionGuard {
    private static final Logger LOG = LoggerFactory.getLogger(TransactionGuard.class);
    private static final String WHY = "Brim rejoins its group to do again what a failed transaction had done";

    /** A transaction takes on further work for one part in this many of its timeout. */
    private static final int TIMEOUT_SHARE = 6;

    private static final int DEFAULT_TIMEOUT_MILLIS = 10_000;

    private static final ThreadLocal<@Nullable TransactionGuard> OF_THREAD = new ThreadLocal<>();
    private static final ThreadLocal<Boolean> HAS_WARNED = ThreadLocal.withInitial(() -> false);

    private volatile boolean hasFailed;
    private boolean hasRefused;

    private final long longestNanos;
    private final LongSupplier nanos;
    private boolean isOpen;
    private long beganNanos;

    private TransactionGuard(long longestNanos, LongSupplier nanos) {
        this.longestNanos = longestNanos;
        this.nanos = nanos;
    }

    /** With Streams' own timeout for a transaction. */
    public static Producer<byte[], byte[]> around(Producer<byte[], byte[]> producer) {
        return around(producer, Map.of(), System::nanoTime);
    }

    /** {@code settings} are those of the producer. */
    public static Producer<byte[], byte[]> around(
            Producer<byte[], byte[]> producer, Map<String, Object> settings, LongSupplier nanos) {
        Duration timeout = Duration.ofMillis(
                Long.parseLong(settings.getOrDefault(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, DEFAULT_TIMEOUT_MILLIS)
                        .toString()
                        .strip()));
        TransactionGuard guard = new TransactionGuard(timeout.toNanos() / TIMEOUT_SHARE, nanos);
        return Interceptor.before(producer, Producer.class, (method, arguments, call) -> guard.watch(method, call));
    }

    /** Call it as a task starts. A test driver has no stream thread, and loses nothing. */
    public static void warnIfMissing(ProcessingContext task) {
        if (ofThisThread() != null
                || HAS_WARNED.get()
                || !Thread.currentThread().getName().contains("-StreamThread-")) {
            return;
        }
        HAS_WARNED.set(true);
        LOG.warn(
                StreamsConfig.EXACTLY_ONCE_V2.equals(task.appConfigs().get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG))
                        ? "Give KafkaStreams a dev.brim.topology.BrimClients, or it can lose an order"
                        : "Set processing.guarantee=exactly_once_v2, and give KafkaStreams a dev.brim.topology.BrimClients, or a crash can lose or double an order");
    }

    /** Whether this stream thread's tasks must begin again before they do anything. */
    public static boolean hasFailedHere() {
        TransactionGuard guard = ofThisThread();
        return guard != null && guard.hasFailed;
    }

    /**
     * Whether this stream thread must commit before it begins more. One review can take seconds, and a transaction with one
     * for each of many tasks would time out, each time that it was tried.
     */
    public static boolean isOverdueHere() {
        TransactionGuard guard = ofThisThread();
        return guard != null && guard.isOpen && guard.nanos.getAsLong() - guard.beganNanos > guard.longestNanos;
    }

    /** What makes Streams begin them again. */
    public static TaskMigratedException refusalHere() {
        return new TaskMigratedException(requireNonNull(ofThisThread()).refusal());
    }

    static @Nullable TransactionGuard ofThisThread() {
        return OF_THREAD.get();
    }

    boolean hasFailed() {
        return hasFailed;
    }

    private @Nullable Object watch(String method, Interceptor.Call call) throws Throwable {
        if (hasFailed) {
            refuse(method, call);
        }
        switch (method) {
            case "initTransactions" -> OF_THREAD.set(this);
            case "beginTransaction" -> {
                isOpen = true;
                beganNanos = nanos.getAsLong();
            }
            // Also if the call fails, for Streams goes on regardless.
            case "abortTransaction" -> hasFailed = true;
            case "sendOffsetsToTransaction", "commitTransaction" -> {
                isOpen = false;
                try {
                    return call.proceed();
                } catch (RuntimeException e) {
                    hasFailed = true;
                    throw e;
                }
            }
            default -> {}
        }
        return call.proceed();
    }

    /** Each refusal has the form in which Streams takes it for a fence. */
    private void refuse(String method, Interceptor.Call call) throws Throwable {
        switch (method) {
            case "beginTransaction", "sendOffsetsToTransaction", "commitTransaction" ->
                throw new ProducerFencedException(refusal());
            case "send" -> throw new KafkaException(new ProducerFencedException(refusal()));
            case "flush" -> {
                // A task with no offsets and nothing left to send commits its local stores after this call alone.
                call.proceed();
                throw new TaskMigratedException(refusal());
            }
            default -> {}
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
