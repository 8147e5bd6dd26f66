package dev.brim.topology.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.LineSource;
import dev.brim.engine.orders.OldNotes;
import dev.brim.engine.orders.Placed;
import dev.brim.engine.stock.Claim;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.store.codec.LineCodec;
import dev.brim.topology.store.codec.OrderCodec;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.RequestCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Reads one partition's orders and their lines. It changes nothing, so it also serves on the stores that Streams lends out. */
public class StoredLines implements LineSource {
    private final ReadOnlyKeyValueStore<Bytes, byte[]> requests;
    private final ReadOnlyKeyValueStore<Bytes, byte[]> books;
    private final ReadOnlyKeyValueStore<Bytes, byte[]> orders;
    private final OldDraws oldDraws;

    /** Takes the stores by the names in {@link BrimTopology}. Each thread needs its own. */
    public StoredLines(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> stores) {
        requests = stores.apply(BrimTopology.REQUESTS);
        books = stores.apply(BrimTopology.BOOKS);
        orders = stores.apply(BrimTopology.ORDERS);
        oldDraws = new OldDraws(requests, books);
    }

    @Override
    public final List<BookId> books(String retailer) {
        Set<BookId> found = new TreeSet<>();
        Keys.scan(
                books,
                retailer.isEmpty() ? Keys.ALL_STATES : Keys.states(retailer).toKey(),
                (key, value) -> found.add(Keys.book(Unpacker.key(key, 1))));
        // A book that has only had stock has no state.
        Bytes stocks =
                retailer.isEmpty() ? Keys.ALL_STOCKS : Keys.stocks(retailer).toKey();
        for (Bytes from = stocks; from != null; ) {
            try (KeyValueIterator<Bytes, byte[]> rest = orders.range(from, Keys.end(stocks))) {
                BookId book = rest.hasNext() ? Keys.book(Unpacker.key(rest.next().key, 1)) : null;
                from = book == null ? null : Keys.end(Keys.stock(book).toKey());
                Optional.ofNullable(book).ifPresent(found::add);
            }
        }
        return List.copyOf(found);
    }

    @Override
    public void visitOrders(BookId book, long fromNumber, Predicate<Placed> visitor) {
        Bytes prefix = Keys.orders(book).toKey();
        try (KeyValueIterator<Bytes, byte[]> parts =
                orders.range(Keys.orders(book).position(fromNumber).toKey(), Keys.end(prefix))) {
            for (boolean more = true; more && parts.hasNext(); ) {
                KeyValue<Bytes, byte[]> part = parts.next();
                more = visitor.test(placed(
                        book,
                        part.key,
                        Unpacker.key(part.key, prefix.get().length).position(),
                        part.value));
            }
        }
    }

    /** Null if the key holds no part of an order. */
    final @Nullable Placed part(BookId book, Bytes key, long number) {
        byte[] value = orders.get(key);
        return value == null ? null : placed(book, key, number, value);
    }

    @Override
    public final @Nullable Line stored(BookId book, String item, String orderId) {
        byte[] value = orderId.isEmpty() ? null : orders.get(Keys.line(book, item, orderId));
        return value == null ? null : LineCodec.read(item, orderId, value);
    }

    @Override
    public void visitStored(BookId book, @Nullable String item, Consumer<Line> visitor) {
        int start = Keys.lines(book).toArray().length;
        Keys.scan(orders, (item == null ? Keys.lines(book) : Keys.lines(book).name(item)).toKey(), (key, value) -> {
            Unpacker names = Unpacker.key(key, start);
            visitor.accept(LineCodec.read(names.name(), names.name(), value));
        });
    }

    @Override
    public final List<Claim> claims(BookId book, String item) {
        List<Claim> own = journal(book, item);
        // A switch has written out what an earlier release drew.
        return switchedTo(book.retailer(), item) == null ? oldDraws.before(own, book, item) : own;
    }

    @Override
    public final List<Claim> claims(Request request) {
        List<Claim> own = journal(request.book(), request.item());
        own.removeIf(claim -> !claim.requestId().equals(request.id()));
        return switchedTo(request.book().retailer(), request.item()) == null ? oldDraws.before(own, request) : own;
    }

    @Override
    public final Map<String, Long> missing(Request request) {
        return RequestCodec.readNotes(requests.get(Keys.request(request.book().retailer(), request.id())))
                .missing();
    }

    @Override
    public final OldNotes oldNotes(String retailer) {
        Map<String, Integer> revisions = new HashMap<>();
        Keys.scan(
                requests,
                Packer.key().name(retailer).raw(OldNotes.ID.getBytes(UTF_8)).toKey(),
                (key, value) -> {
                    Unpacker names = Unpacker.key(key, 0);
                    Request note =
                            RequestCodec.read(names.name(), names.name(), value).request();
                    revisions.put(note.id(), note.revision());
                });
        return new OldNotes(revisions);
    }

    @Override
    public final LeadTimes leadTimes(BookId book) {
        return LineCodec.readLeadTimes(orders.get(Keys.leadTimes(book)));
    }

    /** An entry is never deleted, so every copy of the store has it right. */
    @Override
    public final void visitSwitches(String retailer, BiConsumer<BookId, String> visitor) {
        Keys.scan(books, Keys.switches(retailer).toKey(), (key, value) -> {
            Unpacker names = Unpacker.key(key, 1);
            visitor.accept(new BookId(names.name(), Unpacker.value(value).text()), names.name());
        });
    }

    /** The supplier that an item was last switched to; null if it never was. */
    public final @Nullable String switchedTo(String retailer, String item) {
        byte[] value =
                mayHaveSwitches() ? books.get(Keys.switches(retailer).name(item).toKey()) : null;
        return value == null ? null : Unpacker.value(value).text();
    }

    @Override
    public final Map<String, Long> firstOrders(BookId book) {
        if (!mayHaveSwitches()) {
            return Map.of();
        }
        Map<String, Long> numbers = new HashMap<>();
        Bytes prefix = Keys.beginnings(book).toKey();
        Keys.scan(
                books,
                prefix,
                (key, value) -> numbers.put(
                        Unpacker.key(key, prefix.get().length).name(),
                        LineCodec.readBeginning(value).firstOrder()));
        return numbers;
    }

    /** False spares each row of a receipt or a count two reads of keys that are not there, which are the slowest. */
    boolean mayHaveSwitches() {
        return true;
    }

    private List<Claim> journal(BookId book, String item) {
        byte[] value =
                mayHaveSwitches() ? books.get(Keys.beginnings(book).name(item).toKey()) : null;
        return Journal.read(
                orders,
                book,
                item,
                value == null ? 0 : LineCodec.readBeginning(value).earlierClaims());
    }

    private Placed placed(BookId book, Bytes key, long number, byte[] value) {
        Order order = OrderCodec.read(book, value);
        return new Placed(number, order, LineCodec.readTimings(orders.get(Keys.timings(key)), order.placedAtMillis()));
    }
}
