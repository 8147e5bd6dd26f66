package dev.brim.engine.ahead;

/**
 * What an item gains by an order now.
 *
 * @param gainPerDay what waiting for the next review would cost it, beyond its steady cost
 * @param dueUnits the open units to serve, covered or not
 * @param spareUnits the stock to have beyond those
 */
record Wish(ItemOutlook item, double gainPerDay, long dueUnits, long spareUnits, double lastsDays) {
    long units() {
        return dueUnits + spareUnits - item.stockUnits();
    }

    /** Whether a request needs some of it, or the shelf has room for the smallest line. */
    boolean fitsShelf() {
        long left = item.sold.stockUnits() - dueUnits;
        return left < 0 || item.terms.space.roomBeside(left) >= item.terms.packs.least();
    }

    /** The same, for an item that joins an order and would cause none. */
    Wish notUrgent() {
        return new Wish(item, Math.min(0, gainPerDay), dueUnits, spareUnits, lastsDays);
    }
}
