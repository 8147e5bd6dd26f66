package dev.brim.engine.forecast;

/**
 * How fast an item sells now. Its rate may have drifted, or have changed on one of several past days, and each of these
 * is weighed by how well it explains the sales. So a steady item goes by its means, while a rise, a launch or a silence
 * takes over as soon as it is too large for chance.
 *
 * @param perDay the mean, for an ordinary day
 * @param lumpiness the variance of a day's sales over their mean: 1 for single units, and more for larger sales
 * @param doubt the variance of the mean itself, over its square
 */
public record SalesRate(double perDay, double lumpiness, double doubt) {
    static final SalesRate NONE = new SalesRate(0, 1, 0);

    /** Even sales that have been the same every day are not certain. */
    static final double LEAST_LUMPINESS = 0.7;

    /** How many days ago the rate may have changed. Each also stands for the days since the one before. */
    private static final int[] CHANGES = {2, 4, 7, 11, 16, 23, 32, 45, 63};

    /** Before the sales are seen, a change is thought to come once in 250 days. */
    private static final double CHANGES_PER_DAY = 0.004;

    /** An item is known only because it has sold, which flatters its rate by about this many selling days. */
    private static final double FLATTERY = 0.5;

    /** A book's first day counts as at least this, however little of it has passed. */
    private static final double LEAST_DAY = 0.3;

    /** Days without a sale, in which this many were to be expected, came before the item was listed. */
    private static final double UNLISTED_LUMPS = 5;

    /** The older weeks' lumpiness weighs as much as this many selling days, at most. */
    private static final double MOST_OLDER_DAYS = 12;

    /** The variance of the sales in a span in which so many are expected. */
    public double varianceOf(double mean) {
        return mean * (lumpiness + mean * doubt);
    }

    /** The place from which an item counts as having been for sale. */
    static int startOf(Series series, double lumpiness) {
        int first = series.firstSale();
        double before = Sums.of(series.chance, 0, first);
        double after = Sums.of(series.chance, first, series.length);
        // Every item has a first lump, so that one shows nothing.
        double lumps = Sums.of(series.sold) / lumpiness - 1;
        return before * lumps > UNLISTED_LUMPS * after ? first : 0;
    }

    /** From the latest weeks, which it rewrites as {@link Evidence}. */
    static SalesRate of(Series series, Pattern pattern, Trade trade) {
        int today = series.firstDay + series.length - 1;
        Means means = pattern.means.copy();
        double olderSold = means.longSold();
        double olderChance = means.longChance();
        boolean isNew = means.isEmpty();
        int sellingDays = series.sellingDays();
        // A book that has sold on one day and not since has shown no rate at all.
        if (isNew
                && (sellingDays == 0
                        || (trade.sellingDays == 1 && trade.firstDay < today && !series.isCut[series.firstSale()]))) {
            return NONE;
        }
        Evidence.trim(series, pattern.limit);
        double lumpiness = lumpinessOf(series, pattern);
        int start = isNew ? startOf(series, lumpiness) : 0;
        for (int at = start; at < series.length; at++) {
            Evidence.take(series, at, means, lumpiness);
        }
        double sold = olderSold + Sums.of(series.sold);
        if (sold == 0 || means.isEmpty()) {
            return NONE;
        }
        double past = Math.max(LEAST_DAY, olderChance + Sums.of(series.chance));
        double drifted = past == LEAST_DAY ? sold / past : means.rate(pattern.paces);
        SalesRate rate = overChanges(series, past, sold / lumpiness, lumpiness, drifted, pattern.doubt);
        return !isNew || series.firstDay + series.firstSale() == trade.firstDay
                ? rate
                : new SalesRate(rate.perDay * (1 - FLATTERY / sellingDays), lumpiness, rate.doubt);
    }

    /** That of the latest weeks, and of the older ones as far as the latest have few sales. */
    private static double lumpinessOf(Series series, Pattern pattern) {
        boolean hasUsual = false;
        for (int at = 0; at < series.length && !hasUsual; at++) {
            hasUsual = series.isUsual(at) && series.sold[at] > 0;
        }
        double sum = 0;
        double squares = 0;
        double chance = 0;
        int sellingDays = 0;
        int[] days = series.tellingDays(hasUsual);
        for (int at : days) {
            sum += series.sold[at];
            squares += series.sold[at] * series.sold[at];
            chance += series.chance[at];
            sellingDays += series.sold[at] > 0 ? 1 : 0;
        }
        if (sum == 0) {
            return pattern.lumpiness;
        }
        double mean = sum / Math.max(LEAST_DAY, chance);
        double scatter = 0;
        for (int at : days) {
            double error = series.sold[at] - mean * series.chance[at];
            scatter += error * error;
        }
        // One imagined day, half as lumpy as the sales are large, keeps a short past from looking certain.
        double imagined = squares / sum / 2 * Math.min(1, chance / days.length);
        double aboutMean = (scatter / mean + imagined) / Math.max(1, chance);
        // Differences between neighbours leave a drift out, which can be told from chance once the item has a past.
        double older = Math.min(MOST_OLDER_DAYS, pattern.sellingDays);
        double recent = aboutMean + (Evidence.roughLumpiness(series) - aboutMean) * older / MOST_OLDER_DAYS / 2;
        return Math.max(LEAST_LUMPINESS, (recent * sellingDays + pattern.lumpiness * older) / (sellingDays + older));
    }

    /**
     * Sales are counted in lumps, which come by chance at a rate whose prior is exponential about the item's mean. Then
     * n lumps in a trade of t have the likelihood n! p / (p + t)^(n + 1), where p is the trade that one lump takes.
     */
    private static SalesRate overChanges(
            Series series, double past, double lumps, double lumpiness, double drifted, double doubt) {
        double prior = past / lumps;
        double best = Logs.logFactorial(lumps) - (1 + lumps) * Logs.log(prior + past);
        double weights = 1;
        double mean = drifted / lumpiness;
        double square = mean * mean * (1 + 1 / lumps);
        double logPrior = Logs.log(prior);
        double recent = 0;
        double since = 0;
        int next = series.length - 1;
        for (int c = 0; c < CHANGES.length && CHANGES[c] < series.length; c++) {
            for (; next >= series.length - CHANGES[c]; next--) {
                recent += series.sold[next] / lumpiness;
                since += series.chance[next];
            }
            double earlier = Math.max(0, lumps - recent);
            if (since == 0 || past - since < 1e-9) {
                continue;
            }
            double evidence = Logs.log(CHANGES_PER_DAY * (CHANGES[c] - (c == 0 ? 0 : CHANGES[c - 1])))
                    + logPrior
                    + Logs.logFactorial(recent)
                    + Logs.logFactorial(earlier)
                    - (1 + recent) * Logs.log(prior + since)
                    - (1 + earlier) * Logs.log(prior + past - since);
            // The sums are kept relative to the best evidence so far, so that none overflows.
            double kept = evidence > best ? Logs.exp(best - evidence) : 1;
            double weight = evidence > best ? 1 : Logs.exp(evidence - best);
            double rate = (1 + recent) / (prior + since);
            best = Math.max(best, evidence);
            weights = weights * kept + weight;
            mean = mean * kept + weight * rate;
            square = square * kept + weight * rate * rate * (1 + 1 / (1 + recent));
        }
        double ofChanges = Math.max(0, square * weights / (mean * mean) - 1);
        // The paces have proved themselves on the past, and the changes are quicker, so each has half a say.
        double rate = (mean / weights * lumpiness + drifted) / 2;
        return new SalesRate(rate, lumpiness, Math.max(ofChanges, doubt));
    }
}
