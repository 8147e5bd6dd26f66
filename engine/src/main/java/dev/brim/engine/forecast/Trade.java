package dev.brim.engine.forecast;

import dev.brim.engine.stock.Sales;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How much a book trades on each day, past and coming, where an average day counts as 1. Items are forecast in this
 * time and not the calendar's, so that neither a weekend nor a closure looks like a fall in sales.
 */
final class Trade {
    static final int TODAY = Sales.DAYS - 1;

    private static final int WEEK = 7;
    /** A quiet spell in which this many sales were to be expected is a closure: chance would give it once in 400. */
    private static final double CLOSURE_SALES = 6;
    /** A book's first day counts as at least this, however little of it has passed. */
    private static final double LEAST_DAY = 0.3;

    /** The first day with a sale, counted as in {@link DailySales}. */
    final int first;
    /** On how many days anything was sold. */
    final int sellingDays;

    private final double[] units = new double[Sales.DAYS];
    private final int[] items = new int[Sales.DAYS];
    private final double[] weekdays = new double[WEEK];
    /** The trade from each day until now, and the same sum of squares. */
    private final double[] since = new double[Sales.DAYS + 1];

    private final double[] squaresSince = new double[Sales.DAYS + 1];
    /** The trade from the start of today until the start of each day of the coming week. */
    private final double[] coming = new double[WEEK + 1];
    /** The share of today that is over, going by the sales so far. */
    private final double seen;

    Trade(List<DailySales> sales) {
        for (DailySales item : sales) {
            for (int i = 0; i < item.count; i++) {
                units[item.days[i]] += item.units(i);
                items[item.days[i]]++;
            }
        }
        first = IntStream.range(0, TODAY)
                .filter(day -> items[day] > 0)
                .findFirst()
                .orElse(TODAY);
        sellingDays = (int) Arrays.stream(items).filter(count -> count > 0).count();
        weighWeekdays();
        double[] trade = new double[Sales.DAYS];
        IntStream.range(first, TODAY).forEach(day -> trade[day] = weekdays[day % WEEK]);
        leaveOutClosures(trade);
        double usual = weekdays[TODAY % WEEK]
                * Arrays.stream(units, first, TODAY).sum()
                / Math.max(LEAST_DAY, Arrays.stream(trade).sum());
        seen = units[TODAY] >= usual ? 1 : units[TODAY] / usual;
        trade[TODAY] = seen * weekdays[TODAY % WEEK];
        for (int day = TODAY; day >= 0; day--) {
            since[day] = since[day + 1] + trade[day];
            squaresSince[day] = squaresSince[day + 1] + trade[day] * trade[day];
        }
        for (int day = 0; day < WEEK; day++) {
            coming[day + 1] = coming[day] + weekdays[(TODAY + day) % WEEK];
        }
    }

    double on(int day) {
        return since[day] - since[day + 1];
    }

    /** From the start of a day until now. */
    double since(int day) {
        return since[day];
    }

    double squaresSince(int day) {
        return squaresSince[day];
    }

    /** All the trade that the book has shown. */
    double past() {
        return Math.max(LEAST_DAY, since[0]);
    }

    /** From now, for so many days. */
    double within(double days) {
        return days <= 0 ? 0 : Math.max(0, fromToday(seen + days) - fromToday(seen));
    }

    private double fromToday(double days) {
        int whole = (int) days;
        int weekday = whole % WEEK;
        return (whole - weekday) + coming[weekday] + (coming[weekday + 1] - coming[weekday]) * (days - whole);
    }

    /** The weekdays' means, drawn towards each other as far as chance alone could explain their differences. */
    private void weighWeekdays() {
        Arrays.fill(weekdays, 1);
        int days = TODAY - first;
        if (days < 2 * WEEK) {
            return;
        }
        double[] means = new double[WEEK];
        for (int day = first; day < TODAY; day++) {
            means[day % WEEK] += units[day] / ((day - first) / WEEK + (TODAY - 1 - day) / WEEK + 1);
        }
        double mean = Arrays.stream(means).sum() / WEEK;
        double within = 0;
        double between = 0;
        for (int day = first; day < TODAY; day++) {
            within += (units[day] - means[day % WEEK]) * (units[day] - means[day % WEEK]);
            between += (means[day % WEEK] - mean) * (means[day % WEEK] - mean);
        }
        double trust = between == 0 ? 0 : Math.max(0, 1 - within / (days - WEEK) / (between / (WEEK - 1)));
        Arrays.setAll(weekdays, weekday -> 1 + trust * (means[weekday] / mean - 1));
    }

    /** Only a spell that has ended can be a closure. One that goes on may be the end of the sales. */
    private void leaveOutClosures(double[] trade) {
        if (sellingDays < WEEK) {
            return;
        }
        int sold = Arrays.stream(items).sum();
        int quietSince = first;
        for (int day = first; day <= TODAY; day++) {
            if (items[day] > 0) {
                // An item counts once a day, so a few that sell every day show more than their number says.
                double otherDays = Sales.DAYS - first - (day - quietSince);
                double usual = Math.max(sold / otherDays, -Logs.log(1 - sellingDays / (otherDays + 1)));
                if (quietSince < day
                        && usual * Arrays.stream(trade, quietSince, day).sum() >= CLOSURE_SALES) {
                    Arrays.fill(trade, quietSince, day, 0);
                }
                quietSince = day + 1;
            }
        }
    }
}
