package dev.brim.engine.forecast;

import dev.brim.engine.stock.Sales;
import java.util.stream.IntStream;

/**
 * How fast an item sells now. Its rate may have stayed the same, or have changed on one of several past days, and each
 * of these is weighed by how well it explains the sales. So a steady item goes by all its days, while a rise, a launch
 * or a silence takes over as soon as it is too large for chance.
 *
 * @param perDay the mean, for a day of average trade
 * @param lumpiness the variance of a day's sales over their mean: 1 for single units, and more for larger sales
 * @param doubt the variance of the mean itself, over its square
 */
record SalesRate(double perDay, double lumpiness, double doubt) {
    static final SalesRate NONE = new SalesRate(0, 1, 0);

    /** How many days ago the rate may have changed. Each also stands for the days since the one before. */
    private static final int[] CHANGES = {2, 4, 7, 11, 16, 23, 32, 45, 63};
    /** Before the sales are seen, a change is thought to come once in a hundred days. */
    private static final double CHANGES_PER_DAY = 0.01;

    private static final double[] LOG_CHANCES = IntStream.range(0, CHANGES.length)
            .mapToDouble(c -> Logs.log(CHANGES_PER_DAY * (CHANGES[c] - (c == 0 ? 0 : CHANGES[c - 1]))))
            .toArray();
    /** Even sales that have been the same every day are not certain. */
    private static final double LEAST_LUMPINESS = 0.7;
    /** An item is known only because it has sold, which flatters its rate by about this many selling days. */
    private static final double FLATTERY = 0.5;

    static SalesRate of(DailySales sales, Trade trade) {
        // A book that has sold on one day and not since has shown no rate at all.
        if (sales.count == 0 || (trade.sellingDays == 1 && trade.first < Trade.TODAY)) {
            return NONE;
        }
        double sum = 0;
        double squares = 0;
        double weighted = 0;
        for (int i = 0; i < sales.count; i++) {
            sum += sales.units(i);
            squares += sales.units(i) * sales.units(i);
            weighted += sales.units(i) * trade.on(sales.days[i]);
        }
        double mean = sum / trade.past();
        double scatter = Math.max(0, squares - 2 * mean * weighted + mean * mean * trade.squaresSince(0));
        // One imagined day, half as lumpy as the sales are large, keeps a short past from looking certain.
        double lumpiness = Math.max(LEAST_LUMPINESS, (scatter / mean + squares / sum / 2) / Math.max(1, trade.past()));
        SalesRate rate = overChanges(sales, trade, sum / lumpiness, lumpiness);
        return sales.days[0] == trade.first
                ? rate
                : new SalesRate(rate.perDay * (1 - FLATTERY / sales.count), lumpiness, rate.doubt);
    }

    /** The variance of the sales in a span in which so many are expected. */
    double varianceOf(double mean) {
        return mean * (lumpiness + mean * doubt);
    }

    /**
     * Sales are counted in lumps, which come by chance at a rate whose prior is exponential about the item's mean. Then
     * n lumps in a trade of t have the likelihood n! p / (p + t)^(n + 1), where p is the trade that one lump takes.
     */
    private static SalesRate overChanges(DailySales sales, Trade trade, double lumps, double lumpiness) {
        double past = trade.past();
        double prior = past / lumps;
        double best = Logs.logFactorial(lumps) - (1 + lumps) * Logs.log(prior + past);
        double weights = 1;
        double mean = lumps / past;
        double square = mean * mean * (1 + 1 / lumps);
        double logPrior = Logs.log(prior);
        double factorials = Logs.logFactorial(lumps);
        double recent = 0;
        int next = sales.count - 1;
        for (int c = 0; c < CHANGES.length && Sales.DAYS - CHANGES[c] > trade.first; c++) {
            int day = Sales.DAYS - CHANGES[c];
            int before = next;
            for (; next >= 0 && sales.days[next] >= day; next--) {
                recent += sales.units(next) / lumpiness;
            }
            double earlier = Math.max(0, lumps - recent);
            factorials = next == before ? factorials : Logs.logFactorial(recent) + Logs.logFactorial(earlier);
            double evidence = LOG_CHANCES[c]
                    + logPrior
                    + factorials
                    - (1 + recent) * Logs.log(prior + trade.since(day))
                    - (1 + earlier) * Logs.log(prior + past - trade.since(day));
            // The sums are kept relative to the best evidence so far, so that none overflows.
            double kept = evidence > best ? Logs.exp(best - evidence) : 1;
            double weight = evidence > best ? 1 : Logs.exp(evidence - best);
            double rate = (1 + recent) / (prior + trade.since(day));
            best = Math.max(best, evidence);
            weights = weights * kept + weight;
            mean = mean * kept + weight * rate;
            square = square * kept + weight * rate * rate * (1 + 1 / (1 + recent));
        }
        return new SalesRate(mean / weights * lumpiness, lumpiness, Math.max(0, square * weights / (mean * mean) - 1));
    }
}
