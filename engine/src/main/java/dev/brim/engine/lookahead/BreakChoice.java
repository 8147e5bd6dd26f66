package dev.brim.engine.lookahead;

import dev.brim.engine.book.ItemCup;
import dev.brim.engine.supplier.PriceBreak;
import dev.brim.engine.terms.ItemTerms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the line of an item with price breaks: none, the one that the plan would give it without them, or one up to a break. */
final class BreakChoice {
    private final ItemCup cup;
    private final ItemTerms terms;
    private final List<LineSizes> scenarios;
    private final long nowMillis;

    BreakChoice(ItemCup cup, List<LineSizes> scenarios, long nowMillis) {
        this.cup = cup;
        this.scenarios = scenarios;
        this.nowMillis = nowMillis;
        terms = cup.terms;
    }

    /**
     * Null if the item had better wait.
     *
     * @param risk in orders: what waiting costs if no more requests come
     */
    Filling.@Nullable Reach reach(Filling.Reach plain, boolean mustJoin, double risk) {
        long from = plain.unitsOf(cup, nowMillis);
        long most = Math.min(terms.mostUnits, outright(terms.packs.roundUp(cup.uncoveredUnits())));
        long best = outright(from);
        double least = from == 0 ? Double.POSITIVE_INFINITY : costWith(best);
        for (PriceBreak step : terms.price.breaks()) {
            long units = terms.packs.roundUp(step.units());
            double cost = units > best && units <= most && from > 0 ? costWith(units) : least;
            best = cost < least ? units : best;
            least = Math.min(least, cost);
        }
        if (!mustJoin && costWith(0) + risk * terms.loneOrderCost() < least) {
            return null;
        }
        return best > from ? new Filling.ToBreak(plain, best) : plain;
    }

    private long outright(long units) {
        return terms.price.cheapestFrom(units, terms.mostUnits, terms.packs);
    }

    private double costWith(long units) {
        return scenarios.stream()
                .mapToDouble(own -> own.costWith(units))
                .average()
                .orElseThrow();
    }
}
