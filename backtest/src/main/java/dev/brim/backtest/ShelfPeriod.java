package dev.brim.backtest;

import dev.brim.engine.Times;
import dev.brim.engine.demand.Days;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The time that a book's shelf is judged over.
 *
 * @param dayEnds the end of each of its days, in the book's zone
 */
record ShelfPeriod(long fromMillis, int firstDay, List<Long> dayEnds) {
    /** Ten years. A stray date would otherwise make a report of empty days. */
    private static final int MOST_DAYS = 3_660;

    /** Until the end of the day of some moment, or until {@code nowMillis} if that is sooner. */
    static ShelfPeriod of(long fromMillis, long lastMillis, long nowMillis, Days days) {
        int firstDay = days.dayOf(fromMillis);
        int lastDay = Math.max(firstDay, days.dayOf(lastMillis));
        if (lastDay - firstDay >= MOST_DAYS) {
            throw new IllegalArgumentException("the demand spans " + (lastDay - firstDay + 1)
                    + " days; with lost sales or a shelf life, the limit is " + MOST_DAYS);
        }
        return new ShelfPeriod(
                fromMillis,
                firstDay,
                IntStream.rangeClosed(firstDay, lastDay)
                        .mapToObj(day -> Math.max(fromMillis + 1, Math.min(nowMillis, days.startOf(day + 1))))
                        .toList());
    }

    long untilMillis() {
        return dayEnds.get(dayEnds.size() - 1);
    }

    double days() {
        return (double) (untilMillis() - fromMillis) / Times.DAY_MILLIS;
    }
}
