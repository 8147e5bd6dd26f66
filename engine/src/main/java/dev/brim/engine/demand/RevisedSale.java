package dev.brim.engine.demand;

import dev.brim.engine.Request;
import dev.brim.engine.stock.Sales;
import org.jspecify.annotations.Nullable;

/**
 * What a revision does to its item's memory. Only the change counts, and a request can take out no more than it has put
 * in, so revisions that come to nothing leave the sales as they were.
 */
public final class RevisedSale {
    private final Request revision;
    private final Days days;
    private Memory all;
    private Sales own;

    /** {@code share} is the {@link #share} of the last revision. */
    public RevisedSale(Memory memory, @Nullable Sales share, Request before, Request revision, Days days) {
        this.revision = revision;
        this.days = days;
        all = memory;
        own = share != null
                ? share
                : Sales.NONE.plus(before.quantity(), dayOf(before), noticeOf(before), before.arrivalMillis());
        if (before.arrivalMillis() == revision.arrivalMillis()) {
            long moved = Math.min(unitsLike(own, before), unitsLike(all.latest(), before));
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

    /** The item's memory afterwards. */
    public Memory memory() {
        return all;
    }

    /** The request's part in it; null in the usual case that it is all on the day of its arrival. */
    public @Nullable Sales share() {
        boolean isWhole = own.size() <= 1
                && unitsLike(own, revision) == revision.quantity()
                && (own.size() == 0 || revision.quantity() > 0);
        return isWhole ? null : own;
    }

    /** The latest go first. */
    private void takeOut(long units) {
        for (long left = units; left > 0 && own.size() > 0; ) {
            int last = own.size() - 1;
            long some = Math.min(left, own.units(last));
            add(-some, own.day(last), own.noticeDays(last), 0);
            left -= some;
        }
    }

    private void add(long units, long arrivalMillis, long deadlineMillis) {
        add(units, days.dayOf(arrivalMillis), Sales.noticeDaysOf(arrivalMillis, deadlineMillis), arrivalMillis);
    }

    private void add(long units, int day, int noticeDays, long atMillis) {
        all = all.plus(units, day, noticeDays, atMillis);
        own = own.plus(units, day, noticeDays, atMillis).latestDays();
    }

    private long unitsLike(Sales sales, Request request) {
        return sales.unitsOf(dayOf(request), noticeOf(request));
    }

    private int dayOf(Request request) {
        return days.dayOf(request.arrivalMillis());
    }

    private static int noticeOf(Request request) {
        return Sales.noticeDaysOf(request.arrivalMillis(), request.deadlineMillis());
    }
}
