package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.Unpacker;
import dev.brim.topology.task.WorkBudget;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.zip.CRC32C;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Checks that a local copy of the stores has missed no deletion. Kafka compacts tombstones away, so a copy that
 * catches up too late keeps what others have long deleted, such as a page of requests that they have ordered.
 *
 * <p>Entries that are never deleted always catch up, so they vouch for the others: a book's state counts its pages of
 * open requests, a seal holds the checksum of a list of live terms, and one entry counts the stored lines. A Brim that keeps neither up to date drops the
 * count whenever it deletes a page, and breaks the seal whenever it changes a list.
 */
public final class Census {
    private final KeyValueStore<Bytes, byte[]> cups;
    private final KeyValueStore<Bytes, byte[]> books;
    private final Map<BookId, PageCount> pages = new HashMap<>();
    private final Queue<BookId> miscounted = new ArrayDeque<>();
    private final Queue<String> unsealed = new ArrayDeque<>();

    private long uncountedLines;

    public Census(
            KeyValueStore<Bytes, byte[]> cups,
            KeyValueStore<Bytes, byte[]> books,
            KeyValueStore<Bytes, byte[]> orders) {
        uncountedLines = -lineCount(books);
        Keys.scan(orders, Keys.ALL_LINES, (key, line) -> uncountedLines++);
        this.cups = cups;
        this.books = books;
        Keys.scan(cups, Keys.ALL, (key, page) -> {
            Unpacker in = Unpacker.key(key, 0);
            pages.computeIfAbsent(Keys.book(in), book -> new PageCount(books.get(Keys.state(book))))
                    .add(in.position());
        });
        pages.forEach((book, count) -> {
            if (!count.isAsStated()) {
                miscounted.add(book);
            }
        });
        for (String retailer : StoredTerms.retailers(books)) {
            if (!Arrays.equals(books.get(Keys.seal(retailer)), sealOf(books, retailer))) {
                unsealed.add(retailer);
            }
        }
    }

    public static void seal(KeyValueStore<Bytes, byte[]> books, String retailer) {
        books.put(Keys.seal(retailer), sealOf(books, retailer));
    }

    static void countLines(KeyValueStore<Bytes, byte[]> books, long change) {
        books.put(
                Keys.LINE_COUNT,
                Packer.value().number(lineCount(books) + change).toArray());
    }

    /** The pages of each open book. The map is the caller's to keep up to date. */
    public Map<BookId, PageCount> pages() {
        return pages;
    }

    public boolean addsUp() {
        return miscounted.isEmpty() && unsealed.isEmpty() && uncountedLines == 0;
    }

    /** What does not add up, for people to read. */
    String describe() {
        return "the open requests of " + miscounted.size() + " books, " + uncountedLines + " order lines and "
                + unsealed.size() + " lists of live terms cannot be vouched for";
    }

    /** Equal for two copies that hold the same of everything that is checked. */
    long fingerprint() {
        CRC32C sum = new CRC32C();
        Keys.addTo(sum, cups, Keys.ALL);
        Keys.addTo(sum, books, Keys.ALL_STATES);
        Keys.addTo(sum, books, Keys.ALL_TERMS);
        return sum.getValue() ^ uncountedLines;
    }

    /** Writes the missing counts and seals of a copy that is known to be right; true once all are written. */
    public boolean mend(CupPages counted, WorkBudget budget) {
        while (!addsUp() && budget.take()) {
            if (uncountedLines != 0) {
                countLines(books, uncountedLines);
                uncountedLines = 0;
            } else if (miscounted.isEmpty()) {
                seal(books, unsealed.remove());
            } else {
                counted.saveCount(miscounted.remove());
            }
        }
        return addsUp();
    }

    private static byte[] sealOf(KeyValueStore<Bytes, byte[]> books, String retailer) {
        CRC32C sum = new CRC32C();
        Keys.addTo(sum, books, Keys.terms(retailer, false).toKey());
        return Packer.value().number(sum.getValue()).toArray();
    }

    private static long lineCount(KeyValueStore<Bytes, byte[]> books) {
        byte[] value = books.get(Keys.LINE_COUNT);
        return value == null ? 0 : Unpacker.value(value).number();
    }
}
