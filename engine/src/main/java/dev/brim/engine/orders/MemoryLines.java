package dev.brim.engine.orders;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.stock.Claim;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The lines of one run, in the heap. Nothing is forgotten. */
public final class MemoryLines implements LineLedger {
    private final Map<BookId, List<Placed>> orders = new HashMap<>();
    private final Map<BookId, Map<String, Map<String, Line>>> stored = new HashMap<>();
    private final Map<Map.Entry<BookId, String>, List<Claim>> claimsByItem = new HashMap<>();
    private final Map<List<String>, Map<String, Long>> missing = new HashMap<>();
    private final Map<List<String>, List<Receipt.Counted>> counted = new HashMap<>();
    private final Map<BookId, LeadTimes> leadTimes = new HashMap<>();
    private final Map<List<String>, BookId> switches = new HashMap<>();
    private final Map<BookId, Map<String, Long>> firstOrders = new HashMap<>();
    private final Supplier<Collection<BookId>> books;
    private final Consumer<OrderEvent> events;
    private List<Timing> timings = List.of();

    public MemoryLines(Supplier<Collection<BookId>> books, Consumer<OrderEvent> events) {
        this.events = events;
        this.books = books;
    }

    public void placed(Order order, long number) {
        orders.computeIfAbsent(order.book(), book -> new ArrayList<>(1)).add(new Placed(number, order, timings));
    }

    public void claim(BookId book, String item, Claim claim) {
        claimsByItem
                .computeIfAbsent(Map.entry(book, item), unused -> new ArrayList<>())
                .add(claim);
    }

    @Override
    public @Nullable String whyNoEvents() {
        return null;
    }

    @Override
    public void publish(OrderEvent event) {
        events.accept(event);
    }

    @Override
    public void time(List<Timing> next) {
        timings = next;
    }

    @Override
    public List<BookId> books(String retailer) {
        return books.get().stream()
                .filter(book -> retailer.isEmpty() || book.retailer().equals(retailer))
                .sorted()
                .toList();
    }

    @Override
    public void visitOrders(BookId book, long fromNumber, Predicate<Placed> visitor) {
        List<Placed> all = orders.getOrDefault(book, List.of());
        int at = all.isEmpty() ? 0 : (int) Math.max(0, fromNumber - all.get(0).number());
        while (at < all.size() && visitor.test(all.get(at))) {
            at++;
        }
    }

    @Override
    public @Nullable Line stored(BookId book, String item, String orderId) {
        return stored.getOrDefault(book, Map.of()).getOrDefault(item, Map.of()).get(orderId);
    }

    @Override
    public void visitStored(BookId book, @Nullable String item, Consumer<Line> visitor) {
        Map<String, Map<String, Line>> byItem = stored.getOrDefault(book, Map.of());
        (item == null ? byItem.values() : List.of(byItem.getOrDefault(item, Map.of())))
                .forEach(own -> own.values().forEach(visitor));
    }

    @Override
    public void store(BookId book, Line line) {
        stored.computeIfAbsent(book, unused -> new HashMap<>())
                .computeIfAbsent(line.item(), unused -> new HashMap<>())
                .put(line.orderId(), line);
    }

    @Override
    public List<Claim> claims(BookId book, String item) {
        return Collections.unmodifiableList(claimsByItem.getOrDefault(Map.entry(book, item), List.of()));
    }

    @Override
    public Map<String, Long> missing(Request request) {
        return missing.getOrDefault(List.of(request.book().retailer(), request.id()), Map.of());
    }

    @Override
    public void noteMissing(Request request, Map<String, Long> unitsByOrder) {
        missing.put(List.of(request.book().retailer(), request.id()), unitsByOrder);
    }

    @Override
    public OldNotes oldNotes(String retailer) {
        return OldNotes.NONE;
    }

    @Override
    public List<Receipt.Counted> counted(String retailer, String receiptId, String item) {
        return counted.getOrDefault(List.of(retailer, receiptId, item), List.of());
    }

    @Override
    public void noteCounted(String retailer, String receiptId, String item, List<Receipt.Counted> all) {
        counted.put(List.of(retailer, receiptId, item), all);
    }

    @Override
    public LeadTimes leadTimes(BookId book) {
        return leadTimes.getOrDefault(book, LeadTimes.NONE);
    }

    @Override
    public void noteLeadTimes(BookId book, LeadTimes times) {
        leadTimes.put(book, times);
    }

    @Override
    public void visitSwitches(String retailer, BiConsumer<BookId, String> visitor) {
        switches.forEach((names, book) -> {
            if (retailer.isEmpty() || book.retailer().equals(retailer)) {
                visitor.accept(book, names.get(1));
            }
        });
    }

    @Override
    public void noteSwitch(BookId to, String item) {
        switches.put(List.of(to.retailer(), item), to);
    }

    @Override
    public Map<String, Long> firstOrders(BookId book) {
        return firstOrders.getOrDefault(book, Map.of());
    }

    @Override
    public void beginAnew(BookId book, String item, long firstOrder) {
        claimsByItem.remove(Map.entry(book, item));
        firstOrders.computeIfAbsent(book, unused -> new HashMap<>()).put(item, firstOrder);
    }
}
