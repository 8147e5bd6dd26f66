package dev.brim.engine.lookahead;

import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario's orders lose by their size: to the minimum value, and to further orders for what does not fit the load.
 * An order is taken to hold the lots for which it is the cheapest, as if every item joined every order.
 */
final class OrderSizes {
    /** One measure of size. At [i + 1][j]: of the lots that are cheapest between orders at i and j, those that prefer each. */
    private static final class Measure {
        final double[][] toEarlier;
        final double[][] toLater;

        Measure(int moments) {
            toEarlier = new double[moments + 1][moments + 1];
            toLater = new double[moments + 1][moments + 1];
        }

        void add(double size, int first, int cheapest, int[] cost) {
            int end = toEarlier.length - 1;
            for (int i = -1; i < cheapest; i++) {
                for (int j = cheapest; j <= end; j++) {
                    (i >= first && (j == end || cost[i] < cost[j]) ? toEarlier : toLater)[i + 1][j] += size;
                }
            }
        }

        double of(int before, int at, int next) {
            return toLater[before + 1][at] + toEarlier[at + 1][next];
        }
    }

    private final Tariff tariff;
    private final double penalty;
    private final double joint;
    private final @Nullable Measure values;
    private final @Nullable Measure loads;

    /** For so many moments, with costs at so much for each millionth. */
    OrderSizes(BookTerms book, int moments, double perMicro) {
        tariff = book.tariff;
        penalty = perMicro * (double) tariff.penaltyMicros();
        joint = perMicro * (double) book.jointCostMicros;
        values = tariff.hasMinimum() ? new Measure(moments) : null;
        loads = tariff.limitsLoad() ? new Measure(moments) : null;
    }

    /** Takes a lot with its cost at each moment from its first. */
    void add(Lot lot, ItemTerms terms, int first, int cheapest, int[] cost) {
        if (values != null) {
            values.add(terms.price.estimateMicros(lot.units()), first, cheapest, cost);
        }
        if (loads != null) {
            loads.add(lot.units() * tariff.shareOfLoad(terms.article), first, cheapest, cost);
        }
    }

    /** For a set of orders, after which the next is at {@code tail}. */
    double cost(int set, int tail) {
        double cost = 0;
        int before = -1;
        for (int rest = values == null && loads == null ? 0 : set; rest != 0; ) {
            int at = Integer.numberOfTrailingZeros(rest);
            rest &= rest - 1;
            int next = rest == 0 ? tail : Integer.numberOfTrailingZeros(rest);
            if (values != null) {
                // A small lack is mostly filled by pulling units forward, so the cost grows with the lack.
                cost += penalty * Math.max(0, 1 - values.of(before, at, next) / (double) tariff.minimumMicros());
            }
            if (loads != null) {
                // Likewise, a small excess mostly waits for the next order.
                cost += joint * Math.max(0, loads.of(before, at, next) - 1);
            }
            before = at;
        }
        return cost;
    }
}
