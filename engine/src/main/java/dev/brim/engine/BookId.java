package dev.brim.engine;

/** A retailer and one of its suppliers. The supplier is empty where the demand names none. */
public record BookId(String retailer, String supplier) implements Comparable<BookId> {
    @Override
    public int compareTo(BookId other) {
        int byRetailer = Names.ORDER.compare(retailer, other.retailer);
        return byRetailer != 0 ? byRetailer : Names.ORDER.compare(supplier, other.supplier);
    }
}
