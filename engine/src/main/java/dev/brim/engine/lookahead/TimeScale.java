package dev.brim.engine.lookahead;

import dev.brim.engine.BookState;
import dev.brim.engine.Times;
import dev.brim.engine.book.ItemCup;
import java.util.List;

/**
 * The gap between orders that a review plans for. It comes from the book itself, so that {@code lookahead} needs no
 * tuning: the recent mean gap, corrected where the open requests show it to be far too long.
 */
final class TimeScale {
    private static final long MAX_GAP_MILLIS = 3_650 * Times.DAY_MILLIS;

    /** The weight of the newest gap in the mean. */
    private static final double GAP_WEIGHT = 0.12;

    /**
     * With even demand, serving a horizon of n best gaps from one order costs n squared orders. When the open requests
     * alone come to this many, the horizon is long enough. A book with no orders yet expects more to arrive.
     */
    private static final double MOST_ORDERS = 8;

    private static final double MOST_ORDERS_AT_FIRST = 4;

    /**
     * A gap that is too long loses one part in this many at a time: fine enough, and a few dozen steps from ten years
     * to an hour.
     */
    private static final int SHRINKING_PARTS = 4;

    /** A crowd that has not ordered for more than this many gaps has slowed down, and its reviews thin out. */
    private static final int OVERDUE_GAPS = 2;

    private TimeScale() {}

    /** The mean gap after one more order. */
    static long meanGapMillis(BookState.Pace pace, long nowMillis) {
        long gapMillis = pace.lastOrderMillis() < 0 ? 0 : nowMillis - pace.lastOrderMillis();
        return pace.gapMillis() == 0
                ? gapMillis
                : pace.gapMillis() + (long) ((gapMillis - pace.gapMillis()) * GAP_WEIGHT);
    }

    /** {@code cups} are the first to fall due, in that order. */
    static long gapMillis(BookState.Pace pace, List<ItemCup> cups, long nowMillis) {
        boolean isFirst = pace.gapMillis() == 0;
        // A long wait stretches the scale, so that reviews of a lone small request thin out.
        long waitedMillis =
                nowMillis - Math.max(pace.lastOrderMillis(), cups.get(0).firstMomentMillis());
        long gapMillis = isFirst ? MAX_GAP_MILLIS : Math.min(MAX_GAP_MILLIS, Math.max(pace.gapMillis(), waitedMillis));
        while (gapMillis > 1
                && ordersWorth(cups, nowMillis, gapMillis) >= (isFirst ? MOST_ORDERS_AT_FIRST : MOST_ORDERS)) {
            gapMillis = gapMillis * (SHRINKING_PARTS - 1) / SHRINKING_PARTS;
        }

        // No plan can order more often than the supplier takes orders.
        return Math.max(gapMillis, cups.get(0).terms.book.calendar.reachOf(nowMillis) - nowMillis);
    }

    /** A crowd's first cups are its slowest items, and say nothing of its pace once it has one. */
    static long crowdGapMillis(BookState.Pace pace, List<ItemCup> cups, long nowMillis) {
        return pace.gapMillis() == 0
                ? gapMillis(pace, cups, nowMillis)
                : Math.max(
                        Math.max(pace.gapMillis(), (nowMillis - pace.lastOrderMillis()) / OVERDUE_GAPS),
                        cups.get(0).terms.book.calendar.reachOf(nowMillis) - nowMillis);
    }

    /** Roughly how many orders' cost it would take to serve the open requests of a whole horizon from one order. */
    private static double ordersWorth(List<ItemCup> cups, long nowMillis, long gapMillis) {
        long horizonMillis = (long) (gapMillis * Review.HORIZON);
        double cost = 0;
        double orderCost = cups.get(0).terms.book.jointCostMicros / 1e6;
        for (ItemCup cup : cups) {
            long units = cup.overdueAt(nowMillis + horizonMillis).units();
            if (units == 0) {
                break;
            }
            if (cup.terms.holding.estimate((double) horizonMillis) == 0) {
                units = cup.overdueAt(nowMillis).units();
            }
            // No request costs more than an order of its own, however huge it is.
            cost += Math.min(
                    cup.terms.loneOrderCost() * cup.requests(), units * cup.terms.unitCostOfMerging(horizonMillis));
            orderCost += cup.terms.itemCostMicros / 1e6;
        }
        return orderCost == 0 ? Double.MAX_VALUE : cost / orderCost;
    }
}
