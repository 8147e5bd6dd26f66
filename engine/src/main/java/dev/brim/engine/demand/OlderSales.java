package dev.brim.engine.demand;

import dev.brim.engine.stock.Sales;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;

/** An item's units on each day before its latest ones. They are packed, since a book holds two years of each item. */
public final class OlderSales {
    public static final OlderSales NONE = new OlderSales(new byte[0], 0, -1);

    /** Days are dropped in bunches, which spares most of the unpacking. */
    private static final int SLACK_DAYS = 28;

    private static final int BYTES = 40;
    private static final int MOST_BYTES_PER_DAY = 15;

    /** Takes one day's units. */
    public interface Visitor {
        void visit(int day, long units);
    }

    /** Takes days in order of time. */
    public static final class Builder {
        private ByteBuffer out = ByteBuffer.allocate(4 * MOST_BYTES_PER_DAY);
        private int firstDay = -1;
        private int lastDay;

        public void add(int day, long units) {
            if (out.remaining() < MOST_BYTES_PER_DAY) {
                out = ByteBuffer.allocate(2 * out.capacity()).put(out.flip());
            }
            write(out, firstDay < 0 ? 0 : day - lastDay, units);
            firstDay = firstDay < 0 ? day : firstDay;
            lastDay = day;
        }

        public OlderSales build() {
            return firstDay < 0 ? NONE : new OlderSales(written(out), firstDay, lastDay);
        }
    }

    final int firstDay;
    final int lastDay;

    /** For each day with sales, the days since the one before and the units, seven bits to a byte. */
    private final byte[] packed;

    private OlderSales(byte[] packed, int firstDay, int lastDay) {
        this.packed = packed;
        this.firstDay = firstDay;
        this.lastDay = lastDay;
    }

    /** Of the days that are kept, given the last. */
    static OlderSales of(NavigableMap<Integer, Long> unitsByDay) {
        unitsByDay.values().removeIf(units -> units <= 0);
        Builder kept = new Builder();
        if (!unitsByDay.isEmpty()) {
            unitsByDay.tailMap(unitsByDay.lastKey() - Memory.DAYS, false).forEach(kept::add);
        }
        return kept.build();
    }

    public boolean isEmpty() {
        return packed.length == 0;
    }

    /** In order of time. */
    public void forEach(Visitor visitor) {
        int day = firstDay;
        long number = 0;
        int shift = 0;
        boolean isUnits = false;
        for (byte part : packed) {
            number |= (part & 0x7fL) << shift;
            shift += 7;
            if (part >= 0) {
                if (isUnits) {
                    visitor.visit(day, number);
                } else {
                    day += (int) number;
                }
                isUnits = !isUnits;
                number = 0;
                shift = 0;
            }
        }
    }

    /** Units below zero are taken back, as far as they are here. */
    OlderSales plus(int day, long units) {
        if (units > 0 && day > lastDay && !isEmpty() && day - firstDay < Memory.DAYS + SLACK_DAYS) {
            ByteBuffer out =
                    ByteBuffer.allocate(packed.length + MOST_BYTES_PER_DAY).put(packed);
            write(out, day - lastDay, units);
            return new OlderSales(written(out), firstDay, day);
        }
        NavigableMap<Integer, Long> all = toMap();
        all.merge(day, units, Long::sum);
        return of(all);
    }

    /** Without some days, and with the outdated ones of some sales. */
    OlderSales replaced(BitSet days, Sales sales) {
        int count = sales.outdated();
        int[] last = {count == 0 ? -1 : sales.day(count - 1)};
        forEach((day, units) -> last[0] = days.get(day) ? last[0] : Math.max(last[0], day));
        int first = last[0] - Memory.DAYS + 1;
        long[] sums = new long[Memory.DAYS];
        forEach((day, units) -> {
            if (day >= first && !days.get(day)) {
                sums[day - first] += units;
            }
        });
        for (int entry = 0; entry < count; entry++) {
            if (sales.day(entry) >= first) {
                sums[sales.day(entry) - first] += sales.units(entry);
            }
        }
        Builder kept = new Builder();
        for (int at = 0; at < sums.length; at++) {
            if (sums[at] > 0) {
                kept.add(first + at, sums[at]);
            }
        }
        return kept.build();
    }

    NavigableMap<Integer, Long> toMap() {
        NavigableMap<Integer, Long> all = new TreeMap<>();
        forEach(all::put);
        return all;
    }

    long heapBytes() {
        return isEmpty() ? 0 : BYTES + packed.length;
    }

    private static byte[] written(ByteBuffer out) {
        byte[] bytes = new byte[out.position()];
        out.get(0, bytes);
        return bytes;
    }

    private static void write(ByteBuffer out, long gapDays, long units) {
        for (long number : new long[] {gapDays, units}) {
            long rest = number;
            for (; rest >= 0x80; rest >>>= 7) {
                out.put((byte) (rest | 0x80));
            }
            out.put((byte) rest);
        }
    }
}
