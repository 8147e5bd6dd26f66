package dev.brim.engine;

/**
 * What a book knows beside its open requests.
 *
 * @param clockMillis no order may be dated earlier than this, or than an open request's arrival
 * @param orders how many orders the book has placed, which is also the number of its next one
 * @param costs the sum over those orders
 */
public record BookState(long clockMillis, long orders, Costs costs, Pace pace) {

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
     */
    public record Pace(
            long lastOrderMillis,
            long gapMillis,
            long earliestReviewMillis,
            long nextReviewMillis,
            int termsFingerprint) {}
}
