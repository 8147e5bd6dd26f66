package dev.brim.engine.demand;

import dev.brim.engine.Times;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The days on which an item could have sold more than it did: it sold out, or its shelf was empty at noon. With no sale,
 * such a day says nothing of demand.
 *
 * @param runs in order of time, and apart
 * @param sinceMillis when the shelf became empty, if it still was at its latest movement; otherwise {@link Times#NEVER}
 */
public record EmptyDays(List<Run> runs, long sinceMillis) {
    public static final EmptyDays NONE = new EmptyDays(List.of(), Times.NEVER);

    private static final int BYTES = 56;
    private static final int BYTES_PER_RUN = 28;

    /** From one day until before another. */
    public record Run(int fromDay, int untilDay) {}

    public boolean isEmpty() {
        return runs.isEmpty() && sinceMillis == Times.NEVER;
    }

    /** With the days from one until before another. */
    public EmptyDays with(int fromDay, int untilDay) {
        if (untilDay <= fromDay || runs.stream().anyMatch(run -> run.fromDay <= fromDay && run.untilDay >= untilDay)) {
            return this;
        }
        BitSet days = toDays();
        days.set(fromDay, untilDay);
        return of(days);
    }

    public EmptyDays emptyFrom(long millis) {
        return new EmptyDays(runs, millis);
    }

    /** Once the shelf has had goods again. */
    public EmptyDays filledAt(long millis, Days days) {
        Run open = openUntil(millis, days);
        return with(open.fromDay, open.untilDay).emptyFrom(Times.NEVER);
    }

    /** The days that are not among the runs yet, if the shelf stays empty until a moment. */
    public Run openUntil(long millis, Days days) {
        return sinceMillis >= millis ? new Run(0, 0) : new Run(nextNoon(sinceMillis, days), nextNoon(millis, days));
    }

    /** With what a history says of some days. */
    EmptyDays taught(BitSet told, BitSet empty) {
        BitSet days = toDays();
        days.andNot(told);
        days.or(empty);
        return days.equals(toDays()) ? this : of(days);
    }

    long heapBytes() {
        return isEmpty() ? 0 : BYTES + (long) BYTES_PER_RUN * runs.size();
    }

    private static int nextNoon(long millis, Days days) {
        return days.dayOf(millis) + (days.timeOfDay(millis) > Times.DAY_MILLIS / 2 ? 1 : 0);
    }

    private BitSet toDays() {
        BitSet days = new BitSet();
        runs.forEach(run -> days.set(run.fromDay, run.untilDay));
        return days;
    }

    private EmptyDays of(BitSet days) {
        List<Run> kept = new ArrayList<>();
        for (int from = days.nextSetBit(Math.max(0, days.length() - Memory.DAYS)); from >= 0; ) {
            int until = days.nextClearBit(from);
            kept.add(new Run(from, until));
            from = days.nextSetBit(until);
        }
        return new EmptyDays(List.copyOf(kept), sinceMillis);
    }
}
