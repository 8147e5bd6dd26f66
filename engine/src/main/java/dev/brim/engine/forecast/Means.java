package dev.brim.engine.forecast;

import java.util.stream.IntStream;

/** One item's mean sales with several lengths of memory. A pace mixes a short, a middling and a long one. */
final class Means {
    private static final int COUNT = 10;
    static final int PACES = COUNT - 4;

    /** The place of the mean with a half-life of 128 days. */
    private static final int LONG = 6;

    /** What is left of a day's weight a day later, for half-lives of 2, 4, 8 and so on to 1,024 days. */
    private static final double[] KEPT = IntStream.range(0, COUNT)
            .mapToDouble(at -> StrictMath.pow(0.5, 1.0 / (2 << at)))
            .toArray();

    /** A mean leans on the next longer one with the weight of this much of a day, in case it has had no days. */
    private static final double LEANING = 0.05;

    private final double[] sold;
    private final double[] chance;

    Means() {
        this(new double[COUNT], new double[COUNT]);
    }

    private Means(double[] sold, double[] chance) {
        this.sold = sold;
        this.chance = chance;
    }

    Means copy() {
        return new Means(sold.clone(), chance.clone());
    }

    /** One more day. */
    void add(double units, double ofDay) {
        for (int at = 0; at < COUNT; at++) {
            sold[at] = sold[at] * KEPT[at] + units;
            chance[at] = chance[at] * KEPT[at] + ofDay;
        }
    }

    boolean isEmpty() {
        return sold[COUNT - 1] == 0 || chance[COUNT - 1] == 0;
    }

    /** The units of about the last half year. */
    double longSold() {
        return sold[LONG];
    }

    double longChance() {
        return chance[LONG];
    }

    /** The rate at each pace. */
    double[] paces() {
        double[] means = new double[COUNT];
        if (!isEmpty()) {
            means[COUNT - 1] = sold[COUNT - 1] / chance[COUNT - 1];
            for (int at = COUNT - 2; at >= 0; at--) {
                means[at] = (sold[at] + LEANING * means[at + 1]) / (chance[at] + LEANING);
            }
        }
        double[] paces = new double[PACES];

        for (int pace = 0; pace < PACES; pace++) {
            paces[pace] = 0.4 * means[pace] + 0.35 * means[pace + 2] + 0.25 * means[pace + 4];
        }
        return paces;
    }

    double rate(double[] weights) {
        double[] paces = paces();
        double rate = 0;
        for (int pace = 0; pace < PACES; pace++) {
            rate += weights[pace] * paces[pace];
        }
        return rate;
    }
}
