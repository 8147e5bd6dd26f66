package dev.brim.engine.lookahead;

import dev.brim.engine.book.ItemCup;

/**
 * When to plan again: at the planned order, or at the first due time after part of the way there.
 *
 * @param earliestMillis before this, only a weighty request causes a review
 */
record NextReview(long earliestMillis, long millis) {
    /** A plan's order is seldom overturned in the first of this many parts of the way to it. */
    private static final int PARTS_OF_THE_WAY = 4;

    /** A large book's reviews cost more and change less, so it lets this many of those parts pass. */
    private static final int PARTS_IF_LARGE = 3;

    /** Arrivals cause at most this many reviews between two orders, which bounds the work in a busy book. */
    private static final int MOST_PER_GAP = 32;

    /** The same for a large book, where one request hardly moves the plan. */
    private static final int MOST_PER_GAP_IF_LARGE = 6;

    /** Plans that keep putting their order just ahead wake the book at most this often between two orders. */
    private static final int MOST_PLANNED_PER_GAP = 128;

    static NextReview after(Review review, boolean ordered) {
        long plannedMillis = review.nextOrderMillis(ordered);
        long partMillis = (plannedMillis - review.nowMillis) / PARTS_OF_THE_WAY;
        long restMillis = review.isLarge()
                ? Math.max(review.gapMillis / MOST_PER_GAP_IF_LARGE, partMillis * PARTS_IF_LARGE)
                : Math.max(review.gapMillis / MOST_PER_GAP, partMillis);
        long earliestMillis = review.nowMillis + Math.max(1, restMillis);
        long millis = Math.max(review.nowMillis + 1 + review.gapMillis / MOST_PLANNED_PER_GAP, plannedMillis);
        for (ItemCup cup : review.byFirstDue) {
            millis = Math.min(
                    millis,
                    cup.overdueAt(Math.min(earliestMillis, plannedMillis) - 1).nextDueMillis());
        }
        return new NextReview(earliestMillis, millis);
    }
}
