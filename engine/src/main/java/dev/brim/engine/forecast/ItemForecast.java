package dev.brim.engine.forecast;

import dev.brim.engine.demand.Events;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.stock.Sales;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A rate, times the factors of each coming day. */
final class ItemForecast implements Forecast {
    /** Days further off are taken to be like the mean of those before. */
    private static final int MOST_DAYS = 800;

    /** The usual season is the mean over so many days. */
    private static final int USUAL_DAYS = 28;

    /** An event's first sales correct its lift this many times more slowly than chance alone would allow. */
    private static final double RUN_CAUTION = 2;

    /** Its days differ widely, so the correction counts half after so many of them. */
    private static final double RUN_DAYS_FOR_HALF = 2;

    /** A rush does not last: what is left a day later of a correction upwards. That halves it in five days. */
    private static final double RUSH_KEPT = 0.87;

    /**
     * What stays the same from whichever moment it is seen.
     *
     * @param noticeDays each notice that the item's sales have given, with its share of the units in {@code shares}
     * @param runUntilDay the end of the brief events that are under way, which have had {@code runLift} times their lift
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Findings(
            SalesRate rate,
            Pattern pattern,
            Trade trade,
            DayShape shape,
            int[] noticeDays,
            double[] shares,
            boolean isProven,
            int firstDay,
            int runUntilDay,
            double runLift) {}

    private final Findings found;
    private final int today;
    private final double seen;

    // From the start of today until the start of each day, in ordinary days: all the trade, and that of brief events.
    private double[] coming = {0};
    private double[] inEvents = {0};
    private double[] events = {};
    private double usualFactor = -1;
    private double usualDays;

    private ItemForecast(Findings found, long nowMillis) {
        this.found = found;
        today = found.shape.days.dayOf(nowMillis);
        seen = found.shape.seenBy(nowMillis);
    }

    static ItemForecast of(Memory memory, Series series, Pattern pattern, Trade trade, DayShape shape, long nowMillis) {
        series.times(trade, pattern.weekdays);
        int first = series.firstSale();
        int[] selling = IntStream.range(first, series.length)
                .filter(at -> series.sold[at] > 0)
                .limit(3)
                .toArray();
        // Two days in a row after a book's start may be one evening. A shelf that sold out can show no second day.
        boolean isProven = selling.length + pattern.sellingDays > 2
                || (selling.length > 0 && series.isCut[selling[selling.length - 1]])
                || (selling.length + pattern.sellingDays == 2
                        && (selling.length < 2 || selling[1] - first > 1 || series.firstDay + first == trade.firstDay));
        double runSold = 0;
        double runChance = 0;
        int runDays = 0;
        for (int at = series.length - 1; at >= 0 && series.isEvent[at]; at--) {
            runDays += series.chance[at] > 0 ? 1 : 0;
            runSold += series.chance[at] > 0 ? series.sold[at] : 0;
            runChance += series.isCut[at] ? series.chance[at] / 2 : series.chance[at];
        }
        Sales latest = memory.latest();
        double[] sold = series.sold.clone();
        SalesRate rate = SalesRate.of(series, pattern, trade);
        Map<Integer, Double> notices = new TreeMap<>();
        for (int entry = 0; entry < latest.size(); entry++) {
            int at = latest.day(entry) - series.firstDay;
            if (at >= 0 && at < series.length && series.sold[at] > 0) {
                notices.merge(
                        latest.noticeDays(entry),
                        latest.units(entry) * Math.min(1, series.sold[at] / sold[at]),
                        Double::sum);
            }
        }
        notices = notices.isEmpty() ? Map.of(0, 1.0) : notices;
        double sum = notices.values().stream().mapToDouble(Double::doubleValue).sum();
        int today = series.firstDay + series.length - 1;
        int runUntilDay = pattern.spells.stream()
                .filter(spell -> spell.isBrief() && spell.firstDay() <= today)
                .mapToInt(spell -> spell.lastDay() + 1)
                .max()
                .orElse(0);
        double guess = rate.lumpiness() * RUN_CAUTION / pattern.lifts.doubt();
        double runLift = runDays == 0
                ? 1
                : StrictMath.pow(
                        (runSold + guess) / (rate.perDay() * runChance + guess),
                        runDays / (runDays + RUN_DAYS_FOR_HALF));
        return new ItemForecast(
                new Findings(
                        rate,
                        pattern,
                        trade,
                        shape,
                        notices.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        notices.values().stream()
                                .mapToDouble(units -> units / sum)
                                .toArray(),
                        isProven,
                        Math.min(today + 1, memory.firstDay()),
                        runUntilDay,
                        runLift),
                nowMillis);
    }

    @Override
    public SalesRate rate() {
        return found.rate;
    }

    @Override
    public boolean isProven() {
        return found.isProven;
    }

    @Override
    public int ageDays() {
        return today - found.firstDay + 1;
    }

    @Override
    public Parts on(int day) {
        cover(day - today + 1);
        return new Parts(found.rate.perDay(), weekdayOn(day), found.pattern.seasonOn(day), events[day - today]);
    }

    @Override
    public double within(double days) {
        return withNotice(seen + days, false);
    }

    @Override
    public double usuallyWithin(double days) {
        if (usualFactor < 0) {
            findUsual();
        }
        double sum = 0;
        for (int i = 0; i < found.shares.length; i++) {
            sum += found.shares[i] * Math.max(0, Math.min(days, usualDays) - found.noticeDays[i]);
        }
        return sum * usualFactor * found.rate.perDay();
    }

    @Override
    public double before(long millis) {
        return withNotice(placeOf(millis), false);
    }

    @Override
    public double inEventsBefore(long millis) {
        return found.pattern.spells.isEmpty() ? 0 : withNotice(placeOf(millis), true);
    }

    @Override
    public double eventDoubt() {
        return found.pattern.lifts.doubt();
    }

    @Override
    public Forecast from(long nowMillis) {
        return new ItemForecast(found, nowMillis);
    }

    private double placeOf(long millis) {
        return found.shape.days.dayOf(millis) - today + found.shape.missedBy(millis);
    }

    private double weekdayOn(int day) {
        return found.trade.coming(day) * found.trade.ownWeekday(found.pattern.weekdays, day + Trade.WEEK);
    }

    private double withNotice(double place, boolean isOfEvents) {
        cover((int) Math.min(MOST_DAYS, place) + 2);
        double[] sums = isOfEvents ? inEvents : coming;
        double sum = 0;
        for (int i = 0; i < found.shares.length; i++) {
            double own = place - found.noticeDays[i];
            sum += own <= seen ? 0 : found.shares[i] * (at(sums, own) - at(sums, seen));
        }
        return sum * found.rate.perDay();
    }

    private static double at(double[] sums, double place) {
        if (place >= MOST_DAYS) {
            return sums[MOST_DAYS] + (sums[MOST_DAYS] - sums[MOST_DAYS / 2]) * 2 * (place / MOST_DAYS - 1);
        }
        int whole = (int) place;
        return sums[whole] + (sums[whole + 1] - sums[whole]) * (place - whole);
    }

    /** Works out at least so many days. */
    private void cover(int days) {
        if (days <= events.length) {
            return;
        }
        boolean[] isBrief = new boolean[Math.max(days, Math.max(2 * events.length, 2 * Trade.WEEK))];
        events = found.pattern.eventsOn(today, isBrief, true);
        coming = new double[events.length + 1];
        inEvents = new double[events.length + 1];
        for (int at = 0; at < events.length; at++) {
            int day = today + at;
            if (day < found.runUntilDay) {
                events[at] *= found.runLift > 1
                        ? StrictMath.pow(found.runLift, StrictMath.pow(RUSH_KEPT, at))
                        : found.runLift;
            }
            double trade = weekdayOn(day) * found.pattern.seasonOn(day) * events[at];
            coming[at + 1] = coming[at] + trade;
            inEvents[at + 1] = inEvents[at] + (isBrief[at] ? trade : 0);
        }
    }

    private void findUsual() {
        usualDays = Double.POSITIVE_INFINITY;
        double lasting = 1;
        for (Events.Spell spell : found.pattern.spells) {
            Double factor = spell.factor();
            if (spell.stopsSales() && !spell.isBrief() && spell.lastDay() > today + USUAL_DAYS) {
                usualDays = Math.min(usualDays, Math.max(0, spell.firstDay() - today - seen));
            } else if (factor != null
                    && factor > 0
                    && !spell.isBrief()
                    && spell.firstDay() <= today
                    && spell.lastDay() > today) {
                lasting *= factor;
            }
        }
        usualFactor = 0;
        for (int day = 0; day < USUAL_DAYS; day += Trade.WEEK) {
            usualFactor += lasting * found.pattern.seasonOn(today + day) * Trade.WEEK / USUAL_DAYS;
        }
    }
}
