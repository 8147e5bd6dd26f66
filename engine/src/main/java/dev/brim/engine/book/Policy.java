package dev.brim.engine.book;

import dev.brim.engine.BookState;
import dev.brim.engine.BookState.Pace;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import org.jspecify.annotations.Nullable;

/** Proposes when one book orders, and what. It may keep notes of its own, and changes nothing in the book. */
public interface Policy {
    /** The first moment at which the policy may want to act, if nothing arrives. */
    long nextCheckMillis();

    /** Whether it wants to act at the moment to which the book has been moved. */
    boolean isDue(long nowMillis);

    /** Fills a draft, or leaves it empty, for what was due by {@code dueMillis}. */
    void propose(Draft draft, long dueMillis);

    /**
     * Whether the last order time before a gap is judged by what the cups would hold at the gap's end. Otherwise what
     * falls due in the gap waits for its end. Hard deadlines and {@code max_late} never wait.
     */
    default boolean judgesGapsAhead() {
        return true;
    }

    /** The pace to keep once the book has dealt with the last proposal. */
    default Pace paceAfter(Pace pace, boolean ordered, long nowMillis) {
        return pace;
    }

    /** The pace to go on from that, if units that were proposed are still open: an order was full, or a buyer has cut or rejected it. */
    default Pace paceWithUnitsLeft(Pace pace, long nowMillis) {
        return pace;
    }

    /** The pace to keep after a request has been accepted; {@code isNew} is false for a revision. */
    default Pace paceAfter(Pace pace, Request request, boolean isNew, long nowMillis) {
        return pace;
    }

    /** The pace to keep after news of an item that is ordered ahead: its stock, its history or its events. */
    default Pace paceAfterNews(Pace pace, long nowMillis) {
        return pace;
    }

    /** The pace to begin with, given the stored one, which may have been chosen under other terms. */
    default Pace firstPace(Pace stored) {
        return stored.with(BookState.Outlook.NONE);
    }

    /** What the book should add to its history for a new request, if anything. */
    default @Nullable PastRequest learn(Request request) {
        return null;
    }

    /** The moment whose orders the policy has begun and not yet finished, or {@link Times#NEVER}. */
    default long unfinishedSinceMillis() {
        return Times.NEVER;
    }

    /** Called when a cup's requests have changed. */
    default void cupChanged(ItemCup cup) {}

    /** What its notes take. */
    default long heapBytes() {
        return 0;
    }
}
