package dev.brim.engine.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How much a book trades on each day of a span and after it, where an average day counts as 1. Items are forecast in
 * this time and not the calendar's, so that neither a weekend nor a closure looks like a fall in sales.
 */
final class Trade {
    static final int WEEK = 7;

    /** A quiet spell in which this many sales were to be expected is a closure: chance would give it once in 400. */
    private static final double CLOSURE_SALES = 6;

    /** So many selling days in a row on one weekday are weekly sums; one fewer where the sales begin. */
    private static final int LEAST_SUMS = 4;

    /** The last of such days is a sum too if it has this share of their mean. */
    private static final double SHARE_OF_SUM = 0.4;

    /** A book's sales on each day, beside what its items would usually have sold with the shelves as they were. */
    static final class Totals {
        private final int firstDay;
        private final double[] sold;
        private final double[] usual;
        private final int[] items;
        private double whole;

        Totals(int firstDay, int untilDay) {
            this.firstDay = firstDay;
            sold = new double[untilDay - firstDay];
            usual = new double[sold.length];
            items = new int[sold.length];
        }

        void add(Series item) {
            double most = Freaks.limit(item.sold);
            double units = 0;
            double chance = 0;
            for (int at = 0; at < sold.length; at++) {
                items[at] += item.sold[at] > 0 ? 1 : 0;
                if (item.isUsual(at)) {
                    sold[at] += Math.min(most, item.sold[at]);
                    units += Math.min(most, item.sold[at]);
                    chance += item.chance[at];
                }
            }
            for (int at = 0; units > 0 && at < sold.length; at++) {
                usual[at] += item.isUsual(at) ? item.chance[at] * units / chance : 0;
            }
            whole += units > 0 ? units / chance : 0;
        }
    }

    /** The first day with a sale, here or earlier; with none, the last of the span. */
    final int firstDay;

    /** On how many days of the span anything was sold. */
    final int sellingDays;

    private final int offset;
    private final double[] trade;
    private final boolean[] isOfSums;
    private final double[] weekdays = new double[WEEK];

    /** The weekday of the sums, if the span ends with some; otherwise -1. */
    private int sumsWeekday = -1;

    /** {@code earlier} is that of a longer span, which ends sooner. {@code seen} is the share of the last day that is over. */
    Trade(Totals totals, @Nullable Trade earlier, double seen) {
        offset = totals.firstDay;
        int length = totals.sold.length;
        trade = new double[length];
        isOfSums = new boolean[length];
        int[] selling =
                IntStream.range(0, length).filter(at -> totals.items[at] > 0).toArray();
        sellingDays = selling.length;
        boolean goesOn = earlier != null && earlier.sellingDays > 0 && earlier.firstDay < offset;
        int first = goesOn ? 0 : selling.length == 0 ? length - 1 : selling[0];
        firstDay = earlier != null && goesOn ? earlier.firstDay : offset + first;
        findSums(totals, selling, earlier);
        weighWeekdays(totals, Math.max(0, first), earlier);
        for (int at = Math.max(0, first); at < length; at++) {
            trade[at] = isOfSums[at] ? trade[at] : weekdays[(offset + at) % WEEK];
        }
        leaveOutClosures(totals, selling, Math.max(0, first));
        if (length > 0) {
            trade[length - 1] *= seen;
        }
    }

    /** For a day of the span. */
    double on(int day) {
        return trade[day - offset];
    }

    /** For a day that is to come. */
    double coming(int day) {
        return sumsWeekday < 0 ? weekdays[day % WEEK] : day % WEEK == sumsWeekday ? WEEK : 0;
    }

    boolean isOfSums(int day) {
        return day >= offset + trade.length ? sumsWeekday >= 0 : day >= offset && isOfSums[day - offset];
    }

    /** An item's departure from the book's weekday, which a weekly sum does not have. */
    double ownWeekday(double[] own, int day) {
        return isOfSums(day) ? 1 : own[day % WEEK];
    }

    private void findSums(Totals totals, int[] selling, @Nullable Trade earlier) {
        for (int from = 0, until; from < selling.length; from = until) {
            double sum = totals.sold[selling[from]];
            for (until = from + 1; until < selling.length && (selling[until] - selling[from]) % WEEK == 0; until++) {
                sum += totals.sold[selling[until]];
            }
            boolean wereSums = from == 0 && earlier != null && earlier.isOfSums(offset + selling[0]);
            if (!wereSums && until - from < (from == 0 ? LEAST_SUMS - 1 : LEAST_SUMS)) {
                continue;
            }
            int last = selling[until - 1];
            int end = until == selling.length ? trade.length : selling[until];
            boolean isLastADay = until < selling.length
                    && totals.usual[last] > 0
                    && totals.sold[last] < SHARE_OF_SUM * sum / (until - from);
            for (int at = wereSums ? 0 : selling[from]; at < (isLastADay ? last : end); at++) {
                isOfSums[at] = true;
                // Once the sums have ended, the days until the next sale are not known.
                trade[at] = (at - last) % WEEK == 0 && (at <= last || until == selling.length) ? WEEK : 0;
            }
            sumsWeekday = until == selling.length ? (offset + last) % WEEK : -1;
        }
    }

    /** The weekdays' means, drawn towards the earlier ones as far as chance alone could explain the difference. */
    private void weighWeekdays(Totals totals, int first, @Nullable Trade earlier) {
        Arrays.setAll(weekdays, weekday -> earlier == null ? 1 : earlier.weekdays[weekday]);
        int[] days = IntStream.range(first, trade.length - 1)
                .filter(at -> !isOfSums[at] && totals.usual[at] > 0)
                .toArray();
        double[] sold = new double[WEEK];
        double[] usual = new double[WEEK];
        for (int at : days) {
            sold[(offset + at) % WEEK] += totals.sold[at];
            usual[(offset + at) % WEEK] += totals.usual[at];
        }
        double[] means = new double[WEEK];
        Arrays.setAll(means, weekday -> usual[weekday] > 0 ? sold[weekday] / usual[weekday] : Double.NaN);
        double known = IntStream.range(0, WEEK)
                .mapToDouble(weekday -> usual[weekday] > 0 ? weekdays[weekday] : 0)
                .sum();
        double mean = Arrays.stream(means).filter(own -> own >= 0).sum() / known;
        if (days.length < 2 * WEEK || !(mean > 0) || known == 0) {
            return;
        }
        double within = 0;
        double between = 0;
        for (int at : days) {
            int weekday = (offset + at) % WEEK;
            double scatter = totals.sold[at] / totals.usual[at] - means[weekday];
            double difference = means[weekday] - mean * weekdays[weekday];
            within += totals.usual[at] * scatter * scatter;
            between += totals.usual[at] * difference * difference;
        }
        double trust = between == 0 ? 0 : Math.max(0, 1 - within / (days.length - WEEK) / (between / (WEEK - 1)));
        for (int weekday = 0; weekday < WEEK; weekday++) {
            weekdays[weekday] += usual[weekday] > 0 ? trust * (means[weekday] / mean - weekdays[weekday]) : 0;
        }
    }

    /** Only a spell that has ended can be a closure. One that goes on may be the end of the sales. */
    private void leaveOutClosures(Totals totals, int[] selling, int first) {
        if (sellingDays < WEEK || totals.whole == 0) {
            return;
        }
        double[] open = new double[trade.length + 1];
        for (int at = 0; at < trade.length; at++) {
            open[at + 1] = open[at] + trade[at] * Math.min(1, totals.usual[at] / totals.whole);
        }
        int sold = Arrays.stream(totals.items).sum();
        int quietSince = first;
        for (int at : selling) {
            // An item counts once a day, so a few that sell every day show more than their number says.
            double quiet = open[at] - open[quietSince];
            double others = Math.max(sellingDays, open[trade.length] - quiet);
            double usual = Math.max(sold / others, -Logs.log(1 - sellingDays / (others + 1)));
            if (usual * quiet >= CLOSURE_SALES) {
                Arrays.fill(trade, quietSince, at, 0);
            }
            quietSince = at + 1;
        }
    }
}
