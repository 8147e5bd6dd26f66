package dev.brim.topology;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The engine's ledger in a task's stores. Writes decide throughput, so a request costs one: its entry under its id.
 * Its open units join a cached page that reaches the changelog once per commit, and closing it rewrites only that page.
 */
final class StoreLedger implements Ledger {
    private final KeyValueStore<Bytes, byte[]> requests;
    private final Pages cups;
    private final Pages history;
    private final KeyValueStore<Bytes, byte[]> books;
    private final KeyValueStore<Bytes, byte[]> orders;
    private final StoredBooks stored;
    private final IdFilter ids;
    private final Expiry expiry;
    private final Outbox outbox;

    StoreLedger(ProcessingContext context, StoredBooks stored, IdFilter ids, Expiry expiry, Outbox outbox) {
        this.requests = context.getStateStore(BrimTopology.REQUESTS);
        this.cups = new Pages(context.getStateStore(BrimTopology.CUPS));
        this.books = context.getStateStore(BrimTopology.BOOKS);
        this.orders = context.getStateStore(BrimTopology.ORDERS);
        this.history = new Pages(books);
        this.stored = stored;
        this.ids = ids;
        this.expiry = expiry;
        this.outbox = outbox;
    }

    @Override
    public @Nullable KnownRequest request(String retailer, String id) {
        return ids.mayHold(Keys.request(retailer, id)) ? stored.request(retailer, id) : null;
    }

    @Override
    public void remember(KnownRequest known) {
        Request request = known.request();
        Bytes key = Keys.request(request.book().retailer(), request.id());
        ids.add(key);
        requests.put(key, Values.request(known));
        if (known.slot() < 0) {
            expiry.closed(request);
        }
    }

    @Override
    public @Nullable BookState state(BookId book) {
        return stored.state(book);
    }

    @Override
    public void save(BookId book, BookState state) {
        books.put(Keys.state(book), Values.state(state));
    }

    @Override
    public List<PastRequest> history(BookId book) {
        return stored.history(book);
    }

    @Override
    public void observe(BookId book, PastRequest past) {
        Bytes key = Keys.historyPage(book, past.number());
        boolean startsPage = past.number() % Keys.PAGE_SIZE == 0;
        history.put(
                key,
                Values.append(Packer.after(startsPage ? null : history.get(key)), past)
                        .toArray());
        long outdated = past.number() - PastRequest.KEPT - Keys.PAGE_SIZE;
        if (startsPage && outdated >= 0) {
            history.put(Keys.historyPage(book, outdated), null);
        }
    }

    @Override
    public void open(BookId book, OpenRequest open) {
        Bytes key = Keys.cupsPage(book, open.slot());
        // No slot above this one is filled, so the first slot of a page finds it empty.
        byte[] page = open.slot() % Keys.PAGE_SIZE == 0 ? null : cups.get(key);
        cups.put(key, Values.append(Packer.after(page), open).toArray());
    }

    @Override
    public void withdraw(BookId book, long slot) {
        reduce(book, List.of(new Remainder(slot, 0)));
    }

    @Override
    public void place(Order order, long number, List<Remainder> remainders) {
        Map<String, Integer> closed = reduce(order.book(), remainders);
        List<Order> parts = AvroOrders.split(order);
        for (int i = 0; i < parts.size(); i++) {
            Bytes key = Keys.orders(order.book()).position(number).position(i).toKey();
            orders.put(key, Values.order(parts.get(i)));
            expiry.placed(key, parts.get(i), closed);
        }
        outbox.order(order, parts);
    }

    /** Rewrites the pages of some slots, and returns the ids and revisions of the requests that are left with none. */
    private Map<String, Integer> reduce(BookId book, List<Remainder> remainders) {
        List<Remainder> bySlot = new ArrayList<>(remainders);
        bySlot.sort(Comparator.comparingLong(Remainder::slot));
        Map<String, Integer> closed = new HashMap<>();
        int next = 0;
        while (next < bySlot.size()) {
            int first = next;
            Bytes key = Keys.cupsPage(book, bySlot.get(first).slot());
            Packer kept = null;
            for (OpenRequest open : Values.cupsPage(cups.get(key))) {
                long units = open.units();
                while (next < bySlot.size() && bySlot.get(next).slot() == open.slot()) {
                    units = bySlot.get(next++).units();
                }
                if (units == 0) {
                    closed.put(open.id(), open.revision());
                } else {
                    kept = Values.append(
                            kept == null ? Packer.value() : kept,
                            new OpenRequest(
                                    open.slot(),
                                    open.id(),
                                    open.item(),
                                    open.revision(),
                                    units,
                                    open.arrivalMillis(),
                                    open.deadlineMillis()));
                }
            }
            if (next == first) {
                throw new IllegalStateException("slot " + bySlot.get(first).slot() + " of " + book
                        + " is open in the heap but not in the store");
            }

            cups.put(key, kept == null ? null : kept.toArray());
        }
        return closed;
    }
}
