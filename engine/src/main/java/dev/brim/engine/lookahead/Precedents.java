package dev.brim.engine.lookahead;

import java.util.stream.IntStream;

/**
 * Moments in a book's past that were like now: as long after an arrival, with arrivals as dense before it. What
 * followed them is the best guess at what follows now, be it the rest of a burst or a long quiet.
 */
final class Precedents {
    /** Enough gaps to tell a burst from a chance pair, and few enough to notice its end. */
    private static final int RECENT_GAPS = 4;

    /** A factor that puts a precedent behind nearly all others. */
    private static final int REMOTE = 1_000;

    /** A quiet this many times the longest so far is unlikely to be chance. */
    private static final int QUIET_FACTOR = 3;

    /** There is no past to go by, or it has never been quiet for nearly so long: demand may have ended. */
    final boolean isUnprecedented;

    private final long[] backMillis;
    private final double[] unlikeness;

    Precedents(long[] arrivals, long nowMillis) {
        int last = Math.max(0, arrivals.length - 1);
        long longestMillis = IntStream.range(0, last)
                .mapToLong(k -> arrivals[k + 1] - arrivals[k])
                .max()
                .orElse(0);
        isUnprecedented = last == 0 || nowMillis - arrivals[last] > QUIET_FACTOR * longestMillis;
        backMillis = new long[last];
        unlikeness = new double[last];
        for (int k = 0; k < last; k++) {
            double quietMillis = (double) (nowMillis - arrivals[last]);
            double factor = apart(quietMillis + gapBefore(arrivals, k, 1), quietMillis + gapBefore(arrivals, last, 1))
                    * apart(
                            quietMillis + gapBefore(arrivals, k, RECENT_GAPS),
                            quietMillis + gapBefore(arrivals, last, RECENT_GAPS))
                    * Math.max(1, quietMillis / (arrivals[k + 1] - arrivals[k]));
            backMillis[k] = arrivals[last] - arrivals[k];
            unlikeness[k] = factor * Math.sqrt(factor);
        }
    }

    /** How long ago the best unused precedent was, of those about so long ago. There must be some. */
    long take(double aboutMillis) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < backMillis.length; k++) {
            double score = unlikeness[k] * apart((double) backMillis[k], aboutMillis);
            if (score < least) {
                least = score;
                best = k;
            }
        }

        unlikeness[best] *= (double) REMOTE * REMOTE;
        return backMillis[best];
    }

    /** The mean of a few gaps before an arrival. Before the first, there was a long quiet. */
    private static double gapBefore(long[] arrivals, int k, int gaps) {
        int from = Math.max(0, k - gaps);
        return k == 0
                ? (double) (arrivals[1] - arrivals[0]) * REMOTE
                : (double) (arrivals[k] - arrivals[from]) / (k - from);
    }

    private static double apart(double a, double b) {
        return Math.max(a, b) / Math.max(1, Math.min(a, b));
    }
}
