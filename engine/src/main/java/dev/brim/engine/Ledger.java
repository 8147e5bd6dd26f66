package dev.brim.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The engine's memory outside the heap, and where its orders go. Everything written during one call to the engine
 * must take effect together or not at all.
 *
 * <p>This is the service's own seam, and will not grow: an engine on a ledger of your own keeps no stock, and refuses
 * the requests whose terms could leave some.
 */
public interface Ledger {
    /** What is left in a slot after an order or a revision. Zero frees the slot. */
    record Remainder(long slot, long units) {
        /** The slot of units that are for no request. */
        public static final long NO_SLOT = -1;
    }

    @Nullable
    KnownRequest request(String retailer, String id);

    /** Replaces what is known under the request's id. */
    void remember(KnownRequest request);

    @Nullable
    BookState state(BookId book);

    void save(BookId book, BookState state);

    /** At least the last {@link PastRequest#KEPT} requests passed to {@link #observe}, oldest first. */
    List<PastRequest> history(BookId book);

    void observe(BookId book, PastRequest request);

    /** Fills a slot. To rebuild an engine, pass all the filled slots of each book to {@link Engine#restore}. */
    void open(BookId book, OpenRequest request);

    /** Frees a slot whose request was revised. */
    void withdraw(BookId book, long slot);

    /**
     * Takes an order.
     *
     * @param number counts the book's orders from zero
     * @param remainders the slot behind each of its allocations, line by line; where one is listed twice, the later
     *     entry holds
     */
    void place(Order order, long number, List<Remainder> remainders);
}
