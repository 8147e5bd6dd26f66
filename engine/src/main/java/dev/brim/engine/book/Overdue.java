package dev.brim.engine.book;

import dev.brim.engine.Times;
import dev.brim.engine.support.Exact;
import org.jspecify.annotations.Nullable;

/** Sums over an item's earliest requests, gathered on one descent of its tree. */
public final class Overdue {
    long units;

    /** The moment of the first request left out. */
    long nextDueMillis = Times.NEVER;

    private long weightHigh;
    private long weightLow;

    public long units() {
        return units;
    }

    public long nextDueMillis() {
        return nextDueMillis;
    }

    /** The units whose moment has come, of those after the first {@code covered}. */
    static Overdue at(@Nullable Waiting root, long covered, long millis) {
        Overdue overdue = without(root, covered);
        Waiting node = root;
        while (node != null) {
            if (node.momentMillis <= millis) {
                overdue.addThrough(node);
                node = node.right;
            } else {
                overdue.nextDueMillis = node.momentMillis;
                node = node.left;
            }
        }
        if (overdue.units >= 0) {
            return overdue;
        }
        Portion first = Portion.after(root, covered);
        Overdue none = new Overdue();
        none.nextDueMillis = first == null ? Times.NEVER : first.momentMillis();
        return none;
    }

    /**
     * The first whole millisecond at which the lateness of the units after the first {@code covered} reaches an amount
     * above zero.
     */
    static Exact whenLatenessReaches(Waiting root, long covered, Exact unitMillis) {
        Overdue overdue = without(root, covered);
        Waiting node = root;
        while (node != null) {
            long units = overdue.units;
            long high = overdue.weightHigh;
            long low = overdue.weightLow;
            overdue.addThrough(node);
            if (overdue.units <= 0 || overdue.lateness(node.momentMillis).compareTo(unitMillis) < 0) {
                node = node.right;
            } else {
                overdue.units = units;
                overdue.weightHigh = high;
                overdue.weightLow = low;
                node = node.left;
            }
        }
        return unitMillis.plus(Exact.of(overdue.weightHigh, overdue.weightLow)).divideUp(Exact.of(overdue.units));
    }

    /** The sums of a tree's first units, taken below zero, so that adding from the tree's start leaves those out. */
    private static Overdue without(@Nullable Waiting root, long covered) {
        Overdue sums = new Overdue();
        Waiting node = root;
        while (node != null && sums.units < covered) {
            long before = node.left == null ? 0 : node.left.sumUnits;
            if (sums.units + before > covered) {
                node = node.left;
            } else {
                sums.add(node, Math.min(node.units, covered - sums.units - before));
                node = node.right;
            }
        }
        sums.units = -sums.units;
        sums.weightHigh = ~sums.weightHigh + (sums.weightLow == 0 ? 1 : 0);
        sums.weightLow = -sums.weightLow;
        return sums;
    }

    /** The sum of units times milliseconds overdue, at a moment by which all of these requests are due. */
    Exact lateness(long millis) {
        long low = units * millis;
        long borrow = Long.compareUnsigned(low, weightLow) < 0 ? 1 : 0;
        return Exact.of(Math.multiplyHigh(units, millis) - weightHigh - borrow, low - weightLow);
    }

    /** The mean due time of the units that this has and an earlier sum lacks. There must be some. */
    public long meanDueMillisSince(Overdue earlier) {
        return Exact.of(weightHigh, weightLow)
                .minus(Exact.of(earlier.weightHigh, earlier.weightLow))
                .divideDown(Exact.of(units - earlier.units))
                .atMost(Times.NEVER);
    }

    /** What an addition of low halves carries into the high half. */
    static long carry(long sum, long addend) {
        return Long.compareUnsigned(sum, addend) < 0 ? 1 : 0;
    }

    private void addThrough(Waiting node) {
        add(node, node.units);
    }

    /** Adds all that comes before a request in its subtree, and some of its own units. */
    private void add(Waiting node, long ownUnits) {
        add(ownUnits, Math.multiplyHigh(ownUnits, node.momentMillis), ownUnits * node.momentMillis);
        if (node.left != null) {
            add(node.left.sumUnits, node.left.weightHigh, node.left.weightLow);
        }
    }

    private void add(long moreUnits, long high, long low) {
        units += moreUnits;
        weightLow += low;
        weightHigh += high + carry(weightLow, low);
    }
}
