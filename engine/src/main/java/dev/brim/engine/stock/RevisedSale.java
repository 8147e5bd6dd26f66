package dev.brim.engine.stock;

import dev.brim.engine.Request;
import dev.brim.engine.Times;
import org.jspecify.annotations.Nullable;

/**
 * What a revision does to its item's sales. Only the change counts, and a request can take out no more than it has put
 * in, so revisions that come to nothing leave the sales as they were.
 */
public final class RevisedSale {
    private final Request revision;
    private Sales all;
    private Sales own;

    /** {@code share} is the {@link #share} of the last revision. */
    public RevisedSale(Sales sales, @Nullable Sales share, Request before, Request revision) {
        this.revision = revision;
        all = sales;
        own = share == null ? whole(before) : share;
        if (before.arrivalMillis() == revision.arrivalMillis()) {
            long moved = Math.min(own.unitsLike(before), all.unitsLike(before));
            add(-moved, before.arrivalMillis(), before.deadlineMillis());
            add(moved, revision.arrivalMillis(), revision.deadlineMillis());
        }
        long change = revision.quantity() - before.quantity();
        if (change > 0) {
            // More for a deadline that has passed corrects an old sale, and is no new one.
            add(change, Math.min(revision.arrivalMillis(), revision.deadlineMillis()), revision.deadlineMillis());
        } else {
            takeOut(-change);
        }
    }

    /** The item's sales afterwards. */
    public Sales sales() {
        return all;
    }

    /** The request's part in them; null in the usual case that it is all on the day of its arrival. */
    public @Nullable Sales share() {
        boolean isWhole = own.size() <= 1
                && own.unitsLike(revision) == revision.quantity()
                && (own.size() == 0 || revision.quantity() > 0);
        return isWhole ? null : own;
    }

    /** The latest go first. */
    private void takeOut(long units) {
        for (long left = units; left > 0 && own.size() > 0; ) {
            int last = own.size() - 1;
            long some = Math.min(left, own.units(last));
            long dayMillis = own.day(last) * Times.DAY_MILLIS;
            add(-some, dayMillis, dayMillis + own.noticeDays(last) * Times.DAY_MILLIS);
            left -= some;
        }
    }

    private void add(long units, long arrivalMillis, long deadlineMillis) {
        all = all.plus(units, arrivalMillis, deadlineMillis);
        own = own.plus(units, arrivalMillis, deadlineMillis);
    }

    private static Sales whole(Request request) {
        return Sales.NONE.plus(request.quantity(), request.arrivalMillis(), request.deadlineMillis());
    }
}
