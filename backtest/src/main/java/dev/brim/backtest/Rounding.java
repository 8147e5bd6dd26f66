package dev.brim.backtest;

import dev.brim.backtest.Problem.Lot;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns fractional order times into a real plan, whose cost is an upper bound. */
final class Rounding {
    private static final int MAX_SKIPPED_ORDERS = 48;
    private static final int MAX_PASSES = 6;

    private final Problem problem;

    /** For each lot, the moment of its order. */
    private final int[] served;

    private Rounding(Problem problem) {
        this.problem = problem;
        served = new int[problem.lots.size()];
    }

    /** Orders wherever the running sum of the fractions passes a multiple of {@code every}, and improves on that. */
    static double cost(Problem problem, double[] fractions, double every, double offset, Deadline deadline) {
        IntStream.Builder orders = IntStream.builder();
        double sum = offset * every;
        for (int t = 0; t < fractions.length; t++) {
            sum += fractions[t];
            if (sum >= every) {
                orders.add(t);
                sum %= every;
            }
        }
        Rounding plan = new Rounding(problem);
        int[] times = orders.build().toArray();
        double best = Double.MAX_VALUE;
        for (int pass = 0; pass < MAX_PASSES && !deadline.hasPassed(); pass++) {
            for (List<Lot> lots : problem.byItem) {
                plan.assign(lots, times);
            }
            times = plan.retime();
            double cost = plan.cost();
            if (cost >= best) {
                break;
            }
            best = cost;
        }
        return best;
    }

    static int firstAtOrAfter(int[] sorted, int value) {
        int found = Arrays.binarySearch(sorted, value);
        return found >= 0 ? found : -found - 1;
    }

    /** Priced from the assignment alone, so that it is the cost of a real plan whatever the search did. */
    private double cost() {
        double cost = problem.jointCost * Arrays.stream(served).distinct().count();
        for (List<Lot> lots : problem.byItem) {
            Set<Integer> joined = new HashSet<>();
            for (Lot lot : lots) {
                cost += costAt(lot, served[lot.index])
                        + (joined.add(served[lot.index]) ? problem.itemCost[lot.item] : 0);
            }
        }
        return cost;
    }

    /** Wagner-Whitin for one item, over the joint orders next to its lots. */
    private void assign(List<Lot> lots, int[] orders) {
        int[] times = IntStream.concat(
                        IntStream.of(-1, Integer.MAX_VALUE), lots.stream().flatMapToInt(lot -> {
                            int next = firstAtOrAfter(orders, lot.due);
                            return IntStream.of(next - 1, next, firstAtOrAfter(orders, lot.first))
                                    .filter(k -> k >= 0 && k < orders.length)
                                    .map(k -> orders[k]);
                        }))
                .sorted()
                .distinct()
                .toArray();
        int[] dueBy = new int[times.length];
        double[] best = new double[times.length];
        int[] previous = new int[times.length];
        double itemCost = lots.isEmpty() ? 0 : problem.itemCost[lots.get(0).item];
        for (int j = 1; j < times.length; j++) {
            dueBy[j] = dueBy[j - 1];
            while (dueBy[j] < lots.size() && lots.get(dueBy[j]).due <= times[j]) {
                dueBy[j]++;
            }
            best[j] = Double.MAX_VALUE;
            for (int i = j - 1; i >= Math.max(0, j - MAX_SKIPPED_ORDERS); i--) {
                double cost = best[i] + itemCost;
                for (Lot lot : lots.subList(dueBy[i], dueBy[j])) {
                    cost += Math.min(lot.alone, Math.min(costAt(lot, times[i]), costAt(lot, times[j])));
                }
                if (cost < best[j]) {
                    best[j] = cost;
                    previous[j] = i;
                } else if (cost > best[j] + 2 * itemCost) {
                    break;
                }
            }
        }
        for (int j = times.length - 1; j > 0; j = previous[j]) {
            for (Lot lot : lots.subList(dueBy[previous[j]], dueBy[j])) {
                int time = costAt(lot, times[previous[j]]) < costAt(lot, times[j]) ? times[previous[j]] : times[j];
                served[lot.index] = costAt(lot, time) <= lot.alone ? time : lot.due;
            }
        }
    }

    /** Moves each order to the best moment for its lots, and merges it with the one before if that is cheaper. */
    private int[] retime() {
        Map<Integer, List<Lot>> orders = problem.lots.stream()
                .collect(Collectors.groupingBy(lot -> served[lot.index], TreeMap::new, Collectors.toList()));
        List<Lot> before = List.of();
        double costBefore = 0;
        for (List<Lot> own : orders.values()) {
            List<Lot> both = Stream.concat(before.stream(), own.stream()).toList();
            int alone = bestTime(own);
            int merged = bestTime(both);
            boolean merge = orderCost(both, merged) < costBefore + orderCost(own, alone);
            before = merge ? both : own;
            int time = merge ? merged : alone;
            costBefore = orderCost(before, time);
            before.forEach(lot -> served[lot.index] = time);
        }
        return Arrays.stream(served).sorted().distinct().toArray();
    }

    /** A search that is exact for plain rates, whose sum is convex. */
    private static int bestTime(List<Lot> lots) {
        int low = lots.stream().mapToInt(lot -> lot.first).max().orElseThrow();
        int high = lots.stream().mapToInt(lot -> lot.last).min().orElseThrow();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (lots.stream()
                            .mapToDouble(lot -> lot.cost(middle + 1) - lot.cost(middle))
                            .sum()
                    < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private double orderCost(List<Lot> lots, int time) {
        return problem.jointCost
                + lots.stream()
                        .mapToInt(lot -> lot.item)
                        .distinct()
                        .mapToDouble(item -> problem.itemCost[item])
                        .sum()
                + lots.stream().mapToDouble(lot -> costAt(lot, time)).sum();
    }

    private static double costAt(Lot lot, int time) {
        return time < lot.first || time > lot.last ? Double.POSITIVE_INFINITY : lot.cost(time);
    }
}
