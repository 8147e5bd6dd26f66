package dev.brim.engine;

/**
 * Units that came back, and went into stock.
 *
 * @param id differs from those of the item's other returns
 */
public record StockReturn(StockEntry entry, String id, long atMillis) {
    public StockReturn {
        Names.require("id", id);
        if (entry.quantity() < 1) {
            throw new IllegalArgumentException("a return of " + entry.quantity() + " units is not above zero");
        }
    }
}
