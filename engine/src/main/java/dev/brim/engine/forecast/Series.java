package dev.brim.engine.forecast;

import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.EmptyDays;
import java.util.Arrays;

/** One item's sales on each day of a span, beside how much of an ordinary day's sales that day could have had. */
final class Series {
    final int firstDay;
    final int length;
    final double[] sold;

    /** Zero where a day says nothing. */
    final double[] chance;

    /** Whether more may have been wanted. */
    final boolean[] isCut;

    /** Whether a brief event keeps the day out of the usual rate. */
    final boolean[] isEvent;

    Series(Forecaster.Item item, Days days, int firstDay, int untilDay) {
        this.firstDay = firstDay;
        length = untilDay - firstDay;
        sold = new double[length];
        chance = new double[length];
        isCut = new boolean[length];
        isEvent = new boolean[length];
        Arrays.fill(chance, 1);
        item.memory().forEachSince(firstDay, (day, units) -> {
            if (day < untilDay) {
                sold[day - firstDay] += (double) units;
            }
        });
        EmptyDays empty = item.memory().empty();
        empty.runs().forEach(this::cut);
        cut(empty.openUntil(item.filledMillis(), days));
    }

    /** Takes the trade of the book, and the item's own weekdays. */
    void times(Trade trade, double[] weekdays) {
        for (int at = 0; at < length; at++) {
            chance[at] *= trade.on(firstDay + at) * trade.ownWeekday(weekdays, firstDay + at);
        }
    }

    /** Whether a day tells of the usual sales. */
    boolean isUsual(int at) {
        return chance[at] > 0 && !isEvent[at];
    }

    int sellingDays() {
        int count = 0;
        for (double units : sold) {
            count += units > 0 ? 1 : 0;
        }
        return count;
    }

    /** The places of the usual days, or else of all that say anything. */
    int[] tellingDays(boolean onlyUsual) {
        int[] places = new int[length];
        int count = 0;
        for (int at = 0; at < length; at++) {
            if (onlyUsual ? isUsual(at) : chance[at] > 0) {
                places[count++] = at;
            }
        }
        return Arrays.copyOf(places, count);
    }

    /** The first place with a sale, or the length. */
    int firstSale() {
        int at = 0;
        while (at < length && sold[at] == 0) {
            at++;
        }
        return at;
    }

    private void cut(EmptyDays.Run run) {
        for (int at = Math.max(0, run.fromDay() - firstDay); at < Math.min(length, run.untilDay() - firstDay); at++) {
            isCut[at] = true;
            chance[at] = sold[at] == 0 ? 0 : 1;
        }
    }
}
