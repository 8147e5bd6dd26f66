package dev.brim.topology;

import static java.util.Objects.requireNonNull;

import dev.brim.topology.intake.Stamps;
import dev.brim.topology.output.TransactionGuard;
import dev.brim.topology.store.Census;
import dev.brim.topology.store.OutOfStepException;
import dev.brim.topology.store.Rebuilds;
import dev.brim.topology.store.TaskStores;
import dev.brim.topology.task.Inbound;
import java.time.Duration;
import java.util.Set;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ties a {@link Partition} to the life cycle of a task. After an aborted transaction Streams initialises the same
 * processor again and keeps its punctuators, so nothing in the heap may outlive {@link #close}.
 */
final class BrimProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(BrimProcessor.class);
    private static final Duration INTERVAL = Duration.ofMillis(20);

    private final Setup setup;
    private @Nullable ProcessorContext<byte[], byte[]> context;
    private @Nullable Cancellable punctuator;

    /** Null also in a life that must end before it does anything. */
    private @Nullable Partition partition;

    private boolean needsRewind;

    BrimProcessor(Setup setup) {
        this.setup = setup;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        TransactionGuard.warnIfMissing(context);
        // A revived task has rewound its consumer. A new one, which has a new processor, may not have.
        if (this.context != null) {
            setup.fetched().rewound(context.taskId().partition());
        }
        this.context = context;
        TaskStores stores = new TaskStores(context, setup.heapShareBytes());
        needsRewind = setup.fetched().isAheadOf(context.taskId().partition(), stores.progress);
        if (!needsRewind) {
            Census census = new Census(stores.cups, stores.books, stores.orders);
            // A store that is not kept on disk has just been read whole from its changelog.
            if (!stores.cups.persistent() || setup.rebuilds().trusts(context, census)) {
                partition = new Partition(context, setup, stores, census);
            }
        }
        punctuator = context.schedule(INTERVAL, PunctuationType.WALL_CLOCK_TIME, millis -> punctuate());
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = requireNonNull(context).recordMetadata().orElseThrow();
        try {
            live().receive(new Inbound(
                    record.key(),
                    record.value(),
                    record.headers(),
                    origin.topic(),
                    origin.partition(),
                    origin.offset(),
                    Stamps.restore(record)));
        } catch (OutOfStepException e) {
            throw abort(e);
        }
    }

    @Override
    public void close() {
        if (punctuator != null) {
            punctuator.cancel();
            punctuator = null;
        }
        if (partition != null) {
            partition.close();
            partition = null;
        }
    }

    private void punctuate() {
        try {
            live().punctuate();
        } catch (OutOfStepException e) {
            throw abort(e);
        }
    }

    /** These exceptions would be fatal if {@code init} threw them. */
    private Partition live() {
        if (TransactionGuard.hasFailedHere()) {
            setup.fetched().allRewound();
            throw TransactionGuard.refusalHere();
        }
        if (needsRewind) {
            throw rejoin("to read again what an aborted transaction had read", null);
        }
        if (partition == null) {
            setup.monitor().add(Monitor.Count.REBUILDS, 1);
            // Streams answers by wiping and restoring the stores.
            throw new TaskCorruptedException(Set.of(requireNonNull(context).taskId()));
        }
        return partition;
    }

    /**
     * Streams tries to commit the thread's other tasks before it wipes a corrupted one, and with them whatever that one
     * has written in their shared transaction. So this only aborts, and the wipe follows in the next life.
     */
    private TaskMigratedException abort(OutOfStepException cause) {
        ProcessorContext<byte[], byte[]> task = requireNonNull(context);
        Rebuilds.reject(task.taskId(), task.stateDir(), "no order was written, since " + cause.getMessage());
        return rejoin("to abort its transaction", cause);
    }

    /** Streams answers by aborting the thread's transaction, and beginning all its tasks from their last commit. */
    private TaskMigratedException rejoin(String why, @Nullable Throwable cause) {
        LOG.info("Brim rejoins its group {}", why);
        setup.fetched().allRewound();
        return new TaskMigratedException("Brim rejoins its group " + why, cause);
    }
}
