package dev.brim.topology.clock;

import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.orders.When;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.UploadMark;
import dev.brim.topology.task.WorkBudget;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What differs between the two clocks: which time a record is applied at, and when quiet books are woken. */
public interface Timekeeper {
    /** The task's time, which never moves back. */
    long nowMillis();

    /** Nothing that is said to have happened can be later than this. */
    long latestPastMillis();

    /** The time to which new terms move a book. */
    long changeMillis();

    /** Since when some book has needed attention, or when the first will. */
    long attentionMillis();

    /** Whether what has ended at some business time may be forgotten, with all that closed by a time on the wall clock. */
    boolean isOver(long endMillis, long cutoffMillis);

    /** The times for a command with this timestamp, which tells of something that happened at a moment, or of nothing. */
    When when(long timestampMillis, @Nullable Long statedMillis);

    /** The arrival of a request that states none, from its record's timestamp. */
    long arrivalOfStamp(long timestampMillis);

    /** The request with an arrival that this clock allows. */
    Request clamp(Request request);

    /** Offers a request to the engine at the right time; null if the budget ran out before it was applied. */
    @Nullable
    Outcome apply(Request request, long timestampMillis, WorkBudget budget);

    /** Called every few milliseconds. */
    void punctuate();

    /** Wakes the books whose time has come, as far as the budget goes; true if that is all of them. */
    boolean wake(WorkBudget budget);

    /** A request with this arrival has been accepted, now or before a restart. */
    default void arrived(long arrivalMillis) {}

    /** A record of an upload has been applied, or refused. */
    default void uploaded(UploadMark mark, String topic) {}

    /** A tick has come back from one partition. */
    default void answered(UUID life, long number) {}

    /** Carries out an {@code AdvanceTime} for a retailer or, if that is empty, for the partition. */
    default Job advance(String retailer, long millis) {
        return Job.DONE;
    }
}
