package dev.brim.engine;

/**
 * Some units of an item, as a row of a stock file gives them. Only waste is below zero.
 *
 * <p>The constructor throws {@link IllegalArgumentException}, naming the field, for a value outside the limits.
 */
public record StockEntry(BookId book, String item, long quantity) {
    public StockEntry {
        Names.require("retailer", book.retailer());
        Names.check("supplier", book.supplier());
        Names.require("item", item);
        if (quantity < -Request.MAX_QUANTITY || quantity > Request.MAX_QUANTITY) {
            throw new IllegalArgumentException(
                    "quantity " + quantity + " is beyond the limit of " + Request.MAX_QUANTITY);
        }
    }
}
