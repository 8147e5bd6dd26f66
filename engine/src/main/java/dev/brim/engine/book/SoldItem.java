package dev.brim.engine.book;

import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.supplier.ItemTerms;

/** An item that is ordered ahead, with all that a review needs of it at hand, whether or not it has open requests. */
public final class SoldItem {
    public final String name;
    public final ItemTerms terms;
    Sales sales;
    Shelf shelf;

    SoldItem(String name, ItemTerms terms, Sales sales, Shelf shelf) {
        this.name = name;
        this.terms = terms;
        this.sales = sales;
        this.shelf = shelf;
    }

    public Sales sales() {
        return sales;
    }

    public long stockUnits() {
        return shelf.units();
    }
}
