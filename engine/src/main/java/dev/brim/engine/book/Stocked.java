package dev.brim.engine.book;

import dev.brim.engine.Event;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.proposals.Pending;
import dev.brim.engine.stock.Shelf;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What is stored of a book's stock, its demand, its supplier and its proposals, from which a copy of the book is made.
 *
 * @param everyShelf visits each item that has had stock; it is called only if goods can expire
 */
public record Stocked(
        Function<String, Shelf> shelves,
        Consumer<BiConsumer<String, Shelf>> everyShelf,
        Map<String, Memory> memories,
        List<Event> events,
        LeadTimes leadTimes,
        Pending pending) {
    /** With no proposals. */
    public Stocked(
            Function<String, Shelf> shelves,
            Consumer<BiConsumer<String, Shelf>> everyShelf,
            Map<String, Memory> memories,
            List<Event> events,
            LeadTimes leadTimes) {
        this(shelves, everyShelf, memories, events, leadTimes, Pending.NONE);
    }
}
