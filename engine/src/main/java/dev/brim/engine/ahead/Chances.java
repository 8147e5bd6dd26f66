package dev.brim.engine.ahead;

import dev.brim.engine.forecast.Logs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Fixed draws of chance for {@link ShelfFutures}. In each row the futures take evenly spaced chances, in another order,
 * so that few futures give the right mean and the same input gives the same order.
 */
final class Chances {
    static final int FUTURES = 256;

    private static final int ROWS = 64;

    /** Sales of fewer units than this are drawn exactly, and more from a smooth curve. */
    private static final double FEW = 24;

    /** Lumpier sales are drawn in larger units. */
    private static final double MOST_LUMPINESS = 12;

    /** Far more than {@link Logs#exp} can fall short by. */
    private static final double ROUNDING = 1e-6;

    private static final double[] EVEN =
            IntStream.range(0, FUTURES).mapToDouble(at -> (at + 0.5) / FUTURES).toArray();

    private static final double[] NORMAL = Arrays.stream(EVEN)
            .map(chance -> 4.91 * (StrictMath.pow(chance, 0.14) - StrictMath.pow(1 - chance, 0.14)))
            .toArray();

    private static final int[][] ORDERS = orders();

    private static final int[][] BY_CHANCE =
            Arrays.stream(ORDERS).map(Chances::inverse).toArray(int[][]::new);

    private Chances() {}

    /** For each future, a factor with a mean of one and some variance. */
    static double[] factors(int row, double variance) {
        double[] factors = new double[FUTURES];
        double sum = 0;
        for (int future = 0; future < FUTURES; future++) {
            factors[future] = gamma(Math.min(2, variance), NORMAL[ORDERS[row % ROWS][future]]);
            sum += factors[future];
        }
        for (int future = 0; future < FUTURES; future++) {
            factors[future] *= FUTURES / sum;
        }
        return factors;
    }

    /**
     * Replaces each future's mean for a span by its sales, from a negative binomial distribution. The futures are taken in
     * order of their chance, since a processor then foresees how many units each will have.
     */
    static void draw(int row, double[] means, double lumpiness) {
        double unit = Math.max(1, lumpiness / MOST_LUMPINESS);
        double spread = Math.max(1.01, lumpiness / unit);
        double more = 1 - 1 / spread;
        double logSpread = spread < 1.1 ? more + more * more / 2 + more * more * more / 3 : Logs.log(spread);
        int[] futures = BY_CHANCE[row % ROWS];
        double perMean = logSpread / unit / (spread - 1);
        for (int place = 0; place < FUTURES; place++) {
            double mean = means[futures[place]];
            if (mean >= FEW && mean >= 2 * lumpiness) {
                means[futures[place]] = Math.rint(mean * gamma(lumpiness / mean, NORMAL[place]));
                continue;
            }
            // The chance of no sale is exp(-x), which is at least 1 - x. That settles most futures of a slow item.
            if (EVEN[place] < 1 - mean * perMean - ROUNDING) {
                means[futures[place]] = 0;
                continue;
            }
            double size = (unit == 1 ? mean : mean / unit) / (spread - 1);
            double chance = Logs.exp(-size * logSpread);
            double left = EVEN[place] - chance;
            int count = 0;
            for (; left > 0 && chance > 1e-15; count++) {
                chance *= (count + size) / (count + 1) * more;
                left -= chance;
            }
            means[futures[place]] = Math.rint(count * unit);
        }
    }

    /** Wilson and Hilferty's approximation, for a mean of one. */
    private static double gamma(double variance, double normal) {
        double root = Math.max(0, 1 - variance / 9 + normal * Math.sqrt(variance / 9));
        return root * root * root;
    }

    private static int[] inverse(int[] places) {
        int[] futures = new int[FUTURES];
        for (int future = 0; future < FUTURES; future++) {
            futures[places[future]] = future;
        }
        return futures;
    }

    /** Shuffles by a generator whose numbers are the same in every Java. */
    private static int[][] orders() {
        Random random = new Random(1);
        int[][] orders = new int[ROWS][];
        for (int row = 0; row < ROWS; row++) {
            List<Integer> places =
                    new ArrayList<>(IntStream.range(0, FUTURES).boxed().toList());
            Collections.shuffle(places, random);
            orders[row] = places.stream().mapToInt(Integer::intValue).toArray();
        }
        return orders;
    }
}
