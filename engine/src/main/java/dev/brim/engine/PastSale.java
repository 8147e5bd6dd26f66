package dev.brim.engine;

/**
 * Demand that is over and done with. It teaches {@code stock=ahead}, and nothing is ordered for it.
 *
 * <p>The constructor throws {@link IllegalArgumentException}, naming the field, for what no request could hold.
 */
public record PastSale(BookId book, String item, long quantity, long arrivalMillis, long deadlineMillis) {
    public PastSale {
        Request unused = new Request(book, "past", item, quantity, arrivalMillis, deadlineMillis, 0);
    }
}
