package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.Unpacker;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.zip.Checksum;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** The keys of the four stores. Requests and history are kept in pages, so that one write can serve many. */
public final class Keys {
    static final int PAGE_SIZE = 32;

    public static final Bytes ALL = Packer.key().toKey();
    public static final Bytes TASK = Packer.key().tag('m').toKey();
    public static final Bytes PROGRESS = Packer.key().tag('p').toKey();
    public static final Bytes ALL_STATES = Packer.key().tag('b').toKey();
    static final Bytes ALL_TERMS = Packer.key().tag('t').toKey();
    static final Bytes ALL_STAGED = Packer.key().tag('s').toKey();
    static final Bytes ALL_HISTORIES = Packer.key().tag('h').toKey();
    static final Bytes ALL_MARKS = Packer.key().tag('i').toKey();
    static final Bytes ALL_EXPIRIES = Packer.key().tag('x').toKey();
    static final Bytes ALL_REFUSALS = Packer.key().tag('r').toKey();
    static final Bytes ALL_EVENT_HEADS = Packer.key().tag('u').toKey();
    static final char ORDER_TAG = 'o';
    static final char LINE_TAG = 'l';
    static final char CLAIMS_TAG = 'j';
    static final char RECEIPT_TAG = 'g';
    static final char SERIES_TAG = 'f';
    static final char DONE_TAG = 'D';
    static final Bytes ALL_PENDING = Packer.key().tag('P').toKey();
    static final Bytes ALL_STOCKS = Packer.key().tag('k').toKey();
    static final Bytes ALL_LINES = Packer.key().tag(LINE_TAG).toKey();
    static final Bytes LINE_COUNT = Packer.key().tag('c').toKey();

    private Keys() {}

    public static Bytes request(String retailer, String id) {
        return Packer.key().name(retailer).name(id).toKey();
    }

    public static Packer cups(BookId book) {
        return names(Packer.key(), book);
    }

    public static Bytes cupsPage(BookId book, long slot) {
        return cups(book).position(slot / PAGE_SIZE).toKey();
    }

    public static Packer states(String retailer) {
        return Packer.key().tag('b').name(retailer);
    }

    public static Bytes state(BookId book) {
        return states(book.retailer()).name(book.supplier()).toKey();
    }

    public static Packer history(BookId book) {
        return names(Packer.key().tag('h'), book);
    }

    public static Bytes historyPage(BookId book, long number) {
        return history(book).position(number / PAGE_SIZE).toKey();
    }

    /** Live terms, or, when staged, the parts that have come so far of a list that is not yet whole. */
    public static Packer terms(String retailer, boolean staged) {
        return Packer.key().tag(staged ? 's' : 't').name(retailer);
    }

    public static Bytes seal(String retailer) {
        return Packer.key().tag('n').name(retailer).toKey();
    }

    /** For {@link Leftovers}: since when the entries under a prefix have been as they are. */
    static Bytes mark(Bytes prefix) {
        return Packer.key().tag('i').raw(prefix.get()).toKey();
    }

    public static Bytes held(long number) {
        return Packer.key().tag('q').position(number).toKey();
    }

    public static Bytes refusal(long place) {
        return Packer.key().tag('r').position(place).toKey();
    }

    static Bytes withoutPosition(Bytes key) {
        return Bytes.wrap(Arrays.copyOf(key.get(), key.get().length - Long.BYTES));
    }

    public static Packer orders(BookId book) {
        return names(Packer.key().tag(ORDER_TAG), book);
    }

    /** For the key of a part of an order, or for a prefix of such keys. */
    static Bytes timings(Bytes orderKey) {
        byte[] key = orderKey.get().clone();
        key[0] = 'e';
        return Bytes.wrap(key);
    }

    static Packer lines(BookId book) {
        return names(Packer.key().tag(LINE_TAG), book);
    }

    static Bytes line(BookId book, String item, String orderId) {
        return lines(book).name(item).name(orderId).toKey();
    }

    /** That of an item's last page of claims. The full pages before it add their number. */
    static Packer claims(BookId book, String item) {
        return names(Packer.key().tag(CLAIMS_TAG), book).name(item);
    }

    static Bytes receipt(String retailer, String id, String item) {
        return Packer.key().tag(RECEIPT_TAG).name(retailer).name(id).name(item).toKey();
    }

    /** An empty retailer stands for all. The item's name follows. */
    static Packer switches(String retailer) {
        return retailer.isEmpty()
                ? Packer.key().tag('y')
                : Packer.key().tag('y').name(retailer);
    }

    /** Where a book begins anew with the items that have left it. The item's name follows. */
    static Packer beginnings(BookId book) {
        return names(Packer.key().tag('z'), book);
    }

    /** That of a book's list of proposals. */
    static Bytes pending(BookId book) {
        return names(Packer.key().tag('P'), book).toKey();
    }

    /** The number of a part follows. */
    static Packer proposal(BookId book, String id) {
        return names(Packer.key().tag('Q'), book).name(id);
    }

    static Bytes series(String retailer, String name) {
        return Packer.key().tag(SERIES_TAG).name(retailer).name(name).toKey();
    }

    static Bytes done(String retailer, String mark) {
        return Packer.key().tag(DONE_TAG).name(retailer).name(mark).toKey();
    }

    static Bytes leadTimes(BookId book) {
        return names(Packer.key().tag('w'), book).toKey();
    }

    static Packer stocks(String retailer) {
        return Packer.key().tag('k').name(retailer);
    }

    static Packer expiry(long closedMillis) {
        return Packer.key().tag('x').position(closedMillis);
    }

    public static BookId book(Unpacker key) {
        return new BookId(key.name(), key.name());
    }

    /** A key above all that begin with the prefix. No name, and no position, begins with this byte. */
    public static Bytes end(Bytes prefix) {
        return Packer.key().raw(prefix.get()).tag((char) 0xff).toKey();
    }

    /** Visits the entries under a prefix in order. */
    public static void scan(
            ReadOnlyKeyValueStore<Bytes, byte[]> store, Bytes prefix, BiConsumer<Bytes, byte[]> visitor) {
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(prefix, end(prefix))) {
            entries.forEachRemaining(entry -> visitor.accept(entry.key, entry.value));
        }
    }

    public static void deleteAll(KeyValueStore<Bytes, byte[]> store, Bytes prefix) {
        scan(store, prefix, (key, value) -> store.put(key, null));
    }

    static void addTo(Checksum sum, ReadOnlyKeyValueStore<Bytes, byte[]> store, Bytes prefix) {
        scan(store, prefix, (key, value) -> {
            sum.update(key.get());
            sum.update(value);
        });
    }

    static Packer stock(BookId book) {
        return stocks(book.retailer()).name(book.supplier());
    }

    static Packer sales(BookId book) {
        return names(Packer.key().tag('d'), book);
    }

    static Packer olderSales(BookId book) {
        return names(Packer.key().tag('a'), book);
    }

    static Bytes eventsHead(String retailer) {
        return Packer.key().tag('u').name(retailer).toKey();
    }

    static Bytes eventsPart(String retailer, int side, int part) {
        return Packer.key()
                .tag('v')
                .name(retailer)
                .position(side)
                .position(part)
                .toKey();
    }

    private static Packer names(Packer key, BookId book) {
        return key.name(book.retailer()).name(book.supplier());
    }
}
