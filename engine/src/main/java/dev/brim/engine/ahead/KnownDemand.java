package dev.brim.engine.ahead;

import dev.brim.engine.Times;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.terms.ItemTerms;
import org.jspecify.annotations.Nullable;

/** An item's open requests as a review sees them, covered by stock or not. */
final class KnownDemand {
    /** How many days with requests are looked at one by one. */
    private static final int MAX_DAYS = 64;

    final long overdue;
    private final @Nullable ItemCup cup;
    private final long nowMillis;

    KnownDemand(@Nullable ItemCup cup, long nowMillis) {
        overdue = cup == null ? 0 : cup.allUnitsDueBy(nowMillis);
        this.cup = cup == null || cup.units() == overdue ? null : cup;
        this.nowMillis = nowMillis;
    }

    /** The units that fall due within so many days, and are not due yet. */
    long within(double days) {
        return cup == null ? 0 : cup.allUnitsDueBy(nowMillis + (long) (days * Times.DAY_MILLIS)) - overdue;
    }

    /** Their rate over so many days. One large day says nothing of the others, and counts as the second largest. */
    double perDay(double days) {
        long first = 0;
        long second = 0;
        long before = 0;
        for (int day = 1; cup != null && day <= Math.min(days, MAX_DAYS); day++) {
            long units = within(day) - before;
            second = Math.max(second, Math.min(units, first));
            first = Math.max(first, units);
            before += units;
        }
        return (within(days) - first + second) / days;
    }

    /**
     * Those within so many days, up to the first day whose units cost more to hold than to order later: in an order of
     * their own, or in the book's next if they can wait for it.
     */
    long worthHolding(double days, double cycleDays, ItemTerms terms) {
        double step = Math.max(1, days / MAX_DAYS);
        long taken = 0;
        for (double from = 0; cup != null && from < days; from += step) {
            double to = Math.min(days, from + step);
            long units = within(to) - taken;
            double holding = units * terms.holding.estimate(from * Times.DAY_MILLIS);
            if (holding > terms.loneOrderCost()
                    || (from >= cycleDays
                            && units * terms.holding.estimate(cycleDays * Times.DAY_MILLIS)
                                    > terms.itemCostMicros / 1e6)) {
                break;
            }
            taken += units;
        }
        return taken;
    }
}
