package dev.brim.topology.clock;

import dev.brim.engine.Engine;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.orders.When;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.UploadMark;
import dev.brim.topology.task.WorkBudget;
import java.util.UUID;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The wall clock. A punctuator runs ahead of unread input, so a book is not ordered just because it is due. That
 * begins a round of {@link Ticks}; when they are back, the books that were due at its start are ordered, dated now.
 */
public final class WallTimekeeper implements Timekeeper {
    private static final Logger LOG = LoggerFactory.getLogger(WallTimekeeper.class);

    /** After a stall this long, strays for this task may be waiting in the backlog of any partition. */
    private static final long STALL_MILLIS = 10_000;

    /** A dead partition, or producers that back-date their records under constant lag, could hold a tick for ever. */
    private static final long MAX_TICK_WAIT_MILLIS = 15 * 60_000;

    private final ProcessingContext context;
    private final Engine engine;
    private final Ticks ticks;
    private final UploadsUnderWay uploads = new UploadsUnderWay();

    private long nowMillis;
    private long lastPunctuationMillis;
    private long awakeSinceMillis;
    private boolean askAllPartitions = true;

    /** The ticks are back, and some of the books that were due when they left are still to be woken. */
    private boolean waking;

    /** A change moves a due book's timer up to the book's new time, so the first due time is noted here. */
    private long dueSinceMillis = Times.NEVER;

    public WallTimekeeper(ProcessingContext context, Engine engine, Ticks ticks) {
        this.context = context;
        this.engine = engine;
        this.ticks = ticks;
    }

    @Override
    public long nowMillis() {
        nowMillis = Math.max(nowMillis, context.currentSystemTimeMs());
        return nowMillis;
    }

    @Override
    public long latestPastMillis() {
        return nowMillis();
    }

    /** Throughout a round, books stay at its start. Otherwise a busy book would be ahead of every round. */
    @Override
    public long changeMillis() {
        if (engine.nextWakeMillis() <= nowMillis()) {
            dueSinceMillis = attentionMillis();
        }
        return ticks.areAway() || waking ? ticks.sentMillis() : nowMillis;
    }

    @Override
    public long attentionMillis() {
        return Math.min(dueSinceMillis, engine.nextWakeMillis());
    }

    @Override
    public boolean isOver(long endMillis, long cutoffMillis) {
        return endMillis <= cutoffMillis;
    }

    @Override
    public When when(long timestampMillis, @Nullable Long statedMillis) {
        return new When(Math.min(arrivalOfStamp(timestampMillis), nowMillis()), nowMillis(), changeMillis());
    }

    @Override
    public long arrivalOfStamp(long timestampMillis) {
        return timestampMillis == Inbound.UNSTAMPED ? nowMillis() : timestampMillis;
    }

    @Override
    public Request clamp(Request request) {
        return request.arrivalMillis() > nowMillis() ? request.arrivingAt(nowMillis()) : request;
    }

    @Override
    public Outcome apply(Request request, long timestampMillis, WorkBudget budget) {
        // An old timestamp is believed only while an outage or lag explains it: a producer can also set it at will.
        boolean hasWaited = timestampMillis != Inbound.UNSTAMPED
                && (hasStalled()
                        || (askAllPartitions && ticks.areAway())
                        || nowMillis - Math.max(timestampMillis, awakeSinceMillis) <= MAX_TICK_WAIT_MILLIS);
        return engine.acceptLate(request, hasWaited ? timestampMillis : nowMillis, changeMillis());
    }

    @Override
    public void punctuate() {
        if (hasStalled()) {
            // What was read before the stall is stale now: cancellations may have come since.
            askAllPartitions = true;
            awakeSinceMillis = nowMillis;
            ticks.giveUp();
            waking = false;
        }
        lastPunctuationMillis = nowMillis;
        if (ticks.areAway() && nowMillis - ticks.sentMillis() > MAX_TICK_WAIT_MILLIS) {
            LOG.warn(
                    "Task {} has waited {} for its tick from partitions {}, and orders without it",
                    context.taskId(),
                    Times.describeSpan(nowMillis - ticks.sentMillis()),
                    ticks.awaited());
            ticks.giveUp();
            beginWaking();
        }
        if (ticks.areAway() || waking) {
            ticks.repeatIfLong();
        } else if (engine.nextWakeMillis() <= context.currentSystemTimeMs()) {
            ticks.send(askAllPartitions);
        } else {
            dueSinceMillis = Times.NEVER;
        }
    }

    @Override
    public void answered(UUID life, long number) {
        if (ticks.answered(life, number)) {
            beginWaking();
        }
    }

    @Override
    public void uploaded(UploadMark mark, String topic) {
        uploads.read(mark, topic, nowMillis());
    }

    @Override
    public boolean wake(WorkBudget budget) {
        if (!waking || hasStalled() || uploads.holdOrders(nowMillis)) {
            return true;
        }
        while (engine.nextWakeMillis() <= ticks.sentMillis()) {
            if (!budget.take()) {
                return false;
            }
            engine.wakeNext(ticks.sentMillis(), nowMillis());
            context.commit();
        }
        waking = false;
        dueSinceMillis = Times.NEVER;
        uploads.served();
        return true;
    }

    private void beginWaking() {
        askAllPartitions = false;
        waking = true;
    }

    private boolean hasStalled() {
        return nowMillis() - lastPunctuationMillis > STALL_MILLIS;
    }
}
