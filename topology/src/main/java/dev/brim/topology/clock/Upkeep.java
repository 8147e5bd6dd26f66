package dev.brim.topology.clock;

import dev.brim.topology.store.Expiry;
import dev.brim.topology.store.Leftovers;
import dev.brim.topology.store.Lifetimes;
import dev.brim.topology.store.TaskState;
import dev.brim.topology.task.WorkBudget;
import java.util.UUID;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Forgets what is older than the retention. Age counts up to the moment to which every partition's input is known to
 * have been read, and not up to now: a revision that was sent in time must still find its request after an outage.
 */
public final class Upkeep {
    // Every round has each task ask every partition, so they are rare: things outstay the retention by a twentieth.
    private static final int ROUNDS_PER_RETENTION = 20;
    private static final long SHORTEST_PAUSE_MILLIS = 1_000;
    private static final long LONGEST_PAUSE_MILLIS = 60 * 60_000;

    private final ProcessingContext context;
    private final Ticks ticks;
    private final Expiry expiry;
    private final Lifetimes lifetimes;
    private final Timekeeper time;
    private final TaskState state;
    private final Leftovers leftovers;
    private final long retentionMillis;
    private final long pauseMillis;
    private boolean working;

    public Upkeep(
            ProcessingContext context,
            Ticks ticks,
            Timekeeper time,
            TaskState state,
            Expiry expiry,
            Lifetimes lifetimes,
            Leftovers leftovers,
            long retentionMillis) {
        this.time = time;
        this.state = state;
        this.lifetimes = lifetimes;
        this.context = context;
        this.ticks = ticks;
        this.expiry = expiry;
        this.leftovers = leftovers;
        this.retentionMillis = retentionMillis;
        pauseMillis =
                Math.max(SHORTEST_PAUSE_MILLIS, Math.min(retentionMillis / ROUNDS_PER_RETENTION, LONGEST_PAUSE_MILLIS));
    }

    /** Unlike an order, this waits for its ticks however long they take. */
    public void punctuate() {
        if (ticks.areAway()) {
            ticks.repeatIfLong();
        } else if (!working && context.currentSystemTimeMs() - ticks.sentMillis() >= pauseMillis) {
            ticks.send(true);
        }
    }

    public void answered(UUID life, long number) {
        if (ticks.answered(life, number)) {
            working = true;
            leftovers.begin();
        }
    }

    /** Returns whether nothing is left to do until the next round. */
    public boolean proceed(WorkBudget budget) {
        long cutoffMillis = ticks.sentMillis() - retentionMillis;
        if (working
                && expiry.run(cutoffMillis, lifetimes, endMillis -> time.isOver(endMillis, cutoffMillis), budget)
                && leftovers.sweep(cutoffMillis, budget)) {
            state.forgottenUpTo(cutoffMillis);
            working = false;
        }
        return !working;
    }
}
