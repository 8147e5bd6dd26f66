package dev.brim.engine.forecast;

/** Turns a series into what its days say of the usual rate. */
final class Evidence {
    /** A day of a brief event counts for this much, which matters only to an item that has had no other. */
    private static final double EVENT_WEIGHT = 0.02;

    /** The variance of the rate over its square, by which a day that sold out is filled up. */
    private static final double DOUBT = 0.03;

    /** A day that was sure to sell out loses this share of its weight. */
    private static final double MOST_DISCOUNT = 0.8;

    private static final double[] MIDDLING = {0, 0.5, 0.5, 0, 0, 0};

    private Evidence() {}

    /** Cuts freaks down, by the days with no brief event. */
    static void trim(Series series, double least) {
        double[] usual = new double[series.length];
        for (int at = 0; at < series.length; at++) {
            usual[at] = series.isUsual(at) ? series.sold[at] / series.chance[at] : 0;
        }
        double most = Math.max(least, Freaks.limit(usual));
        for (int at = 0; at < series.length; at++) {
            if (usual[at] > most) {
                series.sold[at] = most * series.chance[at];
            }
        }
    }

    /** The variance of a day's sales over their mean, roughly, from the differences between neighbours. */
    static double roughLumpiness(Series series) {
        double scatter = 0;
        double sum = 0;
        int before = -1;
        for (int at = series.firstSale(); at < series.length; at++) {
            if (series.isUsual(at)) {
                if (before >= 0) {
                    double one = series.chance[at];
                    double other = series.chance[before];
                    double difference = series.sold[at] * other - series.sold[before] * one;
                    scatter += difference * difference / ((one + other) * (one + other));
                    sum += (series.sold[at] + series.sold[before]) * one * other / ((one + other) * (one + other));
                }
                before = at;
            }
        }
        return sum == 0 ? 1 : Math.max(SalesRate.LEAST_LUMPINESS, scatter / sum);
    }

    /**
     * Rewrites one day, and adds it to the means. A day that sold out counts as the demand to expect, given that it was
     * at least what was sold, and for less if that says little.
     */
    static void take(Series series, int at, Means means, double lumpiness) {
        if (series.chance[at] == 0) {
            series.sold[at] = 0;
        } else if (series.isCut[at]) {
            double sold = series.sold[at];
            double mean = means.isEmpty() ? sold : means.rate(MIDDLING) * series.chance[at];
            Spread demand = new Spread(mean, mean * (lumpiness + DOUBT * mean));
            double likely = demand.chanceOf(sold);
            double more = demand.excessOver(sold);
            double weight = 1 - MOST_DISCOUNT * likely * likely;
            series.sold[at] = Math.max(weight * sold, weight * mean + sold + more - mean);
            series.chance[at] *= weight;
        }
        if (series.isEvent[at]) {
            series.sold[at] *= EVENT_WEIGHT;
            series.chance[at] *= EVENT_WEIGHT;
        }
        means.add(series.sold[at], series.chance[at]);
    }
}
