package dev.brim.engine.orders;

import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import java.util.List;

/**
 * One change in the life of an order.
 *
 * @param orderId empty for units that were lost from the shelf, and had come with no order
 * @param receiptId empty unless a receipt caused it
 * @param requests those that have lost units by it
 */
public record OrderEvent(
        Kind kind,
        BookId book,
        String orderId,
        long atMillis,
        String receiptId,
        List<Change> lines,
        List<Loss> requests) {
    /** What has happened. */
    public enum Kind {
        PLACED,
        /** The supplier has given a new date. */
        EXPECTED,
        RECEIVED,
        /** Units will not come, or were sent back. */
        CLOSED,
        /** A count did not find units that were promised to requests. */
        LOST
    }

    /**
     * A line as it is afterwards, and how many of its units the event is about.
     *
     * @param expiresMillis as a receipt states it, or {@link Times#NEVER}
     */
    public record Change(Line line, long units, long expiresMillis) {
        public Change(Line line, long units) {
            this(line, units, Times.NEVER);
        }
    }

    /**
     * Units that a request has not got after all.
     *
     * @param orderId the order that they were to come with; empty if it drew them from other stock
     * @param reopened how many of them are still wanted, and planned again
     */
    public record Loss(String item, String requestId, String orderId, long units, long reopened) {
        public String standInId() {
            return StandIns.id(orderId, item, requestId);
        }
    }

    public static OrderEvent of(Kind kind, BookId book, long atMillis, String receiptId, Change change) {
        return new OrderEvent(kind, book, change.line.orderId(), atMillis, receiptId, List.of(change), List.of());
    }
}
