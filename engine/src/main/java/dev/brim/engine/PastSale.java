package dev.brim.engine;

/**
 * Demand that is over and done with. It teaches {@code stock=ahead}, and nothing is ordered for it.
 *
 * <p>The constructor throws {@link IllegalArgumentException}, naming the field, for what no request could hold.
 *
 * @param wasInStock false if the shelf was empty for some of its day, so that more may have been wanted
 */
public record PastSale(
        BookId book, String item, long quantity, long arrivalMillis, long deadlineMillis, boolean wasInStock) {
    public PastSale {
        Request unused = new Request(book, "past", item, quantity, arrivalMillis, deadlineMillis, 0);
    }

    /** From a shelf that had the item all day. */
    public PastSale(BookId book, String item, long quantity, long arrivalMillis, long deadlineMillis) {
        this(book, item, quantity, arrivalMillis, deadlineMillis, true);
    }

    /** The same in another book. */
    public PastSale in(BookId other) {
        return new PastSale(other, item, quantity, arrivalMillis, deadlineMillis, wasInStock);
    }
}
