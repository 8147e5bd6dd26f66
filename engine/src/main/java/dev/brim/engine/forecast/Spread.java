package dev.brim.engine.forecast;

import java.util.stream.IntStream;

/**
 * Some uncertain demand, as a gamma distribution. That family runs from nearly certain to mostly nothing with a rare
 * large sale, as shops' items do. All that a plan asks of it comes from one table.
 */
public final class Spread {
    /** One for each coefficient of variation, from 0.02 to 11, which lie closest where they are small. */
    private static final int ROWS = 128;

    private static final int ROWS_BELOW = 3;
    private static final int ROWS_IN_ALL = ROWS + 14;
    /** At the squares of evenly spaced points, since lumpy demand bends most near zero. */
    private static final int COLUMNS = 256;

    /** Beyond this chance the table is too coarse to say more. */
    private static final double RARE = 0.01;

    private static final double PRECISION = 1e-15;
    /** For a mean of 1: the expected shortage, and in the last place the stock beyond which it counts as none. */
    private static final double[][] SHORTAGES =
            IntStream.range(0, ROWS).mapToObj(Spread::row).toArray(double[][]::new);

    public final double mean;
    private final double[] shortages;
    private final double scale;

    public Spread(double mean, double variance) {
        this.mean = mean;
        double deviation = Math.sqrt(variance);
        int row = mean > 0 ? (int) (deviation / (mean + deviation) * ROWS_IN_ALL + 0.5) - ROWS_BELOW : 0;
        shortages = SHORTAGES[Math.max(0, Math.min(ROWS - 1, row))];
        scale = COLUMNS * COLUMNS / (mean * shortages[COLUMNS + 1]);
    }

    /** By how much the demand is expected to exceed some stock, which may be below zero. */
    public double shortage(double stock) {
        if (stock <= 0) {
            return mean - stock;
        }
        double square = stock * scale;
        if (square >= COLUMNS * COLUMNS) {
            return 0;
        }
        int at = (int) Math.sqrt(square);
        return mean * (shortages[at] + (shortages[at + 1] - shortages[at]) * (square - at * at) / (2 * at + 1));
    }

    /** The expected holding and backlog for a day that begins with some stock, less this demand. */
    public double cost(double stock, double holding, double backlog) {
        return holding * (stock - mean) + (holding + backlog) * shortage(stock);
    }

    /** The demand that is not exceeded with some chance. */
    public double quantile(double chance) {
        double low = 0;
        double high = mean > 0 ? mean * shortages[COLUMNS + 1] : 0;
        double step = mean / 1_000;
        while (high - low > step) {
            double middle = (low + high) / 2;
            boolean isBelow = (shortage(middle) - shortage(middle + step)) / step > 1 - chance;
            low = isBelow ? middle : low;
            high = isBelow ? high : middle;
        }
        return low;
    }

    /** The least stock that leaves no more than some expected shortage. */
    public double stockFor(double shortage) {
        double low = 0;
        double high = mean > 0 ? mean * shortages[COLUMNS + 1] : 0;
        while (high - low > mean / 1_000) {
            double middle = (low + high) / 2;
            boolean isTooLittle = shortage(middle) > shortage;
            low = isTooLittle ? middle : low;
            high = isTooLittle ? high : middle;
        }
        return high;
    }

    /** By how much the demand is expected to exceed some units, given that it reached them. */
    public double excessOver(double units) {
        double likely = chanceOf(units);
        return likely > RARE ? Math.max(0, shortage(units - 0.5) / likely - 0.5) : Math.sqrt(units) / 2;
    }

    /** That of at least so many units. */
    public double chanceOf(double units) {
        return Math.min(1, shortage(units - 1) - shortage(units));
    }

    private static double[] row(int number) {
        double variation = (double) (number + ROWS_BELOW) / (ROWS_IN_ALL - number - ROWS_BELOW);
        double shape = 1 / (variation * variation);
        // Five deviations, and nine times the scale of the tail.
        double most = 1 + 5 * variation + 9 / shape;
        double logGamma = logGamma(shape + 1);
        double[] row = new double[COLUMNS + 2];
        row[0] = 1;
        for (int at = 1; at < COLUMNS; at++) {
            double stock = most * at * at / (COLUMNS * COLUMNS);
            double x = shape * stock;
            double density = StrictMath.exp(shape * StrictMath.log(x) - x - logGamma);
            double sum = 1;
            double term = 1;
            for (int k = 1; term > PRECISION * sum; k++) {
                term *= x / (shape + k);
                sum += term;
            }
            row[at] = Math.max(0, (1 - stock) * (1 - density * sum) + density);
        }
        row[COLUMNS + 1] = most;
        return row;
    }

    /** Stirling's series, after stepping up to where it is exact enough. */
    private static double logGamma(double x) {
        return x < 10
                ? logGamma(x + 1) - StrictMath.log(x)
                : (x - 0.5) * StrictMath.log(x)
                        - x
                        + StrictMath.log(2 * Math.PI) / 2
                        + 1 / (12 * x)
                        - 1 / (360 * x * x * x);
    }
}
