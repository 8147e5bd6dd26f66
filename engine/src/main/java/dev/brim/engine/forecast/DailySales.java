package dev.brim.engine.forecast;

import dev.brim.engine.stock.Sales;

/** One item's sales on the days that a forecast looks back on, with the largest day cut to the second largest. */
final class DailySales {
    /** Counted from the oldest day of the span, rising. */
    final int[] days;

    final double[] units;
    /** How many of the places are filled. */
    final int count;

    DailySales(Sales sales, int today) {
        days = new int[Math.min(sales.size(), Sales.DAYS)];
        units = new double[days.length];
        int filled = 0;
        for (int entry = 0; entry < sales.size(); entry++) {
            int day = placeOf(sales.day(entry), today);
            if (day >= 0) {
                filled += filled > 0 && days[filled - 1] == day ? 0 : 1;
                days[filled - 1] = day;
                units[filled - 1] += (double) sales.units(entry);
            }
        }
        count = filled;
        cutFreak();
    }

    /** Below zero for a day outside the span. */
    static int placeOf(int day, int today) {
        return day > today ? -1 : day - today + Sales.DAYS - 1;
    }

    private void cutFreak() {
        int largest = 0;
        double second = 0;
        for (int i = 1; i < count; i++) {
            second = Math.max(second, Math.min(units[i], units[largest]));
            largest = units[i] > units[largest] ? i : largest;
        }
        if (count > 1) {
            units[largest] = second;
        }
    }
}
