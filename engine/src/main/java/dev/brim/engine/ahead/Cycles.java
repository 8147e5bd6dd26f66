package dev.brim.engine.ahead;

import dev.brim.engine.Times;
import dev.brim.engine.terms.BookTerms;
import java.util.Arrays;
import java.util.List;

/** Chooses the time between a book's orders: the one at which its joint cost and its items' steady costs are least. */
final class Cycles {
    /** Where a book begins its search. */
    static final int FIRST_DAYS = 7;

    /** The cost is flat near its least, so steps of a fifth are fine enough. */
    private static final int[] DAYS = {
        1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 21, 25, 30, 36, 43, 52, 63, 77, 91, 120, 180, 365
    };
    /** A large book is judged by an even sample of about so many items. */
    private static final int SAMPLE = 64;
    /** A book can order sooner than its cycle when stock runs low, so its items need answer for less than all of it. */
    private static final double ANSWERED_SHARE = 0.9;

    private final BookTerms terms;
    private final long nowMillis;
    private final double lagDays;

    Cycles(BookTerms terms, long nowMillis, double lagDays) {
        this.terms = terms;
        this.nowMillis = nowMillis;
        this.lagDays = lagDays;
    }

    /** From now until the order time that is nearest to a cycle's end. */
    Span whole(int days) {
        return nearest(days);
    }

    /** The span that an item plans for under a cycle. */
    Span answered(int days) {
        return nearest(Math.max(1, ANSWERED_SHARE * days));
    }

    /** Goes downhill from the last choice. */
    int best(List<ItemOutlook> items, int lastDays) {
        int best = Math.min(DAYS.length - 1, Math.abs(Arrays.binarySearch(DAYS, lastDays)));
        double least = costPerDay(items, whole(DAYS[best]));
        for (int direction : new int[] {1, -1}) {
            int start = best;
            for (int at = best + direction; at >= 0 && at < DAYS.length; at += direction) {
                // Between two order times, several cycles come to the same.
                if (!whole(DAYS[at]).equals(whole(DAYS[at - direction]))) {
                    double cost = costPerDay(items, whole(DAYS[at]));
                    // Where no item is worth stocking at such a cycle, a shorter one may still do better.
                    if (cost > least || (cost == least && direction > 0)) {
                        break;
                    }
                    least = cost;
                    best = at;
                }
            }
            if (best != start) {
                break;
            }
        }
        return DAYS[best];
    }

    private double costPerDay(List<ItemOutlook> items, Span cycle) {
        int stride = 1 + items.size() / SAMPLE;
        double cost = 0;
        double valueMicros = 0;
        double holding = 0;
        double loads = 0;
        double fullLines = 0;
        for (int i = 0; i < items.size(); i += stride) {
            ItemOutlook item = items.get(i);
            cost += item.stocking.costPerDay(cycle) + new Bulk(item, cycle).costPerDay(cycle);
            double units = item.perDay(cycle) * cycle.days() * stride;
            valueMicros += item.terms.price.hasBreaks()
                    ? stride * item.terms.price.estimateMicros(units / stride)
                    : item.terms.price.estimateMicros(units);
            loads += units * terms.tariff.shareOfLoad(item.terms.article);
            fullLines = Math.max(fullLines, units / stride / (double) item.terms.mostUnits);
            holding += units * item.holding / 2;
        }
        // Under a hard minimum, orders that are too small are padded, and so hold more.
        double times = terms.tariff.hasHardMinimum() && valueMicros > 0
                ? Math.max(1, terms.tariff.minimumMicros() / valueMicros)
                : 1;
        double orders = Math.max(1, Math.max(loads, fullLines));
        return cost * stride + holding * (times - 1) + orders * terms.tariff.orderCost(valueMicros) / cycle.days();
    }

    private Span nearest(double days) {
        long millis = nowMillis + (long) (days * Times.DAY_MILLIS);
        long before = terms.calendar.atOrBefore(millis);
        long after = terms.calendar.atOrAfter(millis);
        boolean isSooner = before - nowMillis >= Times.DAY_MILLIS / 2 && millis - before < after - millis;
        return new Span((double) ((isSooner ? before : after) - nowMillis) / Times.DAY_MILLIS, lagDays);
    }
}
