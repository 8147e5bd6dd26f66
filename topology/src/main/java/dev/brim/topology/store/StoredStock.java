package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.stock.Shelf;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.StoredBooks;
import dev.brim.topology.store.codec.RequestCodec;
import dev.brim.topology.store.codec.ShelfCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * Reads one partition's stock, from any thread. An item's entry is never deleted, so that even a local copy that has
 * missed deletions has it right.
 */
public final class StoredStock {
    private final ReadOnlyKeyValueStore<Bytes, byte[]> orders;
    private final ReadOnlyKeyValueStore<Bytes, byte[]> requests;

    /** Takes the stores by the names in {@link BrimTopology}. */
    public StoredStock(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> stores) {
        orders = stores.apply(BrimTopology.ORDERS);
        requests = stores.apply(BrimTopology.REQUESTS);
    }

    /** The moment at which to read a book's goods. If the wall clock has stepped back, the book's time stands still. */
    public static long presentMillis(StoredBooks books, BookId book, long wallMillis) {
        BookState state = books.state(book);
        return state == null ? wallMillis : Math.max(wallMillis, state.clockMillis());
    }

    public Shelf shelf(BookId book, String item) {
        return ShelfCodec.read(orders.get(key(book, item)));
    }

    /** Visits, in order of name, every item of a book that has ever had stock. */
    public void forEach(BookId book, BiConsumer<String, Shelf> visitor) {
        Bytes prefix = Keys.stock(book).toKey();
        Keys.scan(
                orders,
                prefix,
                (key, value) ->
                        visitor.accept(Unpacker.key(key, prefix.get().length).name(), ShelfCodec.read(value)));
    }

    /** The first retailers after a name that pass a test, of those that have ever had stock. */
    public List<String> retailers(String after, Predicate<String> wanted, int limit) {
        List<String> found = new ArrayList<>();
        for (String last = after; found.size() < limit; ) {
            try (KeyValueIterator<Bytes, byte[]> rest =
                    orders.range(Keys.end(Keys.stocks(last).toKey()), Keys.end(Keys.ALL_STOCKS))) {
                if (!rest.hasNext()) {
                    break;
                }
                last = Unpacker.key(rest.next().key, 1).name();
            }
            if (wanted.test(last)) {
                found.add(last);
            }
        }
        return found;
    }

    public Draws draws(String retailer, String id) {
        return RequestCodec.readNotes(requests.get(Keys.request(retailer, id))).draws();
    }

    static Bytes key(BookId book, String item) {
        return Keys.stock(book).name(item).toKey();
    }
}
