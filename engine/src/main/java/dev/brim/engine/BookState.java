package dev.brim.engine;

import org.jspecify.annotations.Nullable;

/**
 * What a book knows beside its open requests.
 *
 * @param clockMillis no order may be dated earlier than this, or than an open request's arrival
 * @param orders how many orders the book has placed, which is also the number of its next one
 * @param costs the sum over those orders
 * @param delay how the supplier's terms hold up its next order
 * @param expiryMillis when the first of its goods expire, or {@link Times#NEVER}
 */
public record BookState(long clockMillis, long orders, Costs costs, Pace pace, Delay delay, long expiryMillis) {
    /** A state with no goods that expire. */
    public BookState(long clockMillis, long orders, Costs costs, Pace pace, Delay delay) {
        this(clockMillis, orders, costs, pace, delay, Times.NEVER);
    }

    /** Whether the book has something to do even with no open request. */
    public boolean isWatched() {
        return pace.outlook.nextMillis != Times.NEVER || expiryMillis != Times.NEVER;
    }

    /** A state with no delay. */
    public BookState(long clockMillis, long orders, Costs costs, Pace pace) {
        this(clockMillis, orders, costs, pace, Delay.NONE);
    }

    /**
     * What keeps an order from going when its policy wants it.
     *
     * @param missedMillis an order time that passed before its order could be placed, or {@link Times#NEVER}
     * @param forCompany how long an order under a hard minimum waits; null if none does
     * @param burst the latest run of requests under {@code gather}, or null
     */
    public record Delay(
            long missedMillis,
            @Nullable Wait forCompany,
            @Nullable Burst burst) {
        public static final Delay NONE = new Delay(Times.NEVER, null);

        /** A delay with no burst. */
        public Delay(long missedMillis, @Nullable Wait forCompany) {
            this(missedMillis, forCompany, null);
        }
    }

    /** Requests that have kept coming since one moment, and hold the book's order until another. */
    public record Burst(long sinceMillis, long untilMillis) {}

    /**
     * A wait ends with the first of three things.
     *
     * @param untilMillis this moment comes
     * @param untilBacklogMicros the joint cup holds this much; zero once the book has changed so that the order is
     *     judged anew
     * @param missingValueMicros goods worth this much more are requested
     */
    public record Wait(long untilMillis, long untilBacklogMicros, long missingValueMicros) {}

    /**
     * The rhythm that {@code lookahead} keeps.
     *
     * @param lastOrderMillis the time of its last order, or -1
     * @param gapMillis the recent mean time between its orders, or 0 before there are two
     *
     * @param earliestReviewMillis before this, only a weighty request causes a new plan; {@link Times#NEVER} leaves the
     *     next order to the backstop
     * @param nextReviewMillis when to plan again if nothing arrives
     * @param termsFingerprint identifies the terms under which those times were chosen
     * @param outlook the rhythm of the items that are ordered ahead
     */
    public record Pace(
            long lastOrderMillis,
            long gapMillis,
            long earliestReviewMillis,
            long nextReviewMillis,
            int termsFingerprint,
            Outlook outlook) {
        /** The pace of a book that orders nothing ahead. */
        public Pace(
                long lastOrderMillis,
                long gapMillis,
                long earliestReviewMillis,
                long nextReviewMillis,
                int termsFingerprint) {
            this(lastOrderMillis, gapMillis, earliestReviewMillis, nextReviewMillis, termsFingerprint, Outlook.NONE);
        }

        public Pace with(Outlook other) {
            return other.equals(outlook)
                    ? this
                    : new Pace(
                            lastOrderMillis,
                            gapMillis,
                            earliestReviewMillis,
                            nextReviewMillis,
                            termsFingerprint,
                            other);
        }
    }

    /**
     * When a book looks at the stock that it orders ahead.
     *
     * @param earliestMillis no look comes sooner, which bounds the work in a large book
     * @param nextMillis {@link Times#NEVER} while it waits for a request
     * @param cycleDays the time between orders that it last found cheapest, or 0
     */
    public record Outlook(long earliestMillis, long nextMillis, int cycleDays) {
        public static final Outlook NONE = new Outlook(0, Times.NEVER, 0);
    }
}
