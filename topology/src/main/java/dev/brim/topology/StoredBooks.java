package dev.brim.topology;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Names;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import dev.brim.topology.store.Keys;
import dev.brim.topology.store.StoredTerms;
import dev.brim.topology.store.TaskState;
import dev.brim.topology.store.codec.OrderCodec;
import dev.brim.topology.store.codec.PageCodec;
import dev.brim.topology.store.codec.RequestCodec;
import dev.brim.topology.store.codec.StateCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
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
        Set<BookId> open = new LinkedHashSet<>();
        Keys.scan(cups, Keys.ALL, (key, page) -> open.add(Keys.book(Unpacker.key(key, 0))));
        for (BookId book : open) {
            List<OpenRequest> found = requireNonNull(open(book, Long.MAX_VALUE));
            // On a running service, a book can have been ordered since the first scan.
            if (!found.isEmpty()) {
                visitor.accept(book, found);
            }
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
                open.addAll(PageCodec.readOpen(pages.next().value));
            }
        }
        return open.size() <= most ? open : null;
    }

    /** The units of a known request that are still open. */
    public long openUnits(KnownRequest known) {
        Request request = known.request();
        return PageCodec.readOpen(known.slot() < 0 ? null : cups.get(Keys.cupsPage(request.book(), known.slot())))
                .stream()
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
                (key, value) -> parts.add(OrderCodec.read(book, value)));
        return parts.isEmpty() ? null : AvroOrders.join(parts);
    }

    /** Visits the stored parts of a book's orders, from a number on, while the visitor returns true. */
    public void visitOrders(BookId book, long fromNumber, Predicate<Order> visitor) {
        try (KeyValueIterator<Bytes, byte[]> parts = orders.range(
                Keys.orders(book).position(fromNumber).toKey(),
                Keys.end(Keys.orders(book).toKey()))) {
            boolean more = true;
            while (more && parts.hasNext()) {
                more = visitor.test(OrderCodec.read(book, parts.next().value));
            }
        }
    }

    /** The terms of a retailer: those that the service started with, and the live ones on top. */
    public TermsTable terms(TermsTable start, String retailer) {
        return start.with(StoredTerms.of(books, ""))
                .with(retailer.isEmpty() ? List.of() : StoredTerms.of(books, retailer));
    }

    /** Changes whenever the result of {@link #terms} does; null if that cannot be told. */
    public @Nullable String termsVersion(String retailer) {
        StringBuilder version = new StringBuilder();
        for (String scope : List.of("", retailer)) {
            byte[] seal = books.get(Keys.seal(scope));
            if (seal == null && books.get(Keys.terms(scope, false).position(1).toKey()) != null) {
                return null;
            }
            version.append(Arrays.toString(seal));
        }
        return version.toString();
    }

    /** How far the partition's event clock has come. */
    public long eventMillis() {
        return TaskState.eventMillis(books.get(Keys.TASK));
    }

    public @Nullable KnownRequest request(String retailer, String id) {
        byte[] value = requests.get(Keys.request(retailer, id));
        return value == null ? null : RequestCodec.read(retailer, id, value);
    }

    /** Null for a book that has never had a request. */
    public @Nullable BookState state(BookId book) {
        byte[] value = books.get(Keys.state(book));
        return value == null ? null : StateCodec.read(value);
    }

    public List<PastRequest> history(BookId book) {
        List<PastRequest> history = new ArrayList<>();
        Keys.scan(books, Keys.history(book).toKey(), (key, value) -> history.addAll(PageCodec.readHistory(value)));
        return history;
    }
}
