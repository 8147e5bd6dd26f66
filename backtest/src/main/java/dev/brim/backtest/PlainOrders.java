package dev.brim.backtest;

import dev.brim.backtest.Problem.Lot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The paper's subproblem, in which an order costs the same whatever its size. */
final class PlainOrders implements Subproblem {
    private final Problem problem;
    private final double[] offered;
    private final double[] spilled;
    private final int[] from;
    private final int[] to;

    PlainOrders(Problem problem) {
        this.problem = problem;
        offered = new double[problem.times.length];
        spilled = new double[problem.times.length];
        from = new int[problem.lots.size()];
        to = new int[problem.lots.size()];
    }

    @Override
    public double mostPrice(Lot lot) {
        return lot.alone;
    }

    /** Whether the last prices have just paid for an order at a moment. */
    boolean paysFor(int time) {
        return spilled[time] >= problem.jointCost * (1 - 1e-9) && spilled[time] > 0;
    }

    /**
     * For each lot, the moments at which a plan that costs at most {@code upper} could serve it, or null if there are
     * more than {@code most} in all.
     */
    int @Nullable [][] candidates(double[] prices, double upper, long most) {
        double gap = upper - solve(prices, new double[prices.length], new double[spilled.length]) + 1e-7 * upper;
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
    @Override
    public double solve(double[] trial, double[] unserved, double[] placed) {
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
        Arrays.setAll(placed, t -> spilled[t] > problem.jointCost ? 1 : 0);
        countUnserved(trial, orders, unserved);
        return value;
    }

    private void countUnserved(double[] trial, int[] orders, double[] unserved) {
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
