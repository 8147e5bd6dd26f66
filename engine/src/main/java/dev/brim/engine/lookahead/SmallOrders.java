package dev.brim.engine.lookahead;

import dev.brim.engine.supplier.Tariff;

/**
 * What a scenario's orders lose to the minimum value. An order's value is taken to be that of the lots for which it is
 * the cheapest, as if every item joined every order.
 */
final class SmallOrders {
    private final int end;
    private final double minValueMicros;

    private final double penalty;

    // [i + 1][j]: of the lots that are cheapest between orders at i and j, the value of those that prefer each.
    private final double[][] toEarlier;
    private final double[][] toLater;

    /** For so many moments, with costs at so much for each millionth. */
    SmallOrders(Tariff tariff, int moments, double perMicro) {
        end = moments;
        minValueMicros = (double) tariff.minimumMicros();
        penalty = perMicro * tariff.penaltyMicros();
        toEarlier = new double[end + 1][end + 1];
        toLater = new double[end + 1][end + 1];
    }

    /** Takes a lot with its cost at each moment from its first. */
    void add(double valueMicros, int first, int cheapest, int[] cost) {
        for (int i = -1; i < cheapest; i++) {
            for (int j = cheapest; j <= end; j++) {
                (i >= first && (j == end || cost[i] < cost[j]) ? toEarlier : toLater)[i + 1][j] += valueMicros;
            }
        }
    }

    /** For a set of orders, after which the next is at {@code tail}. */
    double cost(int set, int tail) {
        double cost = 0;
        int before = -1;
        for (int rest = set; rest != 0; ) {
            int at = Integer.numberOfTrailingZeros(rest);
            rest &= rest - 1;
            int next = rest == 0 ? tail : Integer.numberOfTrailingZeros(rest);
            double missing = 1 - (toLater[before + 1][at] + toEarlier[at + 1][next]) / minValueMicros;
            // A small lack is mostly filled by pulling units forward, so the cost grows with the lack.
            cost += penalty * Math.max(0, missing);
            before = at;
        }
        return cost;
    }
}
