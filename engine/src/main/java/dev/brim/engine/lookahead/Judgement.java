package dev.brim.engine.lookahead;

import dev.brim.engine.book.Draft;

/** What one look at a book has found. */
interface Judgement {
    boolean favoursOrdering();

    /** Adds the items that gain by an order now, and fills up those that are in it already. */
    void fill(Draft order);

    /** Once the book has dealt with the order. */
    NextReview next(boolean ordered);
}
