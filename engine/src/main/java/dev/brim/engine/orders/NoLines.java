package dev.brim.engine.orders;

import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.stock.Claim;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Stands in where a ledger remembers no orders. The engine refuses whatever needs them. */
final class NoLines implements LineLedger {
    private static final String WHY = "this engine's ledger keeps no deliveries";

    @Override
    public String whyNoEvents() {
        return WHY;
    }

    @Override
    public List<BookId> books(String retailer) {
        return List.of();
    }

    @Override
    public void visitOrders(BookId book, long fromNumber, Predicate<Placed> visitor) {}

    @Override
    public @Nullable Line stored(BookId book, String item, String orderId) {
        return null;
    }

    @Override
    public void visitStored(BookId book, @Nullable String item, Consumer<Line> visitor) {}

    @Override
    public List<Claim> claims(BookId book, String item) {
        return List.of();
    }

    @Override
    public Map<String, Long> missing(Request request) {
        return Map.of();
    }

    @Override
    public OldNotes oldNotes(String retailer) {
        return OldNotes.NONE;
    }

    @Override
    public LeadTimes leadTimes(BookId book) {
        return LeadTimes.NONE;
    }

    @Override
    public void publish(OrderEvent event) {}

    @Override
    public void time(List<Timing> timings) {}

    @Override
    public void store(BookId book, Line line) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public void noteMissing(Request request, Map<String, Long> unitsByOrder) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public List<Receipt.Counted> counted(String retailer, String receiptId, String item) {
        return List.of();
    }

    @Override
    public void noteCounted(String retailer, String receiptId, String item, List<Receipt.Counted> counted) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public void noteLeadTimes(BookId book, LeadTimes times) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public void visitSwitches(String retailer, BiConsumer<BookId, String> visitor) {}

    @Override
    public void noteSwitch(BookId to, String item) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public Map<String, Long> firstOrders(BookId book) {
        return Map.of();
    }

    @Override
    public void beginAnew(BookId book, String item, long firstOrder) {
        throw new IllegalStateException(WHY);
    }
}
