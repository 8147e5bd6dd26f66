package dev.brim.engine.forecast;

/** Cuts freak days and short surges down, since stock is bought for what will sell again. */
final class Freaks {
    /**
     * One freak can fall on both sides of a midnight, so the second largest day counts for at most so many of the
     * third.
     */
    private static final double MOST_OF_THIRD = 1.5;

    /** A level of sales is usual once it has been reached on so many days, or in several different weeks. */
    private static final int LASTING_DAYS = 7;

    /** Until then, a surge counts for at most so many times the usual level. */
    private static final double MOST_OF_USUAL = 3;

    private Freaks() {}

    /** The most that a day counts for. {@code sold} is zero on days that are to be left out. */
    static double limit(double[] sold) {
        double[] largest = new double[LASTING_DAYS];
        int count = 0;
        for (double units : sold) {
            count += units > 0 ? 1 : 0;
            for (int rank = LASTING_DAYS - 1; rank >= 0 && units > largest[rank]; rank--) {
                largest[rank] = rank == 0 ? units : Math.min(units, largest[rank - 1]);
            }
        }
        double ofFreaks =
                count < 3 ? largest[Math.max(0, count - 1)] : Math.min(largest[1], MOST_OF_THIRD * largest[2]);
        if (ofFreaks <= MOST_OF_USUAL * largest[LASTING_DAYS - 1]) {
            return ofFreaks;
        }
        double usual = Math.max(largest[LASTING_DAYS - 1], peakOfOtherWeeks(sold));
        return usual == 0 ? ofFreaks : Math.min(ofFreaks, MOST_OF_USUAL * usual);
    }

    /** The peak of the third busiest week, or of the second if there are only two. Zero if all sales are of one. */
    private static double peakOfOtherWeeks(double[] sold) {
        int first = peakApartFrom(sold, -1, -1);
        int second = peakApartFrom(sold, first, -1);
        int third = peakApartFrom(sold, first, second);
        return second < 0 ? 0 : sold[third < 0 ? second : third];
    }

    /** The place of the largest day that is a week or more from two other places; -1 stands for none. */
    private static int peakApartFrom(double[] sold, int one, int other) {
        int peak = -1;
        for (int at = 0; at < sold.length; at++) {
            if (sold[at] > (peak < 0 ? 0 : sold[peak]) && isApart(at, one) && isApart(at, other)) {
                peak = at;
            }
        }
        return peak;
    }

    private static boolean isApart(int place, int other) {
        return other < 0 || Math.abs(place - other) >= LASTING_DAYS;
    }
}
