package dev.brim.topology;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.ClockType;
import dev.brim.engine.Load;
import dev.brim.engine.Times;
import dev.brim.serde.RegistryUnavailableException;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the tasks of one instance share with each other and with other threads: counts, the room for open requests,
 * and whether the registry answers. Counts include work whose transaction was later aborted and done again.
 */
public final class Monitor {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final long FIRST_RETRY_MILLIS = 100;
    private static final long LONGEST_RETRY_MILLIS = 5_000;

    /** Terms may pass the limit by one part in this many, so that an instance full of requests can be repriced. */
    private static final int TERMS_RESERVE_SHARE = 32;

    /** Copies of what the stores have may fill the room up to this share. */
    private static final double COPIES_SHARE = 0.75;

    /** The events that are counted. */
    public enum Count {
        ACCEPTED,
        IGNORED,
        FORWARDED,
        ORDERS,
        ORDERED_UNITS,
        PUNCTUATION_NANOS,
        /** Local copies of a partition's stores that could not be trusted, and were read again from Kafka. */
        REBUILDS,
        DRAWN_UNITS,
        /** Ordered units whose notice was shorter than the lead time, so that they miss their deadline. */
        SHORT_NOTICE_UNITS,
        CANCELLED_AFTER_ORDER_UNITS
    }

    /** The parts of the cost of orders and of stock. */
    public enum Cost {
        JOINT,
        ITEM,
        HOLDING,
        BACKLOG
    }

    private final long maxOpenRequests;
    private final long maxHeapBytes;
    private final long maxBytesWithCopies;
    private final Map<Count, LongAdder> counts = each(Count.class, LongAdder::new);
    private final Map<Cost, DoubleAdder> costs = each(Cost.class, DoubleAdder::new);
    private final Map<DeadLetters.Cause, LongAdder> deadLetters = each(DeadLetters.Cause.class, LongAdder::new);
    private final Set<Task> tasks = ConcurrentHashMap.newKeySet();
    private final AtomicLong openRequests = new AtomicLong();
    private final AtomicLong heapBytes = new AtomicLong();
    private final Map<Thread, String> outages = new ConcurrentHashMap<>();
    private final CountDownLatch stopping = new CountDownLatch(1);

    /** With room for as many open requests as fit in half the heap. */
    public Monitor() {
        this(Long.MAX_VALUE);
    }

    /** With room for this many open requests, if they fit in half the heap. */
    public Monitor(long maxOpenRequests) {
        this(maxOpenRequests, Runtime.getRuntime().maxMemory());
    }

    Monitor(long maxOpenRequests, long wholeHeapBytes) {
        this(maxOpenRequests, wholeHeapBytes, COPIES_SHARE);
    }

    Monitor(long maxOpenRequests, long wholeHeapBytes, double copiesShare) {
        maxBytesWithCopies = (long) (copiesShare * wholeHeapBytes / 2);
        this.maxOpenRequests = maxOpenRequests;
        this.maxHeapBytes = wholeHeapBytes / 2;
    }

    public long count(Count count) {
        return requireNonNull(counts.get(count)).sum();
    }

    public double cost(Cost part) {
        return requireNonNull(costs.get(part)).sum();
    }

    public long deadLetters(DeadLetters.Cause cause) {
        return requireNonNull(deadLetters.get(cause)).sum();
    }

    public long openRequests() {
        return openRequests.get();
    }

    public long openUnits() {
        return tasks.stream().mapToLong(task -> task.units).sum();
    }

    /** How much of the room for open requests and live terms is used; new requests are refused from 1. */
    public double roomUsed() {
        return Math.max((double) openRequests.get() / maxOpenRequests, (double) heapBytes.get() / maxHeapBytes);
    }

    /** How long ago the longest-waiting book should have had attention, or zero. */
    public long oldestOverdueTimerMillis() {
        return oldestOverdueTimerMillis(System.currentTimeMillis());
    }

    long oldestOverdueTimerMillis(long wallMillis) {
        return tasks.stream()
                .mapToLong(task ->
                        Math.max(0, (task.clock == ClockType.WALL ? wallMillis : task.nowMillis) - task.nextWakeMillis))
                .max()
                .orElse(0);
    }

    /** How many tasks have reached a moment and placed every order before it. */
    public long tasksSettledBefore(long millis) {
        return tasks.stream()
                .filter(task -> task.nowMillis >= millis && task.nextWakeMillis >= millis)
                .count();
    }

    /** What is wrong, while some thread waits for the registry. */
    public Optional<String> registryOutage() {
        return outages.values().stream().findAny();
    }

    /**
     * Runs a call that may need the registry, and tries again through any outage. It blocks the thread: passing over
     * a record could let an order overtake the cancellation in it.
     *
     * @throws InterruptException if {@link #stop} is called meanwhile
     */
    public <T> T awaitRegistry(Supplier<T> call) {
        for (long retryMillis = FIRST_RETRY_MILLIS; ; retryMillis = Math.min(2 * retryMillis, LONGEST_RETRY_MILLIS)) {
            try {
                T result = call.get();
                endOutage();
                return result;
            } catch (RuntimeException e) {
                if (!RecordSerdes.isOutage(e)) {
                    endOutage();
                    throw e;
                }
                // Only our own messages are known to be free of secrets.
                String problem = e instanceof RegistryUnavailableException
                        ? String.valueOf(e.getMessage())
                        : "the schema registry is unavailable (" + e.getClass().getSimpleName() + ")";
                if (!problem.equals(outages.put(Thread.currentThread(), problem))) {
                    LOG.warn("Waiting, and losing nothing: {}", problem);
                }
                pause(retryMillis);
            }
        }
    }

    /** Ends every wait for the registry, so that the instance can close. */
    public void stop() {
        stopping.countDown();
    }

    private void endOutage() {
        if (!outages.isEmpty() && outages.remove(Thread.currentThread()) != null) {
            LOG.info("The schema registry answers again");
        }
    }

    private void pause(long millis) {
        try {
            if (stopping.await(millis, TimeUnit.MILLISECONDS)) {
                throw new InterruptException("stopped while waiting for the schema registry");
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    void add(Count count, long amount) {
        requireNonNull(counts.get(count)).add(amount);
    }

    void refused(DeadLetters.Cause cause) {
        requireNonNull(deadLetters.get(cause)).increment();
    }

    void add(Cost part, BigDecimal amount) {
        requireNonNull(costs.get(part)).add(amount.doubleValue());
    }

    @Nullable
    String shortage() {
        if (openRequests.get() >= maxOpenRequests) {
            return "this instance has " + openRequests + " open requests; the limit is " + maxOpenRequests;
        }
        if (heapBytes.get() >= maxHeapBytes) {
            return "this instance's " + openRequests + " open requests and its live terms take about "
                    + (heapBytes.get() >> 20) + " MB; the limit is half the heap, " + (maxHeapBytes >> 20) + " MB";
        }
        return null;
    }

    /** Whether books should drop their copies, given some bytes that have not been published. */
    boolean isShortOfRoom(long moreBytes) {
        return heapBytes.get() + moreBytes > maxBytesWithCopies;
    }

    /** A review has all of a book's items in the heap at once, beside the copies that other books keep. */
    long maxBookBytes() {
        return maxHeapBytes / 2;
    }

    /** A list is in the heap up to three times while it replaces another. */
    long maxTermsListBytes() {
        return maxHeapBytes / 4;
    }

    /** Null if live terms may grow by so much. */
    @Nullable
    String termsShortage(long growthBytes) {
        if (growthBytes <= 0 || heapBytes.get() + growthBytes <= maxHeapBytes + maxHeapBytes / TERMS_RESERVE_SHARE) {
            return null;
        }
        return "these terms need about " + (growthBytes >> 10) + " KB more, and this instance's open requests and live"
                + " terms take " + (heapBytes.get() >> 20) + " MB; the limit is half the heap, " + (maxHeapBytes >> 20)
                + " MB";
    }

    int taskCount() {
        return tasks.size();
    }

    Task startTask(ClockType clock) {
        Task task = new Task(clock);
        tasks.add(task);
        return task;
    }

    private static <K extends Enum<K>, V> Map<K, V> each(Class<K> type, Supplier<V> create) {
        Map<K, V> map = new EnumMap<>(type);
        EnumSet.allOf(type).forEach(key -> map.put(key, create.get()));
        return map;
    }

    /** One task's share, written by its stream thread. */
    final class Task {
        private final ClockType clock;
        private long requests;
        private long bytes;
        private long shortNoticeUnits;
        private long cancelledUnits;
        private volatile long units;
        private volatile long nextWakeMillis = Times.NEVER;
        private volatile long nowMillis;

        private Task(ClockType clock) {
            this.clock = clock;
        }

        void publish(Load load, long attentionMillis, long nowMillis) {
            share(load.requests(), load.heapBytes());
            if (load.shortNoticeUnits() != shortNoticeUnits || load.cancelledAfterOrderUnits() != cancelledUnits) {
                add(Count.SHORT_NOTICE_UNITS, load.shortNoticeUnits() - shortNoticeUnits);
                add(Count.CANCELLED_AFTER_ORDER_UNITS, load.cancelledAfterOrderUnits() - cancelledUnits);
                shortNoticeUnits = load.shortNoticeUnits();
                cancelledUnits = load.cancelledAfterOrderUnits();
            }
            units = load.units();
            nextWakeMillis = attentionMillis;
            this.nowMillis = nowMillis;
        }

        void close() {
            share(0, 0);
            tasks.remove(this);
        }

        private void share(long nowRequests, long nowBytes) {
            openRequests.addAndGet(nowRequests - requests);
            heapBytes.addAndGet(nowBytes - bytes);
            requests = nowRequests;
            bytes = nowBytes;
        }
    }
}
