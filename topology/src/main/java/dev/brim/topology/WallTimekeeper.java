package dev.brim.topology;

import dev.brim.engine.Engine;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.util.UUID;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The wall clock. A punctuator runs ahead of unread input, so it never orders. When something is due it sends a tick
 * through the internal topic; Streams merges inputs by timestamp, so the tick returns only after all that was written
 * before it. The books that were due by then are ordered, dated now.
 */
final class WallTimekeeper implements Timekeeper {
    private static final Logger LOG = LoggerFactory.getLogger(WallTimekeeper.class);

    /** After a stall this long, strays for this task may be waiting in the backlog of any partition. */
    private static final long STALL_MILLIS = 10_000;

    /** Producers that back-date their records, under constant lag, could hold a tick back for ever. */
    private static final long MAX_TICK_WAIT_MILLIS = 15 * 60_000;

    private final ProcessingContext context;
    private final Engine engine;
    private final Outbox outbox;
    private final int partitions;

    /** A tick from an earlier life of the task says nothing about what this one has read. */
    private final UUID life = UUID.randomUUID();

    private long nowMillis;
    private long lastPunctuationMillis;
    private boolean askAllPartitions = true;
    private long tickNumber;
    private long tickMillis;
    private long waitedMillis;
    private int answersAwaited;

    /** All input up to this moment has been applied, and books due by it are still to be woken. */
    private long readMillis = -1;

    WallTimekeeper(ProcessingContext context, Engine engine, Outbox outbox, int partitions) {
        this.context = context;
        this.engine = engine;
        this.outbox = outbox;
        this.partitions = partitions;
    }

    @Override
    public long nowMillis() {
        nowMillis = Math.max(nowMillis, context.currentSystemTimeMs());
        return nowMillis;
    }

    @Override
    public long arrivalOfStamp(long timestampMillis) {
        return timestampMillis == Inbound.UNSTAMPED ? nowMillis() : timestampMillis;
    }

    @Override
    public Request clamp(Request request) {
        return request.arrivalMillis() > nowMillis() ? request.arrivingAt(nowMillis()) : request;
    }

    /** While a tick is away, books stay at its time. Otherwise a busy book would always be ahead of the last tick. */
    @Override
    public Outcome apply(Request request) {
        return engine.accept(request, answersAwaited > 0 ? tickMillis : nowMillis());
    }

    @Override
    public void punctuate(WorkBudget budget) {
        long sinceLastMillis = nowMillis() - lastPunctuationMillis;
        lastPunctuationMillis = nowMillis;
        if (sinceLastMillis > STALL_MILLIS) {
            // What was read before the stall is stale now: cancellations may have come since.
            askAllPartitions = true;
            answersAwaited = 0;
            readMillis = -1;
        } else if (answersAwaited > 0) {
            waitedMillis += sinceLastMillis;
            if (waitedMillis > MAX_TICK_WAIT_MILLIS) {
                LOG.warn(
                        "Task {} has waited {} for its tick, and orders without it",
                        context.taskId(),
                        Times.describeSpan(waitedMillis));
                answersAwaited = 0;
                readMillis = tickMillis;
            }
        }
        if (answersAwaited == 0 && wakeDueBooks(budget) && engine.nextWakeMillis() <= nowMillis) {
            sendTick();
        }
    }

    @Override
    public void answered(UUID ofLife, long number) {
        if (ofLife.equals(life)
                && number == tickNumber
                && answersAwaited > 0
                && --answersAwaited == 0
                && nowMillis() - lastPunctuationMillis <= STALL_MILLIS) {
            askAllPartitions = false;
            readMillis = tickMillis;
            wakeDueBooks(new WorkBudget());
            context.commit();
        }
    }

    /** Returns whether all of them have been woken. */
    private boolean wakeDueBooks(WorkBudget budget) {
        while (engine.nextWakeMillis() <= readMillis) {
            if (budget.isSpent()) {
                return false;
            }
            engine.wakeNext(readMillis, nowMillis());
            budget.spend();
        }
        readMillis = -1;
        return true;
    }

    private void sendTick() {
        int own = context.taskId().partition();
        Hop tick = new Hop.Tick(own, life, ++tickNumber);
        tickMillis = nowMillis;
        waitedMillis = 0;
        answersAwaited = askAllPartitions ? partitions : 1;
        for (int i = 0; i < answersAwaited; i++) {
            outbox.signal(tick, (own + i) % partitions);
        }
    }
}
