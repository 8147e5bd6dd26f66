package dev.brim.engine.forecast;

import dev.brim.engine.stock.Sales;

/** One item's sales on the days that a forecast looks back on, with freak days and short surges cut down. */
final class DailySales {
    /**
     * One freak can fall on both sides of a midnight, so the second largest day counts for at most so many of the
     * third.
     */
    private static final double MOST_OF_THIRD = 1.5;

    /** A level of sales is usual once it has been reached on so many days, or in several different weeks. */
    private static final int LASTING_DAYS = 7;

    /** Until then, a surge counts for at most so many times the usual level. */
    private static final double MOST_OF_USUAL = 3;

    /** Counted from the oldest day of the span, rising. */
    final int[] days;

    /** How many of the places are filled. */
    final int count;

    private final double[] sold;
    private final double most;

    DailySales(Sales sales, int today) {
        days = new int[Math.min(sales.size(), Sales.DAYS)];
        sold = new double[days.length];
        int filled = 0;
        for (int entry = 0; entry < sales.size(); entry++) {
            int day = placeOf(sales.day(entry), today);
            if (day >= 0) {
                filled += filled > 0 && days[filled - 1] == day ? 0 : 1;
                days[filled - 1] = day;
                sold[filled - 1] += (double) sales.units(entry);
            }
        }
        count = filled;
        double[] largest = largestDays();
        double ofFreaks =
                count < 3 ? largest[Math.max(0, count - 1)] : Math.min(largest[1], MOST_OF_THIRD * largest[2]);
        double usual = Math.max(largest[LASTING_DAYS - 1], peakOfOtherWeeks());
        most = usual == 0 ? ofFreaks : Math.min(ofFreaks, MOST_OF_USUAL * usual);
    }

    /** The sales of a week's worth of days, the largest first; zero where there are fewer. */
    private double[] largestDays() {
        double[] largest = new double[LASTING_DAYS];
        for (int place = 0; place < count; place++) {
            for (int rank = LASTING_DAYS - 1; rank >= 0 && sold[place] > largest[rank]; rank--) {
                largest[rank] = rank == 0 ? sold[place] : Math.min(sold[place], largest[rank - 1]);
            }
        }
        return largest;
    }

    /** The peak of the third busiest week, or of the second if there are only two. Zero if all sales are of one. */
    private double peakOfOtherWeeks() {
        int first = peakApartFrom(-1, -1);
        int second = peakApartFrom(first, -1);
        int third = peakApartFrom(first, second);
        return second < 0 ? 0 : sold[third < 0 ? second : third];
    }

    /** The place of the largest day that is a week or more from those at two other places; -1 stands for none. */
    private int peakApartFrom(int one, int other) {
        int peak = -1;
        for (int place = 0; place < count; place++) {
            if (isApart(place, one) && isApart(place, other) && (peak < 0 || sold[place] > sold[peak])) {
                peak = place;
            }
        }
        return peak;
    }

    private boolean isApart(int place, int other) {
        return other < 0 || Math.abs(days[place] - days[other]) >= LASTING_DAYS;
    }

    /** Below zero for a day outside the span. */
    static int placeOf(int day, int today) {
        return day > today ? -1 : day - today + Sales.DAYS - 1;
    }

    double units(int place) {
        return Math.min(most, sold[place]);
    }

    /** The share of a day's sales that counts. */
    double believed(int place) {
        return units(place) / sold[place];
    }
}
