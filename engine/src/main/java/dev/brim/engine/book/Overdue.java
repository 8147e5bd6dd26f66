package dev.brim.engine.book;

import dev.brim.engine.Times;
import dev.brim.engine.support.Exact;
import org.jspecify.annotations.Nullable;

/** Sums over an item's earliest requests, gathered on one descent of its tree. */
public final class Overdue {
    long units;

    /** The due time of the first request left out. */
    long nextDueMillis = Times.NEVER;

    private long momentHigh;
    private long momentLow;

    public long units() {
        return units;
    }

    public long nextDueMillis() {
        return nextDueMillis;
    }

    /** The requests that are overdue at a moment. */
    static Overdue at(@Nullable Waiting root, long millis) {
        Overdue overdue = new Overdue();
        Waiting node = root;
        while (node != null) {
            if (node.dueMillis <= millis) {
                overdue.addThrough(node);
                node = node.right;
            } else {
                overdue.nextDueMillis = node.dueMillis;
                node = node.left;
            }
        }
        return overdue;
    }

    /** The first whole millisecond at which the requests' lateness reaches an amount above zero. */
    static Exact whenLatenessReaches(Waiting root, Exact unitMillis) {
        Overdue overdue = new Overdue();
        Waiting node = root;
        while (node != null) {
            long units = overdue.units;
            long high = overdue.momentHigh;
            long low = overdue.momentLow;
            overdue.addThrough(node);
            if (overdue.lateness(node.dueMillis).compareTo(unitMillis) < 0) {
                node = node.right;
            } else {
                overdue.units = units;
                overdue.momentHigh = high;
                overdue.momentLow = low;
                node = node.left;
            }
        }
        return unitMillis.plus(Exact.of(overdue.momentHigh, overdue.momentLow)).divideUp(Exact.of(overdue.units));
    }

    /** The sum of units times milliseconds overdue, at a moment by which all of these requests are due. */
    Exact lateness(long millis) {
        long low = units * millis;
        long borrow = Long.compareUnsigned(low, momentLow) < 0 ? 1 : 0;
        return Exact.of(Math.multiplyHigh(units, millis) - momentHigh - borrow, low - momentLow);
    }

    /** The mean due time of the units that this has and an earlier sum lacks. There must be some. */
    public long meanDueMillisSince(Overdue earlier) {
        return Exact.of(momentHigh, momentLow)
                .minus(Exact.of(earlier.momentHigh, earlier.momentLow))
                .divideDown(Exact.of(units - earlier.units))
                .atMost(Times.NEVER);
    }

    /** What an addition of low halves carries into the high half. */
    static long carry(long sum, long addend) {
        return Long.compareUnsigned(sum, addend) < 0 ? 1 : 0;
    }

    private void addThrough(Waiting node) {
        add(node.units, Math.multiplyHigh(node.units, node.dueMillis), node.units * node.dueMillis);
        if (node.left != null) {
            add(node.left.sumUnits, node.left.momentHigh, node.left.momentLow);
        }
    }

    private void add(long moreUnits, long high, long low) {
        units += moreUnits;
        momentLow += low;
        momentHigh += high + carry(momentLow, low);
    }
}
