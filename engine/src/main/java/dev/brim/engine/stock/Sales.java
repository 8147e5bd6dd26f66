package dev.brim.engine.stock;

import dev.brim.engine.PastSale;
import dev.brim.engine.Times;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;

/**
 * The units requested of one item on each of its latest days, by how much notice they gave. It holds plain counts and
 * no estimate, so a cancellation can be taken out again exactly. Days are the book's own.
 */
public final class Sales {
    /** Twelve of each weekday. What is older is kept without its notice. */
    public static final int DAYS = 84;

    public static final Sales NONE = new Sales(0, new long[0]);

    /** Notice is rounded down to one of these. It matters to the day only where it is near a lead time. */
    private static final int[] NOTICE_DAYS = {0, 1, 2, 3, 4, 5, 7, 10, 14, 21, 30, 45, 70};

    private static final int AMPLE_NOTICE_DAYS = 7;
    private static final int MANY_ENTRIES = 20;
    private static final double SUDDEN_SHARE = 0.15;

    // An entry is a day, a kind of notice and a count, in the bits of one number, which sorts in that order.
    private static final int UNIT_BITS = 37;
    private static final int NOTICE_BITS = 4;
    private static final long MAX_UNITS = (1L << UNIT_BITS) - 1;
    private static final int BYTES = 48;

    /** When the latest of them arrived, cancelled or not. */
    public final long lastMillis;

    private final long[] entries;

    private Sales(long lastMillis, long[] entries) {
        this.lastMillis = lastMillis;
        this.entries = entries;
    }

    /** From the entries that {@link #day}, {@link #noticeDays} and {@link #units} gave, as three numbers each. */
    public static Sales of(long lastMillis, long[] numbers) {
        long[] entries = new long[numbers.length / 3];
        Arrays.setAll(entries, at -> key((int) numbers[3 * at], numbers[3 * at + 1]) | numbers[3 * at + 2]);
        return new Sales(lastMillis, entries);
    }

    /** The notice that is kept for a sale, in days. */
    public static int noticeDaysOf(long arrivalMillis, long deadlineMillis) {
        return NOTICE_DAYS[kindOf((deadlineMillis - arrivalMillis) / Times.DAY_MILLIS)];
    }

    /** How many entries there are. They come by day, and none is empty. */
    public int size() {
        return entries.length;
    }

    public int day(int entry) {
        return (int) (entries[entry] >>> (UNIT_BITS + NOTICE_BITS));
    }

    public int noticeDays(int entry) {
        return NOTICE_DAYS[(int) (entries[entry] >>> UNIT_BITS) & ((1 << NOTICE_BITS) - 1)];
    }

    public long units(int entry) {
        return entries[entry] & MAX_UNITS;
    }

    /**
     * Whether these came so long before a lead time that ordering on request does better than a forecast: all of them
     * by a week, or many, and nearly all by a day.
     */
    public boolean gaveNotice(double leadDays) {
        int sudden = 0;
        boolean isAmple = size() > 0;
        for (int entry = 0; entry < size(); entry++) {
            // By entries and not by units, so that one large request cannot decide.

            sudden += noticeDays(entry) < leadDays + 1 ? 1 : 0;
            isAmple &= noticeDays(entry) >= leadDays + AMPLE_NOTICE_DAYS;
        }
        return isAmple || (size() >= MANY_ENTRIES && sudden <= SUDDEN_SHARE * size());
    }

    public long heapBytes() {
        return BYTES + (long) Long.BYTES * size();
    }

    /** The units on one day that gave some notice. */
    public long unitsOf(int day, int noticeDays) {
        long key = key(day, noticeDays);
        int at = -Arrays.binarySearch(entries, key) - 1;
        return at < size() && (entries[at] & ~MAX_UNITS) == key ? units(at) : 0;
    }

    /** These and one more sale. Units below zero take one back, as far as it is here. */
    public Sales plus(long units, int day, int noticeDays, long atMillis) {
        long key = key(day, noticeDays);
        int at = -Arrays.binarySearch(entries, key) - 1;
        boolean isThere = at < size() && (entries[at] & ~MAX_UNITS) == key;
        long sum = Math.min(MAX_UNITS, units + (isThere ? units(at) : 0));
        long[] next = splice(at, isThere ? at + 1 : at, sum > 0 ? 1 : 0);
        if (sum > 0) {
            next[at] = key | sum;
        }
        return new Sales(units > 0 ? Math.max(lastMillis, atMillis) : lastMillis, next);
    }

    /** These and some past sales, which may reach back beyond the latest {@link #DAYS}. */
    public Sales plus(List<PastSale> past, LongToIntFunction dayOf) {
        long[] all = Arrays.copyOf(entries, size() + past.size());
        int count = size();
        long last = lastMillis;
        for (PastSale sale : past) {
            if (sale.quantity() > 0) {
                long millis = sale.arrivalMillis();
                all[count++] =
                        key(dayOf.applyAsInt(millis), noticeDaysOf(millis, sale.deadlineMillis())) | sale.quantity();
                last = Math.max(last, millis);
            }
        }
        Arrays.sort(all, 0, count);
        int kept = 0;
        for (int at = 0; at < count; at++) {
            long key = all[at] & ~MAX_UNITS;
            if (kept > 0 && (all[kept - 1] & ~MAX_UNITS) == key) {
                all[kept - 1] = key | Math.min(MAX_UNITS, (all[kept - 1] & MAX_UNITS) + (all[at] & MAX_UNITS));
            } else {
                all[kept++] = all[at];
            }
        }
        return new Sales(last, Arrays.copyOf(all, kept));
    }

    public Sales without(IntPredicate days) {
        return new Sales(
                lastMillis,
                IntStream.range(0, size())
                        .filter(entry -> !days.test(day(entry)))
                        .mapToLong(entry -> entries[entry])
                        .toArray());
    }

    /** How many of the first entries are from before the latest {@link #DAYS}. */
    public int outdated() {
        return size() == 0 ? 0 : firstOf(Math.max(0, day(size() - 1) - DAYS + 1));
    }

    /** These without those. */
    public Sales latestDays() {
        int from = outdated();
        return from == 0 ? this : new Sales(lastMillis, splice(0, from, 0));
    }

    private int firstOf(int day) {
        return -Arrays.binarySearch(entries, key(day, 0)) - 1;
    }

    /** A copy with some free places instead of a range. */
    private long[] splice(int from, int to, int places) {
        long[] next = Arrays.copyOf(entries, size() - (to - from) + places);
        System.arraycopy(entries, to, next, from + places, size() - to);
        return next;
    }

    private static long key(int day, long noticeDays) {
        return ((long) day << NOTICE_BITS | kindOf(noticeDays)) << UNIT_BITS;
    }

    private static int kindOf(long noticeDays) {
        int kind = 0;
        while (kind + 1 < NOTICE_DAYS.length && NOTICE_DAYS[kind + 1] <= noticeDays) {
            kind++;
        }
        return kind;
    }
}
