package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A ledger for one run: it keeps ids, orders and stock in the heap, and nothing that only a restart would need. */
public class MemoryLedger implements Ledger, StockLedger {
    public final List<Order> orders = new ArrayList<>();

    public final List<StockMovement> movements = new ArrayList<>();
    private final Map<Map.Entry<BookId, String>, Shelf> shelves = new HashMap<>();
    private final Map<Map.Entry<BookId, String>, Long> drawn = new HashMap<>();
    private final Map<String, Map<String, KnownRequest>> requests = new HashMap<>();
    private final Map<BookId, Map<String, Sales>> sold = new HashMap<>();
    private final Map<BookId, BookState> states = new HashMap<>();
    private final Map<BookId, Deque<PastRequest>> histories = new HashMap<>();

    @Override
    public @Nullable KnownRequest request(String retailer, String id) {
        return requests.getOrDefault(retailer, Map.of()).get(id);
    }

    @Override
    public void remember(KnownRequest known) {
        requests.computeIfAbsent(known.request().book().retailer(), retailer -> new HashMap<>())
                .put(known.request().id(), known);
    }

    @Override
    public @Nullable BookState state(BookId book) {
        return states.get(book);
    }

    @Override
    public void save(BookId book, BookState state) {
        states.put(book, state);
    }

    @Override
    public List<PastRequest> history(BookId book) {
        return List.copyOf(histories.getOrDefault(book, new ArrayDeque<>()));
    }

    @Override
    public void observe(BookId book, PastRequest request) {
        Deque<PastRequest> history = histories.computeIfAbsent(book, id -> new ArrayDeque<>());
        if (history.size() == PastRequest.KEPT) {
            history.removeFirst();
        }
        history.addLast(request);
    }

    @Override
    public void open(BookId book, OpenRequest request) {}

    @Override
    public void withdraw(BookId book, long slot) {}

    @Override
    public void place(Order order, long number, List<Remainder> remainders) {
        orders.add(order);
    }

    @Override
    public @Nullable String whyNoStock() {
        return null;
    }

    @Override
    public Shelf shelf(BookId book, String item) {
        return shelves.isEmpty() ? Shelf.EMPTY : shelves.getOrDefault(Map.entry(book, item), Shelf.EMPTY);
    }

    @Override
    public void move(StockMovement movement, Shelf after) {
        movements.add(movement);
        shelves.put(Map.entry(movement.book(), movement.item()), after);
        if (!movement.requestId().isEmpty()) {
            drawn.merge(Map.entry(movement.book(), movement.requestId()), -movement.units(), Long::sum);
        }
    }

    @Override
    public void draw(StockMovement movement, Shelf after, Remainder left) {
        move(movement, after);
    }

    @Override
    public void drawAtOnce(StockMovement movement, Shelf after, KnownRequest request) {
        remember(request);
        move(movement, after);
    }

    @Override
    public long drawnUnits(Request request) {
        return Math.max(0, drawn.getOrDefault(Map.entry(request.book(), request.id()), 0L));
    }

    @Override
    public Map<String, Sales> sales(BookId book) {
        return sold.getOrDefault(book, Map.of());
    }

    @Override
    public Sales sales(BookId book, String item) {
        return sales(book).getOrDefault(item, Sales.NONE);
    }

    @Override
    public void sell(BookId book, String item, Sales sales) {
        sold.computeIfAbsent(book, unused -> new HashMap<>())
                .compute(item, (name, old) -> sales.size() == 0 ? null : sales);
    }
}
