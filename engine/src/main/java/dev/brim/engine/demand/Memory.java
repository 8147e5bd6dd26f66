package dev.brim.engine.demand;

import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.stock.Sales;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;

/**
 * All that is remembered of one item's demand, in its book's own days. A sale changes {@code latest} and {@code hours};
 * the other parts change about once a day, and stay the same objects until then.
 */
public record Memory(Sales latest, Hours hours, OlderSales older, EmptyDays empty) {
    /** Two years of whole weeks, and room for a forecast that was fitted some weeks ago. */
    public static final int DAYS = 784;

    public static final Memory NONE = new Memory(Sales.NONE, Hours.NONE, OlderSales.NONE, EmptyDays.NONE);

    private static final int BYTES = 32;

    public boolean hasSales() {
        return latest.size() > 0 || !older.isEmpty();
    }

    /** That of its first sale. There must be one, here and for the last. */
    public int firstDay() {
        return Math.min(
                latest.size() == 0 ? Integer.MAX_VALUE : latest.day(0),
                older.isEmpty() ? Integer.MAX_VALUE : older.firstDay);
    }

    public int lastDay() {
        return Math.max(latest.size() == 0 ? -1 : latest.day(latest.size() - 1), older.lastDay);
    }

    /** The last day with a sale before some day, as far as the latest ones show; -1 if there is none. */
    public int lastDayBefore(int day) {
        int entry = latest.size() - 1;
        while (entry >= 0 && latest.day(entry) >= day) {
            entry--;
        }
        return entry >= 0 ? latest.day(entry) : older.lastDay < day ? older.lastDay : -1;
    }

    /** Whether a forecast on some day would find nothing here, then or later. */
    public boolean isOverBy(int day) {
        return !hasSales() || lastDay() <= day - DAYS;
    }

    /** Visits the sales from a day on. A day may come more than once. */
    public void forEachSince(int fromDay, OlderSales.Visitor visitor) {
        if (older.lastDay >= fromDay) {
            older.forEach((day, units) -> {
                if (day >= fromDay) {
                    visitor.visit(day, units);
                }
            });
        }
        for (int entry = 0; entry < latest.size(); entry++) {
            if (latest.day(entry) >= fromDay) {
                visitor.visit(latest.day(entry), latest.units(entry));
            }
        }
    }

    /** With a new request. */
    public Memory plus(Request sale, Days days) {
        long millis = sale.arrivalMillis();
        return sale.quantity() == 0
                ? this
                : new Memory(latest, hours.plus(days.timeOfDay(millis)), older, empty)
                        .plus(
                                sale.quantity(),
                                days.dayOf(millis),
                                Sales.noticeDaysOf(millis, sale.deadlineMillis()),
                                millis);
    }

    /** With the sales that another book has had of the item. The hours and the empty days stay this one's. */
    public Memory plus(Memory other) {
        NavigableMap<Integer, Long> old = older.toMap();
        other.older.forEach((day, units) -> old.merge(day, units, Long::sum));
        Memory sum = new Memory(latest, hours, OlderSales.of(old), empty);
        Sales more = other.latest;
        for (int entry = 0; entry < more.size(); entry++) {
            sum = sum.plus(more.units(entry), more.day(entry), more.noticeDays(entry), more.lastMillis);
        }
        return sum;
    }

    public Memory with(EmptyDays other) {
        return other.equals(empty) ? this : new Memory(latest, hours, older, other);
    }

    /** Past sales replace what is known of their days. */
    public Memory taught(List<PastSale> past, Days days) {
        BitSet told = new BitSet();
        BitSet wasEmpty = new BitSet();
        for (PastSale sale : past) {
            told.set(days.dateOf(sale.arrivalMillis()));
            if (!sale.wasInStock()) {
                wasEmpty.set(days.dateOf(sale.arrivalMillis()));
            }
        }
        Sales all = latest.without(told::get).plus(past, days::dateOf);
        OlderSales old = older.replaced(told, all);
        return new Memory(all.latestDays(), hours, old, empty.taught(told, wasEmpty));
    }

    public long heapBytes() {
        return BYTES + Hours.BYTES + latest.heapBytes() + older.heapBytes() + empty.heapBytes();
    }

    /** Units below zero take a sale back, as far as it is here. */
    Memory plus(long units, int day, int noticeDays, long atMillis) {
        Sales recent = latest.plus(units, day, noticeDays, atMillis);
        long rest = Math.min(0, units + latest.unitsOf(day, noticeDays));
        OlderSales old = rest < 0 && day <= older.lastDay ? older.plus(day, rest) : older;
        for (int entry = 0; entry < recent.outdated(); entry++) {
            old = old.plus(recent.day(entry), recent.units(entry));
        }
        return new Memory(recent.latestDays(), hours, old, empty);
    }
}
