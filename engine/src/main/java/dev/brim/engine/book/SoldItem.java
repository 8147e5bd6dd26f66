package dev.brim.engine.book;

import dev.brim.engine.Times;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.ItemTerms;

/** An item that is ordered ahead, with all that a review needs of it at hand, whether or not it has open requests. */
public final class SoldItem {
    public final String name;
    public final ItemTerms terms;
    Sales sales = Sales.NONE;
    Shelf shelf;
    private boolean isForecast;

    SoldItem(String name, ItemTerms terms, Sales sales, Shelf shelf) {
        this.name = name;
        this.terms = terms;
        sell(sales);
        this.shelf = shelf;
    }

    /** If not, its requests give enough notice, and it is ordered on request for as long as they do. */
    public boolean isForecast() {
        return isForecast;
    }

    void sell(Sales latest) {
        sales = latest;
        isForecast = !latest.gaveNotice(
                (double) (terms.deliveryMillis(latest.lastMillis) - latest.lastMillis) / Times.DAY_MILLIS);
    }

    public Sales sales() {
        return sales;
    }

    /** When the newest of its stock was ordered; zero if none of it was. */
    public long lastStockedMillis() {
        return shelf.batches().stream()
                .mapToLong(batch -> batch.origin().orderedMillis())
                .max()
                .orElse(0);
    }

    public long stockUnits() {
        return shelf.units();
    }
}
