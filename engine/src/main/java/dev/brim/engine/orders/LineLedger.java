package dev.brim.engine.orders;

import dev.brim.engine.BookId;
import dev.brim.engine.Ledger;
import dev.brim.engine.Request;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where the life of order lines is kept, and its events go. */
public interface LineLedger extends LineSource {
    /** A {@link Ledger} that is not one of these remembers no order, and so knows no deliveries. */
    interface Keeper {
        LineLedger lines();
    }

    /** Why no event can be published, or null if one can. Events are then dropped. */
    @Nullable
    String whyNoEvents();

    void publish(OrderEvent event);

    /** Takes the timings of the order that the ledger is about to be given. They may be none. */
    void time(List<Timing> timings);

    void store(BookId book, Line line);

    /** For a request that is remembered. */
    void noteMissing(Request request, Map<String, Long> unitsByOrder);

    /** What has been counted of an item under a receipt's id. */
    List<Receipt.Counted> counted(String retailer, String receiptId, String item);

    void noteCounted(String retailer, String receiptId, String item, List<Receipt.Counted> counted);

    void noteLeadTimes(BookId book, LeadTimes times);

    void noteSwitch(BookId to, String item);

    /** An item has left a book. Its claims so far count for nothing there, and nor do its lines in the orders before a number. */
    void beginAnew(BookId book, String item, long firstOrder);

    static LineLedger of(Ledger ledger) {
        return ledger instanceof Keeper keeper ? keeper.lines() : new NoLines();
    }
}
