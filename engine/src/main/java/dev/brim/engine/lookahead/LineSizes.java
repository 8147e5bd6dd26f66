package dev.brim.engine.lookahead;

import dev.brim.engine.Times;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.List;

/**
 * Prices the size of one item's line now, in one scenario, where a unit's price depends on its line. The rest of its lots
 * go, in order of due time, in the cheapest lines that the scenario's later orders allow. Costs are in money.
 */
final class LineSizes {
    /** The work grows with the square of this. Later lots hardly bear on the line now. */
    private static final int MOST_LOTS = 48;

    /** Stands for a cost that no plan would pay. Unlike infinity, it can be averaged. */
    private static final double BARRED = 1e18;

    private final ItemTerms terms;
    private final List<Lot> lots;
    private final long nowMillis;
    private final long[] moments;

    /** At [moment][lot], for all of the lot. */
    private final double[][] costs;

    /** At [moment][lot]: the cheapest way to serve the lots from that one on, with orders from that moment on. */
    private final double[][] toGo;

    LineSizes(ItemTerms terms, List<Lot> own, long nowMillis, long[] moments) {
        this.terms = terms;
        this.nowMillis = nowMillis;
        this.moments = moments;
        lots = own.stream()
                .sorted(Comparator.comparingLong(Lot::dueMillis))
                .limit(MOST_LOTS)
                .toList();
        costs = new double[moments.length][lots.size()];
        toGo = new double[moments.length + 1][lots.size() + 1];
        for (int lot = lots.size() - 1; lot >= 0; lot--) {
            toGo[moments.length][lot] = toGo[moments.length][lot + 1] + costAlone(lots.get(lot));
        }
        for (int at = moments.length - 1; at >= 0; at--) {
            for (int lot = lots.size() - 1; lot >= 0; lot--) {
                costs[at][lot] = costAt(lots.get(lot), moments[at]);
                toGo[at][lot] = Math.min(toGo[at + 1][lot], withLineAt(at, lot, 1));
            }
        }
    }

    /** With a line of so many units now, which may be none. */
    double costWith(long units) {
        double cost = units == 0 ? 0 : terms.itemCostMicros / 1e6 + terms.price.premium((double) units);
        double left = (double) units;
        for (int lot = 0; lot < lots.size(); lot++) {
            double share = Math.min(1, left / lots.get(lot).units());
            cost += share * money(lots.get(lot), nowMillis);
            if (share < 1) {
                double rest = toGo[moments.length][lot + 1] + costAlone(lots.get(lot));
                for (int at = 0; at < moments.length; at++) {
                    rest = Math.min(rest, withLineAt(at, lot, 1 - share));
                }
                return cost + rest;
            }
            left -= lots.get(lot).units();
        }
        return cost
                + left
                        * terms.holding.estimate(
                                moments.length == 0 ? 0 : (double) (moments[moments.length - 1] - nowMillis));
    }

    /** The cheapest way on, if a line at some moment begins with a share of some lot. */
    private double withLineAt(int at, int first, double share) {
        double least = Double.POSITIVE_INFINITY;
        double cost = terms.itemCostMicros / 1e6;
        double units = 0;
        for (int lot = first; lot < lots.size() && cost < least; lot++) {
            cost += (lot == first ? share : 1) * costs[at][lot];
            units += (lot == first ? share : 1) * lots.get(lot).units();
            least = Math.min(least, cost + premium(units) + toGo[at + 1][lot + 1]);
        }
        return least;
    }

    /** A line is rounded up to a break where that is cheaper outright. */
    private double premium(double units) {
        long whole = (long) Math.ceil(units);
        return terms.price.premium((double) terms.price.cheapestFrom(whole, terms.mostUnits, terms.packs));
    }

    private double costAt(Lot lot, long millis) {
        boolean isBarred = millis < lot.arrivalMillis()
                || millis - lot.firstDueMillis() > terms.maxLateMillis
                || millis < terms.earliestMillis(lot.firstDueMillis());
        return isBarred ? Double.POSITIVE_INFINITY : money(lot, millis);
    }

    /** In an order of its own. One that is overdue has no such way out. */
    private double costAlone(Lot lot) {
        long millis = Math.max(lot.arrivalMillis(), lot.momentMillis(terms));
        boolean isLast = moments.length == 0 || millis > moments[moments.length - 1];
        return millis <= nowMillis
                ? BARRED
                : (isLast ? terms.itemCostMicros / 1e6 : terms.loneOrderCost())
                        + premium(lot.units())
                        + money(lot, millis);
    }

    private double money(Lot lot, long millis) {
        return lot.levelAt(millis, terms) / Times.DAY_MILLIS / 1e6;
    }
}
