package dev.brim.engine;

import java.math.BigDecimal;
import java.util.Comparator;

/**
 * One change in an item's stock.
 *
 * @param number counts the item's movements in its book from zero
 * @param units above zero for units that came in, and below for those that left
 * @param balance the stock afterwards
 * @param holding what the units that left had cost since they came in
 * @param backlog for a draw, what the request's wait had cost until they came in
 * @param orderId the order that the units came with, or empty
 * @param requestId the request that drew or cancelled them, or empty
 */
public record StockMovement(
        BookId book,
        String item,
        long number,
        long atMillis,
        Kind kind,
        long units,
        long balance,
        BigDecimal holding,
        BigDecimal backlog,
        String orderId,
        String requestId) {
    /** By book and item, and then as they happened. */
    public static final Comparator<StockMovement> BY_ITEM = Comparator.comparing(StockMovement::book)
            .thenComparing(StockMovement::item, Names.ORDER)
            .thenComparingLong(StockMovement::number);

    /** Why stock moved. */
    public enum Kind {
        /** An order held more than was requested. */
        SURPLUS,
        /** A request was lowered or cancelled after it had been served. */
        CANCELLATION,
        /** The user counted the stock. */
        COUNT,
        /** The user added returns, or took away waste. */
        ADJUSTMENT,
        /** A request fell due and took the units. */
        DRAW,
        /** Surplus was written off, because the item now has {@code stock=off}. */
        WRITE_OFF,
        /** An order held units for the sales that are expected. */
        FORECAST,
        /** Goods reached the end of their life. Units above zero take that back, for goods that had not come yet. */
        EXPIRY,
        /** A till sold units that Brim did not know to be on the shelf. The sale then draws them. */
        FOUND,
        /** The item went to another supplier. The units leave one book, and come into the other. */
        SWITCH
    }

    public Costs costs() {
        return new Costs(Costs.ZERO.joint(), Costs.ZERO.item(), holding, backlog);
    }
}
