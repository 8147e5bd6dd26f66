package dev.brim.engine.ahead;

import org.jspecify.annotations.Nullable;

/** A way to decide what one item takes in an order. */
interface Stocking {
    /** Its item cost, holding, shortage and waste in the long run, while the book orders at some interval. */
    double costPerDay(Span cycle);

    /** Null if it would rather wait for the book's next order, unless it {@code mustJoin}. */
    @Nullable
    Wish wish(Span cycle, Span wait, boolean mustJoin);

    /** What it costs if a book that has sold on one day only waits for a second. */
    double costOfWatching(Span wait);
}
