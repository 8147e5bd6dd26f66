package dev.brim.engine;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some units of an item, as a row of a stock file gives them. Only waste is below zero.
 *
 * <p>The constructor throws {@link IllegalArgumentException}, naming the field, for a value outside the limits.
 *
 * @param incoming null unless the units are on their way
 * @param lots those of the units that have a date of expiry
 */
public record StockEntry(
        BookId book, String item, long quantity, @Nullable Incoming incoming, List<Lot> lots) {
    /** An item has at most so many dates in one entry. */
    public static final int MAX_LOTS = 100;

    /** Units that expire together. */
    public record Lot(long units, long expiresMillis) {
        public Lot {
            Request.checkMoment("expires", expiresMillis);
            if (units <= 0 || units > Request.MAX_QUANTITY) {
                throw new IllegalArgumentException("quantity " + units + " cannot have a date of expiry");
            }
        }
    }

    /** An order from before Brim, and when it is expected. */
    public record Incoming(String orderId, long arrivesMillis) {
        /** An empty id is replaced by one that is made from the date. */
        public Incoming {
            Names.check("order_id", orderId);
            Request.checkMoment("arrives", arrivesMillis);
            orderId = orderId.isBlank()
                    ? "arrives-"
                            + Instant.ofEpochMilli(arrivesMillis).toString().replace("T00:00:00Z", "")
                    : orderId;
        }
    }

    /** Units that are not on their way. */
    public StockEntry(BookId book, String item, long quantity) {
        this(book, item, quantity, null);
    }

    /** Units with no date of their own. */
    public StockEntry(BookId book, String item, long quantity, @Nullable Incoming incoming) {
        this(book, item, quantity, incoming, List.of());
    }

    public StockEntry {
        lots = List.copyOf(lots);
        if (lots.size() > MAX_LOTS) {
            throw new IllegalArgumentException("item \"" + item + "\" has more than " + MAX_LOTS + " dates of expiry");
        }
        if (lots.stream().mapToLong(Lot::units).sum() > Math.max(0, quantity)) {
            throw new IllegalArgumentException(
                    "item \"" + item + "\" has dates of expiry for more than its " + quantity + " units");
        }
        if (incoming != null && quantity < 0) {
            throw new IllegalArgumentException("quantity " + quantity + " is below zero, and cannot be on its way");
        }
        Names.require("retailer", book.retailer());
        Names.check("supplier", book.supplier());
        Names.require("item", item);
        if (quantity < -Request.MAX_QUANTITY || quantity > Request.MAX_QUANTITY) {
            throw new IllegalArgumentException(
                    "quantity " + quantity + " is beyond the limit of " + Request.MAX_QUANTITY);
        }
    }

    /** The same in another book. */
    public StockEntry in(BookId other) {
        return new StockEntry(other, item, quantity, incoming, lots);
    }
}
