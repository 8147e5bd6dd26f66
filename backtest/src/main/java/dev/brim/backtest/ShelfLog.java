package dev.brim.backtest;

import dev.brim.engine.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What came onto one item's shelf and left it. Every contender's figures are worked out from such a log. */
final class ShelfLog {
    /** In the order in which they happen within one instant. */
    enum Kind {
        EXPIRY,
        CHANGE,
        /** For a request that gave notice. */
        HANDOVER,
        SALE
    }

    private record Entry(long millis, Kind kind, long units) {}

    /**
     * One day of the book's.
     *
     * @param sold to customers who gave no notice, from the shelf
     * @param unitDays the stock on the shelf, times how long it was there
     * @param endsEmpty before anything expires at midnight
     */
    record Day(long sold, long wasted, double unitDays, boolean endsEmpty) {}

    private final List<Entry> entries = new ArrayList<>();

    /** Units that leave are below zero. */
    void add(long millis, Kind kind, long units) {
        entries.add(new Entry(millis, kind, units));
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** What was on the shelf at a moment, before that moment's sales. */
    long unitsAt(long millis) {
        return entries.stream()
                .filter(entry ->
                        entry.millis < millis || (entry.millis == millis && entry.kind.compareTo(Kind.CHANGE) <= 0))
                .mapToLong(Entry::units)
                .sum();
    }

    /** Each day of a period. What is handed over before it has come leaves the shelf empty. */
    List<Day> days(ShelfPeriod period) {
        entries.sort(Comparator.comparingLong(Entry::millis).thenComparing(Entry::kind));
        List<Day> days = new ArrayList<>();
        long level = 0;
        int next = 0;
        long atMillis = period.fromMillis();
        for (long endMillis : period.dayEnds()) {
            long sold = 0;
            long wasted = 0;
            double unitMillis = 0;
            for (; next < entries.size() && entries.get(next).millis < endMillis; next++) {
                Entry entry = entries.get(next);
                if (entry.millis >= period.fromMillis()) {
                    unitMillis += (double) Math.max(0, level) * (entry.millis - atMillis);
                    atMillis = entry.millis;
                    sold += entry.kind == Kind.SALE ? Math.min(-entry.units, Math.max(0, level)) : 0;
                    wasted -= entry.kind == Kind.EXPIRY ? entry.units : 0;
                }
                level += entry.units;
            }
            unitMillis += (double) Math.max(0, level) * (endMillis - atMillis);
            atMillis = endMillis;
            days.add(new Day(sold, wasted, unitMillis / Times.DAY_MILLIS, level <= 0));
        }
        return days;
    }
}
