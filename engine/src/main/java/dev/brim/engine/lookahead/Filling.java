package dev.brim.engine.lookahead;

import dev.brim.engine.Reason;
import dev.brim.engine.book.Budget;
import dev.brim.engine.book.Draft;
import dev.brim.engine.book.DraftLine;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.Portion;
import dev.brim.engine.support.Exact;
import dev.brim.engine.terms.ItemTerms;
import java.util.Map;

/** Fills the lines that a review has chosen, request by request, where the review saw only lots. */
final class Filling {
    /** What emptying a cup may cost in holding, as a share of the item's part of the order's fixed cost. */
    private static final double CLEARING_SHARE = 0.3;

    /** A cup with more requests than this will be ordered again soon anyway. */
    private static final int MAX_CLEARED_REQUESTS = 64;

    /** In a crowd, a line's holding comes to about this share of its item cost; backlog is the rest. */
    private static final double HOLDING_SHARE = 0.6;

    /** How much of a cup goes in. */
    sealed interface Reach {
        /** About how many units that is. */
        long unitsOf(ItemCup cup, long nowMillis);
    }

    /** The requests that are due by some time. */
    record DueBy(long millis) implements Reach {
        @Override
        public long unitsOf(ItemCup cup, long nowMillis) {
            return Math.max(cup.overdueAt(nowMillis).units(), cup.unitsDueBy(millis));
        }
    }

    /** As many units as fit in some packs. */
    record Quantity(long units) implements Reach {
        @Override
        public long unitsOf(ItemCup cup, long nowMillis) {
            return units;
        }
    }

    /** As much as another reach, and then up to a price break, if the order has room. */
    record ToBreak(Reach first, long units) implements Reach {
        @Override
        public long unitsOf(ItemCup cup, long nowMillis) {
            return units;
        }
    }

    private Filling() {}

    static void fill(Draft order, Map<ItemCup, Reach> choices) {
        for (DraftLine line : order.lines()) {
            if (!choices.containsKey(line.cup) && line.cup.requests() > 0 && !line.cup.isForecast()) {
                // The backstop has brought it in from beyond the review's sight.
                line.takeAllWithin(new Budget(line.cup.terms.cupCapacity), Reason.LOCAL_HOLDING);
            }
        }
        choices.forEach((cup, reach) -> fill(order.join(cup), reach, order.nowMillis, choices.size()));
    }

    private static void fill(DraftLine line, Reach reach, long nowMillis, int lines) {
        if (reach instanceof DueBy dueBy) {
            takeChosen(line, dueBy.millis(), nowMillis);
            clearIfCheap(line, nowMillis, lines);
        } else if (reach instanceof Quantity quantity) {
            line.takePacks(quantity.units(), Reason.LOOKAHEAD);
        } else if (reach instanceof ToBreak larger) {
            fill(line, larger.first(), nowMillis, lines);
            line.aimAt(larger.units());
        }
    }

    /**
     * Takes the requests that are due by some time, and then whole ones while that brings the holding closer to its
     * share.
     */
    static void takeWorthHolding(DraftLine line, long dueByMillis, long nowMillis) {
        ItemTerms terms = line.cup.terms;
        takeChosen(line, dueByMillis, nowMillis);
        double budget = HOLDING_SHARE * terms.itemCostMicros / 1e6;
        for (Portion next = line.next();
                next != null && holdingCost(terms, next, nowMillis) <= Math.min(terms.itemCostMicros / 1e6, 2 * budget);
                next = line.next()) {
            budget -= holdingCost(terms, next, nowMillis);
            line.takeUpTo(terms.packs.roundUp(line.taken()) + next.units(), Reason.LOOKAHEAD);
        }
    }

    private static void takeChosen(DraftLine line, long dueByMillis, long nowMillis) {
        ItemTerms terms = line.cup.terms;
        line.takeOverdue(Reason.LOOKAHEAD);
        // The plan's few moments can be too coarse to see that a request is worth an order of its own.
        for (Portion next = line.next();
                next != null
                        && next.dueMillis() <= dueByMillis
                        && holdingCost(terms, next, nowMillis) <= terms.loneOrderCost();
                next = line.next()) {
            line.takeUpTo(line.taken() + next.units(), Reason.LOOKAHEAD);
        }
        line.takeAllWithin(new Budget(Exact.ZERO), Reason.LOOKAHEAD);
    }

    /** Emptying the cup spares the item a further order whatever the future brings, so a cheap rest goes in too. */
    private static void clearIfCheap(DraftLine line, long nowMillis, int lines) {
        ItemTerms terms = line.cup.terms;
        double budget = CLEARING_SHARE * (terms.itemCostMicros + (double) terms.book.jointCostMicros / lines) / 1e6;
        long units = line.taken();
        for (int requests = 0; requests <= MAX_CLEARED_REQUESTS && budget > 0; requests++) {
            Portion next = line.cup.from(units);
            if (next == null) {
                line.takeUpTo(units, Reason.LOOKAHEAD);
                return;
            }
            budget -= holdingCost(terms, next, nowMillis);
            units += next.units();
        }
    }

    private static double holdingCost(ItemTerms terms, Portion portion, long nowMillis) {
        return portion.units() * terms.holding.estimate((double) Math.max(0, portion.dueMillis() - nowMillis));
    }
}
