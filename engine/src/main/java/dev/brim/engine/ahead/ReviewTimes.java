package dev.brim.engine.ahead;

import dev.brim.engine.BookState.Outlook;
import dev.brim.engine.Times;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.SoldItem;
import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.Events;
import dev.brim.engine.supplier.SupplierCalendar;
import java.util.List;

/** When a book looks at its stock: daily while it sells, and more rarely, or not at all, once it is quiet. */
final class ReviewTimes {
    /** With no new sale, stock can still fall short as the weekdays pass. After a week of that, it will not. */
    private static final int WATCHED_DAYS = 7;
    /** An empty shelf sells nothing that could wake its book, so such a book is looked at weekly for this long. */
    private static final int QUIET_DAYS = 84;

    /** An event wakes a book that has sold within so many days. */
    private static final int DORMANT_DAYS = 400;

    /** A book that has only old requests left is looked at this many times as the quiet doubles. */
    private static final int LOOKS_PER_QUIET = 8;
    /** A review takes microseconds for each item, so this rest keeps reviews to a trace of a thread's time. */
    private static final long REST_MILLIS_PER_ITEM = 100;
    /** A wait for the next review may cost this share of an order. */
    private static final double WEIGHTY_SHARE = 0.125;

    /**
     * The next daily review. It keeps to the hour of the last sale, so that sales which come once a day are seen at
     * once.
     */
    final long tickMillis;
    /** From now until then. */
    final Span wait;

    private final SupplierCalendar calendar;
    private final long nowMillis;
    private final long lastSaleMillis;

    ReviewTimes(List<SoldItem> sold, SupplierCalendar calendar, long nowMillis) {
        this.calendar = calendar;
        this.nowMillis = nowMillis;
        long last = 0;
        double lagMillis = 0;
        for (SoldItem item : sold) {
            long millis = item.memory().latest().lastMillis;
            last = millis > nowMillis + Times.DAY_MILLIS ? last : Math.max(last, Math.min(millis, nowMillis));
            lagMillis += (double) Math.floorMod(nowMillis - millis, Times.DAY_MILLIS);
        }
        lastSaleMillis = last;
        tickMillis =
                calendar.inTimeFor(nowMillis + Times.DAY_MILLIS - (nowMillis - last) % Times.DAY_MILLIS, nowMillis + 1);
        wait = new Span(
                (double) (tickMillis - nowMillis) / Times.DAY_MILLIS,
                lagMillis / Math.max(1, sold.size()) / Times.DAY_MILLIS);
    }

    /** Whether some units that are due at one moment should get a review then, and not wait for one at another. */
    static boolean isWeighty(ItemCup cup, long units, long dueMillis, long reviewMillis) {
        return units * cup.terms.backlog.estimate((double) Math.max(0, reviewMillis - dueMillis))
                > cup.terms.loneOrderCost() * WEIGHTY_SHARE;
    }

    /** The whole days since the last sale. */
    long quietDays() {
        return (nowMillis - lastSaleMillis) / Times.DAY_MILLIS;
    }

    /** Once the book has dealt with the order. */
    Outlook next(List<ItemOutlook> items, int cycleDays, Events events, Days days) {
        long nextMillis = tickMillis;
        long firstMillis = Times.NEVER;
        for (ItemOutlook item : items) {
            ItemCup cup = item.cup;
            long dueMillis = cup == null ? Times.NEVER : cup.firstMomentMillis();
            firstMillis = Math.min(firstMillis, dueMillis);
            if (cup != null
                    && dueMillis > nowMillis
                    && dueMillis < nextMillis
                    && isWeighty(cup, cup.overdueAt(tickMillis).units(), dueMillis, tickMillis)) {
                nextMillis = dueMillis;
            }
        }
        if (quietDays() >= WATCHED_DAYS) {
            long waitedDays = (nowMillis - Math.max(firstMillis, lastSaleMillis)) / Times.DAY_MILLIS;
            nextMillis = firstMillis > nowMillis
                    ? firstMillis
                    : tickMillis + waitedDays / LOOKS_PER_QUIET * Times.DAY_MILLIS;
            nextMillis = Math.min(nextMillis, nextQuietLook(items, cycleDays, events, days));
        }
        long earliestMillis = Math.min(tickMillis, nowMillis + Math.max(1, REST_MILLIS_PER_ITEM * items.size()));
        return new Outlook(earliestMillis, Math.max(earliestMillis, nextMillis), cycleDays);
    }

    /** A quiet book is still looked at if its shelves may be why it is quiet, and around a change of its events. */
    private long nextQuietLook(List<ItemOutlook> items, int cycleDays, Events events, Days days) {
        int leadDays = (int) Math.ceil(
                items.stream().mapToDouble(item -> item.leadDays).max().orElse(0));
        long nextMillis = Times.NEVER;
        if (quietDays() < QUIET_DAYS + leadDays && items.stream().anyMatch(item -> item.terms.losesSales)) {
            boolean isBlind = items.stream().allMatch(item -> item.sold.filledMillis() > nowMillis);
            nextMillis =
                    isBlind ? tickMillis : calendar.inTimeFor(nowMillis + WATCHED_DAYS * Times.DAY_MILLIS, tickMillis);
        }
        int change = quietDays() < DORMANT_DAYS ? events.nextChangeAfter(days.dayOf(nowMillis) - WATCHED_DAYS) : -1;
        return change < 0
                ? nextMillis
                : Math.min(
                        nextMillis,
                        Math.max(tickMillis, days.startOf(Math.max(0, change - leadDays - cycleDays - WATCHED_DAYS))));
    }
}
