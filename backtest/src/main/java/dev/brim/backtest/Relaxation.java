package dev.brim.backtest;

import dev.brim.backtest.Problem.Lot;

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
    private final Subproblem subproblem;
    private final double[] orders;
    private final double[] unserved;
    private final double[] direction;
    private final double[] meanOrders;

    private double[] prices;
    private double bound;
    private double step = 0.1;
    private int failures;

    Relaxation(Problem problem, Subproblem subproblem, double[] start) {
        this.problem = problem;
        this.subproblem = subproblem;
        orders = new double[problem.times.length];
        meanOrders = new double[problem.times.length];
        unserved = new double[start.length];
        prices = start;
        bound = subproblem.solve(start, unserved, orders);
        direction = unserved.clone();
    }

    double[] prices() {
        return prices;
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
                    0,
                    Math.min(
                            subproblem.mostPrice(lot),
                            prices[lot.index] + length * scale[lot.index] * direction[lot.index]));
        }
        double value = subproblem.solve(trial, unserved, orders);
        double agreement = 0;
        for (int r = 0; r < prices.length; r++) {
            agreement += scale[r] * direction[r] * unserved[r];
            direction[r] += MEAN_WEIGHT * (unserved[r] - direction[r]);
        }
        for (int t = 0; t < meanOrders.length; t++) {
            meanOrders[t] += MEAN_WEIGHT * (orders[t] - meanOrders[t]);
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
}
