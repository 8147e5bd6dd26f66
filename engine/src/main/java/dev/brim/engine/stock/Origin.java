package dev.brim.engine.stock;

import dev.brim.engine.StockEntry;
import dev.brim.engine.Times;
import dev.brim.engine.terms.DeliveryRule;
import dev.brim.engine.terms.ItemTerms;

/**
 * The order that some units come with, and when they reach the shelf.
 *
 * @param arrivesMillis when they came, or are expected
 * @param isAwaited whether they are on their way until a receipt says that they have come, whatever the date
 */
public record Origin(String orderId, long orderedMillis, long arrivesMillis, boolean isAwaited) {
    /** For units that are on the shelf as soon as Brim hears of them. */
    public static final Origin NONE = new Origin("", 0, 0, false);

    /** The arrival of units that an earlier release stored. See {@link #dated}. */
    public static final long UNKNOWN = -1;

    /** For units that come one lead time after their order. */
    public static Origin of(String orderId, long orderedMillis, ItemTerms terms) {
        return new Origin(
                orderId, orderedMillis, Math.min(Times.MAX_MILLIS, terms.deliveryMillis(orderedMillis)), false);
    }

    /** For an order from before Brim. It is taken to have been placed one lead time before it arrives, or else now. */
    public static Origin of(StockEntry.Incoming incoming, ItemTerms terms, long nowMillis) {
        return new Origin(
                incoming.orderId(),
                Math.max(0, Math.min(nowMillis, terms.orderByMillis(incoming.arrivesMillis()))),
                incoming.arrivesMillis(),
                false);
    }

    /** For a line that is placed now, and so waits for a receipt if its book has {@code deliveries=confirmed}. */
    public Origin under(ItemTerms terms) {
        return new Origin(orderId, orderedMillis, arrivesMillis, terms.book.deliveries == DeliveryRule.CONFIRMED);
    }

    public boolean isOrder() {
        return !orderId.isEmpty();
    }

    public boolean isOnWayAt(long millis) {
        return isAwaited || arrivesMillis > millis;
    }

    public Origin arrivedAt(long millis) {
        return new Origin(orderId, orderedMillis, millis, false);
    }

    Origin dated(ItemTerms terms) {
        return arrivesMillis == UNKNOWN ? of(orderId, orderedMillis, terms) : this;
    }

    /**
     * The moment by which lateness is priced: that of an order which would have come at the same time. For units of no
     * order, it is when they came into stock.
     */
    public long readyMillis(long sinceMillis, ItemTerms terms) {
        return !isOrder() ? sinceMillis : keepsLeadTime(terms) ? orderedMillis : terms.orderByMillis(arrivesMillis);
    }

    /** By how much the units of an order miss a deadline; zero if they do not. */
    public long lateMillis(long deadlineMillis, ItemTerms terms) {
        return keepsLeadTime(terms)
                ? terms.lateMillis(orderedMillis, deadlineMillis)
                : Math.max(0, arrivesMillis - deadlineMillis);
    }

    private boolean keepsLeadTime(ItemTerms terms) {
        return arrivesMillis == Math.min(Times.MAX_MILLIS, terms.deliveryMillis(orderedMillis));
    }
}
