package dev.brim.engine.lookahead;

import dev.brim.engine.Times;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What each item's lots cost between any two of its orders in a scenario. Costs are small integers with the item as
 * the last index, so that the processor takes a step for several items at once.
 */
final class Stretches {
    /** The joint cost and the dearest item's cost together. */
    static final int ORDER = 1 << 16;

    /** Stands for "not allowed". No sum goes above it, so the longest plan still fits in an int. */
    private static final int BARRED = 1 << 25;

    /** An imagined lot that a plan would make too late gets an order of its own, which others would share. */
    private static final double OWN_ORDER_SHARE = 0.5;

    final int joint;

    final OrderSizes sizes;

    private final long[] times;
    private final int end;
    private final double perMicro;

    /** {@code [i + 1][j][item]}, where i = -1 is "no earlier order" and j = {@link #end} is "no later one". */
    private final int[][][] between;

    private final double[] raw;
    private final int[] cost;

    Stretches(long[] times, List<Lot> lots, List<ItemTerms> terms, BookTerms book) {
        long jointCostMicros = book.jointCostMicros;
        this.times = times;
        end = times.length;
        perMicro = (double) ORDER
                / Math.max(
                        1,
                        jointCostMicros
                                + terms.stream()
                                        .mapToLong(own -> own.itemCostMicros)
                                        .max()
                                        .orElse(0));
        joint = (int) (jointCostMicros * perMicro);
        sizes = new OrderSizes(book, end, perMicro);
        between = new int[end + 1][end + 1][];
        for (int i = -1; i < end; i++) {
            for (int j = i + 1; j <= end; j++) {
                between[i + 1][j] = new int[terms.size()];
            }
        }
        raw = new double[end];
        Map<Integer, double[]> unitsByCheapest = new HashMap<>();
        cost = new int[end + 1];
        // A lot costs the same after any order that precedes its arrival. So lots go in latest first, each once for the
        // last such order, and every row starts as a copy of the part of the next that those lots make up.
        List<List<Lot>> byFirst =
                Stream.<List<Lot>>generate(ArrayList::new).limit(end).toList();
        lots.forEach(lot -> byFirst.get(firstAtOrAfter(lot.arrivalMillis())).add(lot));
        for (int first = end - 1; first >= 0; first--) {
            for (int j = first + 1; j <= end; j++) {
                System.arraycopy(between(first, j), 0, between(first - 1, j), 0, terms.size());
            }
            for (Lot lot : byFirst.get(first)) {
                int cheapest = price(lot, terms.get(lot.item()), first);
                sizes.add(lot, terms.get(lot.item()), first, cheapest, cost);
                if (terms.get(lot.item()).article.maxQuantity() != Tariff.UNLIMITED) {
                    unitsByCheapest.computeIfAbsent(lot.item(), item -> new double[end + 1])[cheapest] += lot.units();
                }
                for (int i = first - 1; i < cheapest; i++) {
                    add(i, lot.item(), cheapest, i < first ? BARRED : cost[i]);
                }
            }
        }
        unitsByCheapest.forEach((item, units) -> addFurtherOrders(item, terms.get(item), units));
        int[] itemCosts = terms.stream()
                .mapToInt(own -> (int) (own.itemCostMicros * perMicro))
                .toArray();
        for (int i = -1; i < end; i++) {
            for (int j = i + 1; j < end; j++) {
                include(between[i + 1][j], itemCosts);
            }
        }
    }

    /** For each item: its order at j, and its lots between that and its order at i, or before it for i = -1. */
    int[] between(int i, int j) {
        return between[i + 1][j];
    }

    /** For each item: all its lots after its last order, at i. */
    int[] afterLast(int i) {
        return between[i + 1][end];
    }

    /**
     * Adds the orders for what does not fit an item's {@code max_quantity}. A line depends on the orders on both sides, so it is taken to be as
     * large as all that falls due between two.
     */
    private void addFurtherOrders(int item, ItemTerms terms, double[] unitsByCheapest) {
        for (int i = -1; i < end; i++) {
            double units = 0;
            for (int j = i + 1; j <= end; j++) {
                units += unitsByCheapest[j];

                double further = Math.max(0, units / (double) terms.article.maxQuantity() - 1) * terms.loneOrderCost();
                between[i + 1][j][item] = (int) Math.min(BARRED, between[i + 1][j][item] + further * 1e6 * perMicro);
            }
        }
    }

    /** With so few moments, a lot may arrive after them all. It then gets the last. */
    private int firstAtOrAfter(long millis) {
        int found = Arrays.binarySearch(times, millis);
        return found >= 0 ? found : Math.min(end - 1, -found - 1);
    }

    /** Fills in what a lot costs, beyond its least, at each moment from its first; returns the cheapest moment. */
    private int price(Lot lot, ItemTerms terms, int first) {
        long latestMillis =
                terms.maxLateMillis == Times.NEVER ? Times.NEVER : lot.firstDueMillis() + terms.maxLateMillis;
        long earliestMillis = terms.earliestMillis(lot.firstDueMillis());
        double scale = perMicro / Times.DAY_MILLIS;
        int cheapest = first;
        for (int j = first; j < end; j++) {
            raw[j] = (j > first && times[j] > latestMillis) || times[j] < earliestMillis
                    ? Double.MAX_VALUE
                    : scale * lot.levelAt(times[j], terms);
            cheapest = raw[j] < raw[cheapest] ? j : cheapest;
        }
        boolean isImagined = lot.arrivalMillis() > times[0];
        cost[end] = isImagined && latestMillis != Times.NEVER
                ? (int) (OWN_ORDER_SHARE * (joint + terms.itemCostMicros * perMicro))
                : BARRED;
        for (int j = first; j < end; j++) {
            cost[j] = Math.min(cost[end], (int) (raw[j] - raw[cheapest]));
        }
        return cheapest;
    }

    /** A lot's cost falls to its cheapest moment and rises after, so only the orders on either side of that matter. */
    private void add(int i, int item, int cheapest, int early) {
        int[][] from = between[i + 1];
        for (int j = cheapest; j <= end; j++) {
            from[j][item] = Math.min(BARRED, from[j][item] + Math.min(early, cost[j]));
        }
    }

    /** Java 17 turns a loop over this into vector instructions, and one over {@link Math#min} not. */
    static int min(int a, int b) {
        return a + ((b - a) & ((b - a) >> 31));
    }

    private static void include(int[] sums, int[] more) {
        for (int v = 0; v < sums.length; v++) {
            sums[v] = min(BARRED, sums[v] + more[v]);
        }
    }
}
