package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A ledger for one run: it keeps ids and orders in the heap, and nothing that only a restart would need. */
public class MemoryLedger implements Ledger {
    public final List<Order> orders = new ArrayList<>();

    private final Map<String, Map<String, KnownRequest>> requests = new HashMap<>();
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
}
