package dev.brim.engine;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Thins the due times of a scenario to a few moments at which to consider an order, closer together near now. */
final class OrderTimes {
    private static final int BEFORE_HORIZON = 14;
    private static final int AFTER_HORIZON = 4;

    /** Where each stretch before the horizon ends, as a share of the way there. */
    private static final double[] SHARES = IntStream.rangeClosed(1, BEFORE_HORIZON)
            .mapToDouble(k -> StrictMath.pow((double) k / BEFORE_HORIZON, 1.3))
            .toArray();

    private OrderTimes() {}

    /** Now, and then every later due time if there are few. */
    static long[] choose(long nowMillis, long horizonMillis, long endMillis, List<Lot> lots, List<Terms> terms) {
        Set<Long> dues = new HashSet<>();
        for (int i = 0; i < lots.size() && dues.size() <= BEFORE_HORIZON + AFTER_HORIZON; i++) {
            if (lots.get(i).dueMillis() > nowMillis) {
                dues.add(lots.get(i).dueMillis());
            }
        }
        LongStream later = dues.size() <= BEFORE_HORIZON + AFTER_HORIZON
                ? dues.stream().mapToLong(Long::longValue).sorted()
                : Arrays.stream(thin(nowMillis, horizonMillis, endMillis, lots, terms))
                        .filter(time -> time > nowMillis);
        return LongStream.concat(LongStream.of(nowMillis), later).toArray();
    }

    /** From each stretch of time its first hard deadline, or else the due time of its largest lot; zero if it has none. */
    private static long[] thin(long nowMillis, long horizonMillis, long endMillis, List<Lot> lots, List<Terms> terms) {
        long[] chosen = new long[BEFORE_HORIZON + AFTER_HORIZON];
        double[] weight = new double[chosen.length];
        for (Lot lot : lots) {
            long dueMillis = lot.dueMillis();
            if (dueMillis > nowMillis) {
                int stretch = dueMillis <= horizonMillis
                        ? stretchBefore((double) (dueMillis - nowMillis) / (horizonMillis - nowMillis))
                        : BEFORE_HORIZON
                                + (int) (AFTER_HORIZON * (dueMillis - horizonMillis) / (endMillis - horizonMillis + 1));
                double own = terms.get(lot.item()).isHard() ? Double.MAX_VALUE : lot.units();
                if (own > weight[stretch] || (own == Double.MAX_VALUE && dueMillis < chosen[stretch])) {
                    weight[stretch] = own;
                    chosen[stretch] = dueMillis;
                }
            }
        }
        return chosen;
    }

    private static int stretchBefore(double share) {
        int found = Arrays.binarySearch(SHARES, share);
        return found >= 0 ? found : -found - 1;
    }
}
