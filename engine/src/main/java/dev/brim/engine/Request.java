package dev.brim.engine;

import java.time.Instant;

/**
 * Demand for some units of an item, or a revision of such demand. Quantity zero cancels.
 *
 * <p>The constructor throws {@link IllegalArgumentException}, naming the field, for a value outside the limits.
 */
public record Request(
        BookId book, String id, String item, long quantity, long arrivalMillis, long deadlineMillis, int revision) {
    public static final long MAX_QUANTITY = 1_000_000_000;

    /** What the id of a request for undelivered units begins with. It is no new demand, so no policy learns from it. */
    public static final String REOPENED = "brim-reopen-";

    public Request {
        Names.require("retailer", book.retailer());
        Names.check("supplier", book.supplier());
        Names.require("request_id", id);
        Names.require("item", item);
        if (quantity < 0 || quantity > MAX_QUANTITY) {
            throw new IllegalArgumentException("quantity " + quantity + " is outside 0 to " + MAX_QUANTITY);
        }
        checkMoment("arrival", arrivalMillis);
        checkMoment("deadline", deadlineMillis);
        if (revision < 0) {
            throw new IllegalArgumentException("revision " + revision + " is negative");
        }
    }

    /** The same request with another arrival. */
    public Request arrivingAt(long millis) {
        return new Request(book, id, item, quantity, millis, deadlineMillis, revision);
    }

    /** The same request in another book. */
    public Request in(BookId other) {
        return other.equals(book)
                ? this
                : new Request(other, id, item, quantity, arrivalMillis, deadlineMillis, revision);
    }

    /** This request or, if it is a cancellation that names no supplier, the same in the book of the one that it cancels. */
    public Request completedBy(Request known) {
        return isBareCancellation() ? in(known.book) : this;
    }

    /**
     * Judges this request against an earlier one of the same retailer and id.
     *
     * @return accepted for a higher revision, ignored for a repeat or a lower one, refused for a contradiction
     */
    public Outcome against(Request known) {
        if (revision < known.revision) {
            return Outcome.IGNORED;
        }
        if (!item.equals(known.item)) {
            return conflict("is for item \"" + known.item + "\" and cannot change to \"" + item
                    + "\"; cancel it and use a new id");
        }
        if (!book.equals(known.book) && !isBareCancellation() && !(quantity == 0 && known.isBareCancellation())) {
            return conflict("is for supplier \"" + known.book.supplier() + "\" and cannot change to \""
                    + book.supplier() + "\"; cancel it and use a new id");
        }
        if (revision > known.revision) {
            return Outcome.ACCEPTED;
        }
        if (quantity == known.quantity && deadlineMillis == known.deadlineMillis) {
            return Outcome.IGNORED;
        }
        return conflict("already has revision " + revision + ", with quantity " + known.quantity + " and deadline "
                + Instant.ofEpochMilli(known.deadlineMillis) + "; a change needs a higher revision");
    }

    boolean isBareCancellation() {
        return quantity == 0 && book.supplier().isEmpty();
    }

    private Outcome conflict(String detail) {
        return new Outcome.Conflict("request \"" + id + "\" " + detail);
    }

    /** Throws {@link IllegalArgumentException}, naming the field, for a moment outside the limits. */
    public static void checkMoment(String field, long millis) {
        if (millis < 0 || millis > Times.MAX_MILLIS) {
            throw new IllegalArgumentException(
                    field + " " + Instant.ofEpochMilli(millis) + " is outside the years 1970 to 9999");
        }
    }
}
