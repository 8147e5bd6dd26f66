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
        return dueUnits + spareUnits - item.sold.stockUnits();
    }
}
