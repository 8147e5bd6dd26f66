package dev.brim.engine.lookahead;

import dev.brim.engine.terms.ItemTerms;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Thins the due times of a scenario to a few moments at which to consider an order, closer together near now. */
enum OrderTimes {
    FINE(14, 4),

    /** The work grows with the square of the moments, and a large book's demand is smooth enough for fewer. */
    COARSE(9, 2);

    /** Above 1, the moments crowd towards now, where the decision is. */
    private static final double CROWDING = 1.3;

    private final int beforeHorizon;
    private final int afterHorizon;

    /** Where each stretch before the horizon ends, as a share of the way there. */
    @SuppressWarnings("ImmutableEnumChecker") // Never written after this.
    private final double[] shares;

    OrderTimes(int beforeHorizon, int afterHorizon) {
        this.beforeHorizon = beforeHorizon;
        this.afterHorizon = afterHorizon;
        shares = IntStream.rangeClosed(1, beforeHorizon)
                .mapToDouble(k -> StrictMath.pow((double) k / beforeHorizon, CROWDING))
                .toArray();
    }

    /** Now, and then every later due time if there are few. */
    long[] choose(long nowMillis, long horizonMillis, long endMillis, List<Lot> lots, List<ItemTerms> terms) {
        // Before a gap, waiting means the next order time, whether or not anything falls due then.
        long reachMillis = terms.get(0).book.calendar.reachOf(nowMillis);
        Set<Long> dues = new HashSet<>();
        for (int i = 0; i < lots.size() && dues.size() <= beforeHorizon + afterHorizon; i++) {
            long millis = lots.get(i).momentMillis(terms.get(lots.get(i).item()));
            if (millis > nowMillis) {
                dues.add(millis);
            }
        }
        LongStream later = dues.size() <= beforeHorizon + afterHorizon
                ? dues.stream().mapToLong(Long::longValue).sorted()
                : Arrays.stream(thin(nowMillis, horizonMillis, endMillis, lots, terms))
                        .filter(time -> time > nowMillis);
        return LongStream.concat(
                        reachMillis > nowMillis ? LongStream.of(nowMillis, reachMillis + 1) : LongStream.of(nowMillis),
                        later)
                .distinct()
                .toArray();
    }

    /**
     * From each stretch of time its first hard deadline, or else the due time of its largest lot; zero if it has none.
     */
    private long[] thin(long nowMillis, long horizonMillis, long endMillis, List<Lot> lots, List<ItemTerms> terms) {
        long[] chosen = new long[beforeHorizon + afterHorizon];
        double[] weight = new double[chosen.length];
        for (Lot lot : lots) {
            long dueMillis = lot.momentMillis(terms.get(lot.item()));
            if (dueMillis > nowMillis) {
                int stretch = dueMillis <= horizonMillis
                        ? stretchBefore((double) (dueMillis - nowMillis) / (horizonMillis - nowMillis))
                        : beforeHorizon
                                + (int) (afterHorizon
                                        * (Math.min(dueMillis, endMillis) - horizonMillis)
                                        / (endMillis - horizonMillis + 1));
                double own = terms.get(lot.item()).isHard ? Double.MAX_VALUE : lot.units();
                if (own > weight[stretch] || (own == Double.MAX_VALUE && dueMillis < chosen[stretch])) {
                    weight[stretch] = own;
                    chosen[stretch] = dueMillis;
                }
            }
        }
        return chosen;
    }

    private int stretchBefore(double share) {
        int found = Arrays.binarySearch(shares, share);
        return found >= 0 ? found : -found - 1;
    }
}
