package dev.brim.backtest;

import dev.brim.backtest.Problem.Lot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A quick solution of the paper's dual program. Each lot offers a price, which pays its own holding or backlog at a
 * moment, then its item's cost there, and then the joint cost. Prices rise together until some moment is paid for.
 */
final class DualAscent {
    private static final long MAX_CELLS = 20_000_000;
    private static final double FIRST_STEP = 1e-4;
    private static final double GROWTH = 0.25;

    private DualAscent() {}

    /** The prices, whose sum is a lower bound whenever the ascent stops. All zero if the book is too large. */
    static double[] prices(Problem problem, Deadline deadline) {
        double[] prices = new double[problem.lots.size()];
        if ((long) problem.itemCost.length * problem.times.length > MAX_CELLS) {
            return prices;
        }
        double[] jointUnpaid = new double[problem.times.length];
        Arrays.fill(jointUnpaid, problem.jointCost);
        double[][] itemUnpaid = new double[problem.itemCost.length][problem.times.length];
        for (int item = 0; item < itemUnpaid.length; item++) {
            Arrays.fill(itemUnpaid[item], problem.itemCost[item]);
        }
        List<Lot> rising = problem.lots;
        while (!rising.isEmpty()) {
            List<Lot> still = new ArrayList<>();
            for (Lot lot : rising) {
                if (deadline.hasPassed()) {
                    return prices;
                }
                if (raise(lot, prices, itemUnpaid[lot.item], jointUnpaid)) {
                    still.add(lot);
                }
            }
            rising = still;
        }
        return prices;
    }

    /** Returns whether the lot could take its whole step. */
    private static boolean raise(Lot lot, double[] prices, double[] itemUnpaid, double[] jointUnpaid) {
        double old = prices[lot.index];
        double wanted = old + Math.max(old * GROWTH, lot.alone * FIRST_STEP);
        int from = lot.furthest(lot.first, wanted);
        int to = lot.furthest(lot.last, wanted);
        double price = wanted;
        for (int t = from; t <= to; t++) {
            price = Math.min(price, Math.max(old, lot.cost(t)) + itemUnpaid[t] + jointUnpaid[t]);
        }
        for (int t = from; t <= to; t++) {
            double paid = Math.max(0, price - Math.max(old, lot.cost(t)));
            double toItem = Math.min(paid, itemUnpaid[t]);
            itemUnpaid[t] -= toItem;
            jointUnpaid[t] = Math.max(0, jointUnpaid[t] - (paid - toItem));
        }
        prices[lot.index] = price;
        return price == wanted && price > old;
    }
}
