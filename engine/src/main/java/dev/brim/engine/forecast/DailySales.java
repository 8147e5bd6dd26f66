package dev.brim.engine.forecast;

import dev.brim.engine.stock.Sales;

/** One item's sales on the days that a forecast looks back on, with freak days cut down. */
final class DailySales {
    /**
     * One freak can fall on both sides of a midnight, so the second largest day counts for at most so many of the
     * third.
     */
    private static final double MOST_OF_THIRD = 1.5;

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
        double first = 0;
        double second = 0;
        double third = 0;
        for (int i = 0; i < count; i++) {
            third = Math.max(third, Math.min(sold[i], second));
            second = Math.max(second, Math.min(sold[i], first));
            first = Math.max(first, sold[i]);
        }
        most = count == 1 ? first : count == 2 ? second : Math.min(second, MOST_OF_THIRD * third);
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
