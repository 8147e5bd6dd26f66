package dev.brim.engine.forecast;

import dev.brim.engine.stock.Sales;
import java.util.Arrays;

/** The demand for an item that has not been requested yet. What gives enough notice will be known in time. */
final class ItemForecast {
    final SalesRate rate;
    /**
     * One selling day is no pattern, however large, and nor are two in a row after a book's start, which may be one
     * evening.
     */
    final boolean isProven;

    /** For how many days it has been selling, today included. */
    final int ageDays;

    private final Trade trade;
    // Each notice that the item's sales have given, and its share of the units.
    private int[] noticeDays = {};
    private double[] shares = {};

    ItemForecast(Sales sales, DailySales daily, Trade trade, int today) {
        this.trade = trade;
        rate = SalesRate.of(daily, trade);
        isProven = daily.count > 2
                || (daily.count == 2 && (daily.days[1] - daily.days[0] > 1 || daily.days[0] == trade.first));
        ageDays = daily.count == 0 ? 0 : Sales.DAYS - daily.days[0];
        double sum = 0;
        int dayPlace = 0;
        for (int entry = 0; entry < sales.size(); entry++) {
            int day = DailySales.placeOf(sales.day(entry), today);
            if (day >= 0) {
                dayPlace += daily.days[dayPlace] < day ? 1 : 0;
                double units = sales.units(entry) * daily.believed(dayPlace);
                int place = placeOf(sales.noticeDays(entry));
                shares[place] += units;
                sum += units;
            }
        }
        for (int i = 0; i < shares.length; i++) {
            shares[i] /= sum;
        }
    }

    /** The mean of what will be needed within so many days from now. */
    double within(double days) {
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += shares[i] * trade.within(days - noticeDays[i]);
        }
        return sum * rate.perDay();
    }

    /** The same from a moment of any weekday. */
    double usuallyWithin(double days) {
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += shares[i] * Math.max(0, days - noticeDays[i]);
        }
        return sum * rate.perDay();
    }

    Spread spreadOf(double mean) {
        return new Spread(mean, rate.varianceOf(mean));
    }

    private int placeOf(int notice) {
        for (int i = 0; i < noticeDays.length; i++) {
            if (noticeDays[i] == notice) {
                return i;
            }
        }
        noticeDays = Arrays.copyOf(noticeDays, noticeDays.length + 1);
        shares = Arrays.copyOf(shares, noticeDays.length);
        noticeDays[noticeDays.length - 1] = notice;
        return noticeDays.length - 1;
    }
}
