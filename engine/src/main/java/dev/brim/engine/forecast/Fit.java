package dev.brim.engine.forecast;

import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.Events;
import dev.brim.engine.stock.Sales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What two years of a book's sales, up to one day, say of its weekdays, events, seasons and errors. */
final class Fit {
    private static final int SPAN_DAYS = 106 * Trade.WEEK;
    private static final int BYTES_PER_ITEM = 620;
    private static final int BYTES_FOR_SEASONS = 280;

    /** An item's weekdays are thought to differ from its book's by about a tenth. */
    private static final double WEEKDAY_VARIANCE = 0.01;

    /** The paces compete on the lead time and this many days more, about half a week's order. */
    private static final int DAYS_AFTER_DELIVERY = 4;

    final int untilDay;

    /** Where the latest weeks begin, which are read again for each forecast. */
    final int recentDay;

    final Trade trade;
    private final int firstDay;
    private final Events events;
    private final Days days;
    private final Lifts lifts = new Lifts();
    private final Seasons seasons;
    private final Contest contest = new Contest();
    private final Map<String, Pattern> patterns = new HashMap<>();
    private final float[] bookSeasons;
    private final int seasonWeeks;

    Fit(List<? extends Forecaster.Item> all, Events events, Days days, int untilDay) {
        this.untilDay = untilDay;
        this.events = events;
        this.days = days;
        recentDay = untilDay - Sales.DAYS;
        int startDay = Math.max(untilDay - SPAN_DAYS, Math.min(untilDay, firstDayOf(all)));
        firstDay = startDay - Math.floorMod(startDay, Trade.WEEK);
        seasonWeeks = (untilDay - firstDay) / Trade.WEEK + Seasons.YEAR;
        seasons = new Seasons(firstDay, untilDay);
        List<Forecaster.Item> items = new ArrayList<>();
        Trade.Totals totals = new Trade.Totals(firstDay, untilDay);
        for (Forecaster.Item item : all) {
            Pattern pattern = new Pattern(events.of(item.name()), lifts);
            Series series = read(item, pattern);
            if (series.firstSale() < series.length) {
                items.add(item);
                patterns.put(item.name(), pattern);
                totals.add(series);
            }
        }
        trade = new Trade(totals, null, 1);
        items.forEach(this::measure);
        bookSeasons = seasons.hasYear() ? fitSeasons(items) : new float[0];
        List<Contest> contests = items.stream().map(this::compete).toList();
        contests.forEach(contest::add);
        for (int at = 0; at < items.size(); at++) {
            Pattern pattern = patternOf(items.get(at));
            pattern.paces = contests.get(at).weights(contest);
            pattern.doubt = contests.get(at).doubt(pattern.paces, contest);
        }
    }

    /** That of the first sale; very late if there is none. */
    static int firstDayOf(List<? extends Forecaster.Item> items) {
        return items.stream().mapToInt(item -> item.memory().firstDay()).min().orElse(Integer.MAX_VALUE);
    }

    /** An item that is newer than the fit has the book's. */
    Pattern patternOf(Forecaster.Item item) {
        Pattern pattern = patterns.get(item.name());
        if (pattern == null) {
            pattern = new Pattern(events.of(item.name()), lifts);
            pattern.seasons = bookSeasons;
            pattern.seasonDay = firstDay;
            pattern.paces = new Contest().weights(contest);
            pattern.doubt = new Contest().doubt(pattern.paces, contest);
            patterns.put(item.name(), pattern);
        }
        return pattern;
    }

    long heapBytes() {
        return (long) patterns.size() * (BYTES_PER_ITEM + (seasons.hasYear() ? BYTES_FOR_SEASONS : 0));
    }

    private Series read(Forecaster.Item item, Pattern pattern) {
        Series series = new Series(item, days, firstDay, untilDay);
        pattern.applyEventsTo(series, false);
        return series;
    }

    private Series readInTrade(Forecaster.Item item, Pattern pattern) {
        Series series = read(item, pattern);
        series.times(trade, pattern.weekdays);
        Evidence.trim(series, 0);
        return series;
    }

    private void measure(Forecaster.Item item) {
        Pattern pattern = patternOf(item);
        Series series = readInTrade(item, pattern);
        pattern.lumpiness = Evidence.roughLumpiness(series);
        double[] sold = new double[Trade.WEEK];
        double[] chance = new double[Trade.WEEK];
        for (int at = Math.max(series.firstSale(), series.length - Seasons.YEAR * Trade.WEEK);
                at < series.length;
                at++) {
            if (series.isUsual(at) && !trade.isOfSums(firstDay + at)) {
                sold[at % Trade.WEEK] += series.sold[at] / pattern.lumpiness;
                chance[at % Trade.WEEK] += series.chance[at];
            }
        }
        double rate = Sums.of(sold) / Sums.of(chance);
        if (rate > 0) {
            double guess = 1 / WEEKDAY_VARIANCE;
            pattern.weekdays = new double[Trade.WEEK];
            Arrays.setAll(pattern.weekdays, day -> (sold[day] + guess) / (rate * chance[day] + guess));
        }
        pattern.tallies = lifts.add(series, pattern.spells, pattern.lumpiness);
        if (seasons.hasYear()) {
            seasons.add(seasons.weeksOf(series, pattern.lumpiness));
        }
    }

    private float[] fitSeasons(List<Forecaster.Item> items) {
        seasons.weighBook();
        List<Seasons.Departure> departures = new ArrayList<>();
        for (Forecaster.Item item : items) {
            Pattern pattern = patternOf(item);
            departures.add(seasons.departureOf(seasons.weeksOf(readInTrade(item, pattern), pattern.lumpiness)));
        }
        for (int at = 0; at < items.size(); at++) {
            Pattern pattern = patternOf(items.get(at));
            pattern.seasons = seasons.factors(departures.get(at), firstDay, seasonWeeks);
            pattern.seasonDay = firstDay;
        }
        return seasons.factors(null, firstDay, seasonWeeks);
    }

    /** Also leaves the item's means as they stood when the latest weeks began. */
    private Contest compete(Forecaster.Item item) {
        Pattern pattern = patternOf(item);
        Series series = new Series(item, days, firstDay, untilDay);
        pattern.applyTo(series);
        series.times(trade, pattern.weekdays);
        Evidence.trim(series, 0);
        pattern.lumpiness = Evidence.roughLumpiness(series);
        int start = SalesRate.startOf(series, pattern.lumpiness);
        Means means = new Means();
        double[][] paces = new double[series.length / Trade.WEEK + 1][];
        for (int at = start; at < series.length; at++) {
            if (firstDay + at == recentDay) {
                pattern.means = means.copy();
            }
            if (at % Trade.WEEK == 0 && !means.isEmpty() && at - start >= 2 * Trade.WEEK) {
                paces[at / Trade.WEEK] = means.paces();
            }
            if (series.isUsual(at) && series.sold[at] > 0 && firstDay + at < recentDay) {
                pattern.sellingDays++;
                pattern.limit = Math.max(pattern.limit, series.sold[at] / series.chance[at]);
            }
            Evidence.take(series, at, means, pattern.lumpiness);
        }
        int horizonDays = (int) Math.min(Sales.DAYS, item.leadDays() + DAYS_AFTER_DELIVERY);
        Contest own = new Contest();
        for (int at = 0; at + horizonDays <= series.length; at += Trade.WEEK) {
            double[] rates = paces[at / Trade.WEEK];
            int until = Math.min(
                    series.length,
                    at
                            + (trade.isOfSums(firstDay + at)
                                    ? (horizonDays + Trade.WEEK - 1) / Trade.WEEK * Trade.WEEK
                                    : horizonDays));
            double chance = Sums.of(series.chance, at, until) / pattern.lumpiness;
            if (rates != null && chance > 0) {
                for (int pace = 0; pace < rates.length; pace++) {
                    rates[pace] *= chance;
                }
                own.add(rates, Sums.of(series.sold, at, until) / pattern.lumpiness);
            }
        }
        return own;
    }
}
