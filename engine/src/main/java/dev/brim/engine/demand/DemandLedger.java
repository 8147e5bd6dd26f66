package dev.brim.engine.demand;

import dev.brim.engine.BookId;
import dev.brim.engine.Event;
import dev.brim.engine.Ledger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the memory of demand is kept, and the events. */
public interface DemandLedger {
    /** A {@link Ledger} that is not one of these keeps no stock either, and so orders nothing ahead. */
    interface Keeper {
        DemandLedger demand();
    }

    /** That of each item of a book that has one. */
    Map<String, Memory> memories(BookId book);

    Memory memory(BookId book, String item);

    /** {@code before} is what the ledger has, so that parts which are the same need not be written. */
    void remember(BookId book, String item, Memory before, Memory after);

    /** Why a book could not be reviewed with one more item, or null if it could. */
    default @Nullable String whyNoFurtherItem(BookId book) {
        return null;
    }

    /** A retailer's own or, if it is empty, those for every retailer. */
    List<Event> events(String retailer);

    static DemandLedger of(Ledger ledger) {
        return ledger instanceof Keeper keeper ? keeper.demand() : new MemoryDemand();
    }

    default Events eventsOf(BookId book) {
        List<Event> all = Stream.concat(events(book.retailer()).stream(), events("").stream())
                .filter(event -> event.isFor(book))
                .toList();
        return all.isEmpty() ? Events.NONE : new Events(all);
    }
}
