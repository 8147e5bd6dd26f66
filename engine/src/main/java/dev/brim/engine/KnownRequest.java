package dev.brim.engine;

/**
 * What is remembered under a request's id. It is written when a revision is accepted and never when units are
 * ordered: whatever the revision opened and is no longer open has been ordered.
 *
 * @param request the latest revision, with the arrival from which its open units count
 * @param orderedBefore the units already ordered when that revision was accepted
 * @param slot the place of its open units in the book, or -1 if the revision opened none
 * @param firstOrder the number of the earliest order of its book that can hold it
 */
public record KnownRequest(Request request, long orderedBefore, long slot, long firstOrder) {
    /** The units ordered so far, given how many are still open. */
    public long ordered(long openUnits) {
        return Math.max(orderedBefore, request.quantity() - openUnits);
    }

    /** The same in another book, whose orders can hold it from some number on. */
    public KnownRequest in(BookId book, long fromOrder) {
        return new KnownRequest(request.in(book), orderedBefore, slot, fromOrder);
    }
}
