package dev.brim.topology;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Names;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Reads one partition's stores. It changes nothing, so any thread may use it on the stores that Streams lends out. */
public final class StoredBooks {
    private final ReadOnlyKeyValueStore<Bytes, byte[]> requests;
    private final ReadOnlyKeyValueStore<Bytes, byte[]> cups;
    private final ReadOnlyKeyValueStore<Bytes, byte[]> books;
    private final ReadOnlyKeyValueStore<Bytes, byte[]> orders;

    /** Takes the stores by the names in {@link BrimTopology}. */
    public StoredBooks(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> stores) {
        requests = stores.apply(BrimTopology.REQUESTS);
        cups = stores.apply(BrimTopology.CUPS);
        books = stores.apply(BrimTopology.BOOKS);
        orders = stores.apply(BrimTopology.ORDERS);
    }

    /** Visits every book that has open requests. */
    public void forEachOpenBook(BiConsumer<BookId, List<OpenRequest>> visitor) {
        BookId current = null;
        List<OpenRequest> open = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> pages = cups.all()) {
            while (pages.hasNext()) {
                KeyValue<Bytes, byte[]> page = pages.next();
                BookId book = Keys.book(Unpacker.key(page.key, 0));
                if (current != null && !current.equals(book)) {
                    visitor.accept(current, open);
                    open = new ArrayList<>();
                }
                current = book;
                open.addAll(Values.cupsPage(page.value));
            }
        }
        if (current != null) {
            visitor.accept(current, open);
        }
    }

    /** The suppliers of the first retailers after a name that pass a test, whether or not anything is open. */
    public SortedMap<String, List<String>> retailers(String after, Predicate<String> wanted, int limit) {
        SortedMap<String, List<String>> found = new TreeMap<>(Names.ORDER);
        try (KeyValueIterator<Bytes, byte[]> states =
                books.range(Keys.end(Keys.states(after).toKey()), Keys.end(Keys.ALL_STATES))) {
            while (states.hasNext()) {
                BookId book = Keys.book(Unpacker.key(states.next().key, 1));
                if (found.size() == limit && !found.containsKey(book.retailer())) {
                    break;
                }
                if (wanted.test(book.retailer())) {
                    found.computeIfAbsent(book.retailer(), retailer -> new ArrayList<>())
                            .add(book.supplier());
                }
            }
        }
        return found;
    }

    /** A book's open requests, from one scan; null if there are more than the caller has room for. */
    public @Nullable List<OpenRequest> open(BookId book, long most) {
        List<OpenRequest> open = new ArrayList<>();
        Bytes prefix = Keys.cups(book).toKey();
        try (KeyValueIterator<Bytes, byte[]> pages = cups.range(prefix, Keys.end(prefix))) {
            while (pages.hasNext() && open.size() <= most) {
                open.addAll(Values.cupsPage(pages.next().value));
            }
        }
        return open.size() <= most ? open : null;
    }

    /** The units of a known request that are still open. */
    public long openUnits(KnownRequest known) {
        Request request = known.request();
        return Values.cupsPage(known.slot() < 0 ? null : cups.get(Keys.cupsPage(request.book(), known.slot()))).stream()
                .filter(open -> open.id().equals(request.id()))
                .mapToLong(OpenRequest::units)
                .sum();
    }

    /** A book's order by its number, from zero; null if it has expired or is yet to be placed. */
    public @Nullable Order order(BookId book, long number) {
        List<Order> parts = new ArrayList<>();
        Keys.scan(
                orders,
                Keys.orders(book).position(number).toKey(),
                (key, value) -> parts.add(Values.order(book, value)));
        return parts.isEmpty() ? null : AvroOrders.join(parts);
    }

    /** Visits the stored parts of a book's orders, from a number on, while the visitor returns true. */
    public void visitOrders(BookId book, long fromNumber, Predicate<Order> visitor) {
        try (KeyValueIterator<Bytes, byte[]> parts = orders.range(
                Keys.orders(book).position(fromNumber).toKey(),
                Keys.end(Keys.orders(book).toKey()))) {
            boolean more = true;
            while (more && parts.hasNext()) {
                more = visitor.test(Values.order(book, parts.next().value));
            }
        }
    }

    /** The terms of a retailer: those that the service started with, and the live ones on top. */
    public TermsTable terms(TermsTable start, String retailer) {
        TermsTable table = start;
        for (String scope : List.of("", retailer)) {
            table = table.with(liveTerms(Keys.terms(scope, false).toKey()).getOrDefault(scope, List.of()));
        }
        return table;
    }

    /** How far the partition's event clock has come. */
    public long eventMillis() {
        return TaskState.eventMillis(books.get(Keys.TASK));
    }

    public @Nullable KnownRequest request(String retailer, String id) {
        byte[] value = requests.get(Keys.request(retailer, id));
        return value == null ? null : Values.request(retailer, id, value);
    }

    /** Null for a book that has never had a request. */
    public @Nullable BookState state(BookId book) {
        byte[] value = books.get(Keys.state(book));
        return value == null ? null : Values.state(value);
    }

    public List<PastRequest> history(BookId book) {
        List<PastRequest> history = new ArrayList<>();
        Keys.scan(books, Keys.history(book).toKey(), (key, value) -> history.addAll(Values.historyPage(value)));
        return history;
    }

    /** The live rows under a prefix of keys, by retailer; those for every retailer are under the empty name. */
    Map<String, List<TermsRow>> liveTerms(Bytes prefix) {
        Map<String, List<TermsRow>> rows = new TreeMap<>();
        Keys.scan(books, prefix, (key, value) -> {
            String retailer = Unpacker.key(key, 1).name();
            rows.computeIfAbsent(retailer, unused -> new ArrayList<>()).addAll(Values.terms(retailer, value));
        });
        return rows;
    }
}
