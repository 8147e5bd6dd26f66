package dev.brim.topology;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.PastRequest;
import dev.brim.engine.TermsRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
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

    /** Takes the stores by the names in {@link BrimTopology}. */
    public StoredBooks(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> stores) {
        requests = stores.apply(BrimTopology.REQUESTS);
        cups = stores.apply(BrimTopology.CUPS);
        books = stores.apply(BrimTopology.BOOKS);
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

    @Nullable KnownRequest request(String retailer, String id) {
        byte[] value = requests.get(Keys.request(retailer, id));
        return value == null ? null : Values.request(retailer, id, value);
    }

    @Nullable BookState state(BookId book) {
        byte[] value = books.get(Keys.state(book));
        return value == null ? null : Values.state(value);
    }

    List<PastRequest> history(BookId book) {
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
