package dev.brim.engine.ahead;

/**
 * The days from now until a later order, as a few moments that stand for them.
 *
 * @param lagDays for how much of a day that day's sales are there: 0 if they all come just before a review, and about
 *     a half if they come at all hours
 */
record Span(double days, double lagDays) {
    /** Costs change smoothly over a span, so more would not change a plan. */
    private static final int MAX_MOMENTS = 4;

    int moments() {
        return (int) Math.max(1, Math.min(MAX_MOMENTS, Math.round(days)));
    }

    /** How many days of demand have fallen due by one of the moments. */
    double daysAt(int moment) {
        return Math.max(0, (moment + 0.5) * days / moments() + (lagDays - 0.5) * Math.min(1, days));
    }
}
