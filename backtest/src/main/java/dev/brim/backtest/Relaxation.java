package dev.brim.backtest;

import dev.brim.backtest.Problem.Lot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The integer program with "each lot is served once" replaced by a price on each lot. Any prices give a lower bound,
 * worked out afresh each time, so no error in choosing them can make the bound false. The volume algorithm of Barahona
 * and Anbil improves them, and its running mean of the solutions shows where the orders of a good plan lie.
 */
final class Relaxation {
    private static final double MEAN_WEIGHT = 0.03;
    private static final int PATIENCE = 12;
    private static final double SMALLEST_STEP = 2e-4;

    private final Problem problem;
    private final double[] offered;
    private final double[] spilled;
    private final double[] unserved;
    private final double[] direction;
    private final double[] meanOrders;
    private final int[] from;
    private final int[] to;
    private double[] prices;
    private double bound;
    private double step = 0.1;
    private int failures;

    Relaxation(Problem problem, double[] start) {
        this.problem = problem;
        offered = new double[problem.times.length];
        spilled = new double[problem.times.length];
        meanOrders = new double[problem.times.length];
        unserved = new double[start.length];
        from = new int[start.length];
        to = new int[start.length];
        prices = start;
        bound = solve(start);
        direction = unserved.clone();
        Arrays.setAll(meanOrders, t -> spilled[t] >= problem.jointCost * (1 - 1e-9) && spilled[t] > 0 ? 0.5 : 0);
    }

    double bound() {
        return bound;
    }

    /** For each moment, about how much of an order the linear program places there. */
    double[] meanOrders() {
        return meanOrders;
    }

    boolean hasSettled() {
        return step < SMALLEST_STEP;
    }

    /** Tries one new set of prices, aiming at the cost of a known plan. */
    void improve(double upper) {
        double[] scale = new double[prices.length];
        double norm = 1e-12;
        for (int r = 0; r < prices.length; r++) {
            scale[r] = prices[r] + 0.05 * upper / prices.length;
            norm += scale[r] * direction[r] * direction[r];
        }
        double length = step * Math.max(upper - bound, 0.002 * upper) / norm;
        double[] trial = new double[prices.length];
        for (Lot lot : problem.lots) {
            trial[lot.index] = Math.max(
                    0, Math.min(lot.alone, prices[lot.index] + length * scale[lot.index] * direction[lot.index]));
        }
        double value = solve(trial);
        double agreement = 0;
        for (int r = 0; r < prices.length; r++) {
            agreement += scale[r] * direction[r] * unserved[r];
            direction[r] += MEAN_WEIGHT * (unserved[r] - direction[r]);
        }
        for (int t = 0; t < meanOrders.length; t++) {
            meanOrders[t] += MEAN_WEIGHT * ((spilled[t] > problem.jointCost ? 1 : 0) - meanOrders[t]);
        }
        if (value > bound) {
            bound = value;
            prices = trial;
            failures = 0;
            step = Math.min(2, agreement >= 0 ? step * 1.3 : step);
        } else if (++failures % PATIENCE == 0) {
            step *= 0.66;
        }
    }

    /**
     * For each lot, the moments at which a plan that costs at most {@code upper} could serve it, or null if there are
     * more than {@code most} in all.
     */
    int @Nullable [][] candidates(double upper, long most) {
        solve(prices);
        double gap = upper - bound + 1e-7 * upper;
        int[][] candidates = new int[prices.length][];
        long count = 0;
        for (List<Lot> lots : problem.byItem) {
            offer(lots, prices);
            for (Lot lot : lots) {
                double price = prices[lot.index];
                candidates[lot.index] = IntStream.rangeClosed(
                                lot.furthest(lot.first, price + gap), lot.furthest(lot.last, price + gap))
                        .filter(t -> Math.max(0, lot.cost(t) - price)
                                        + Math.max(0, problem.itemCost[lot.item] - offered[t])
                                        + Math.max(0, problem.jointCost - spilled[t])
                                <= gap)
                        .toArray();
                count += candidates[lot.index].length;
                if (count > most) {
                    break;
                }
            }
            clear(lots);
            if (count > most) {
                return null;
            }
        }
        return candidates;
    }

    /** An item orders where its lots offer more than it costs, and the book where the items' surplus does. */
    private double solve(double[] trial) {
        double value = 0;
        for (Lot lot : problem.lots) {
            from[lot.index] = lot.furthest(lot.first, trial[lot.index]);
            to[lot.index] = lot.furthest(lot.last, trial[lot.index]);
            value += trial[lot.index];
        }
        Arrays.fill(spilled, 0);
        for (List<Lot> lots : problem.byItem) {
            offer(lots, trial);
            for (Lot lot : lots) {
                for (int t = from[lot.index]; t <= to[lot.index]; t++) {
                    spilled[t] += Math.max(0, offered[t] - problem.itemCost[lot.item]);
                    offered[t] = 0;
                }
            }
        }
        int[] orders = IntStream.range(0, spilled.length)
                .filter(t -> spilled[t] > problem.jointCost)
                .toArray();
        for (int t : orders) {
            value -= spilled[t] - problem.jointCost;
        }
        countUnserved(trial, orders);
        return value;
    }

    private void countUnserved(double[] trial, int[] orders) {
        Arrays.fill(unserved, 1);
        for (List<Lot> lots : problem.byItem) {
            for (int pass = 0; pass < 3; pass++) {
                for (Lot lot : lots) {
                    for (int k = Rounding.firstAtOrAfter(orders, from[lot.index]);
                            k < orders.length && orders[k] <= to[lot.index];
                            k++) {
                        switch (pass) {
                            case 0 -> offered[orders[k]] += trial[lot.index] - lot.cost(orders[k]);
                            case 1 -> unserved[lot.index] -= offered[orders[k]] > problem.itemCost[lot.item] ? 1 : 0;
                            default -> offered[orders[k]] = 0;
                        }
                    }
                }
            }
        }
    }

    private void offer(List<Lot> lots, double[] trial) {
        for (Lot lot : lots) {
            for (int t = from[lot.index]; t <= to[lot.index]; t++) {
                offered[t] += trial[lot.index] - lot.cost(t);
            }
        }
    }

    private void clear(List<Lot> lots) {
        lots.forEach(lot -> Arrays.fill(offered, from[lot.index], to[lot.index] + 1, 0));
    }
}
