package dev.brim.engine.book;

import dev.brim.engine.support.Exact;

/** Holding cost that a phase may still spend. */
public final class Budget {
    private Exact left;

    public Budget(Exact level) {
        left = level;
    }

    /** Pays for as many things as it can, up to a limit, and returns how many. */
    long buy(Exact each, long most) {
        long count = each.signum() == 0 ? most : left.divideDown(each).atMost(most);
        left = left.minus(each.times(count));
        return count;
    }
}
