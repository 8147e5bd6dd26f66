package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * When each item of a book next has goods that expire. Only the first such moment is stored; the others are read from
 * the stock when one is needed.
 */
final class Expiries {
    private static final int BYTES_PER_ITEM = 160;

    private record Entry(long millis, String item) {}

    private final BookId book;
    private final StockLedger ledger;
    private final Cups cups;
    private final Map<String, Entry> byItem = new HashMap<>();
    private @Nullable NavigableSet<Entry> byTime;
    private final long storedMillis;

    Expiries(BookId book, StockLedger ledger, Cups cups, long storedMillis) {
        this.book = book;
        this.ledger = ledger;
        this.cups = cups;
        this.storedMillis = storedMillis;
    }

    long firstMillis() {
        return byTime == null ? storedMillis : byTime.isEmpty() ? Times.NEVER : byTime.first().millis;
    }

    /** An item with goods that have expired by a moment, or null. */
    @Nullable
    String dueBy(long millis) {
        NavigableSet<Entry> all = load();
        return all.isEmpty() || all.first().millis > millis ? null : all.first().item;
    }

    void stockMoved(String item, ItemTerms terms, Shelf shelf) {
        long millis = Ages.firstExpiryMillis(shelf, terms);
        if (millis != Times.NEVER || firstMillis() != Times.NEVER) {
            put(load(), item, millis);
        }
    }

    /** Reads the stock, as it must after a change of terms. */
    NavigableSet<Entry> load() {
        if (byTime == null) {
            NavigableSet<Entry> all =
                    new TreeSet<>(Comparator.comparingLong(Entry::millis).thenComparing(Entry::item));
            ledger.forEachShelf(book, (item, shelf) -> {
                ItemTerms terms = cups.termsOf(item);
                put(all, item, Ages.firstExpiryMillis(shelf.dated(terms), terms));
            });
            byTime = all;
        }
        return byTime;
    }

    long heapBytes() {
        return (long) BYTES_PER_ITEM * byItem.size();
    }

    private void put(NavigableSet<Entry> all, String item, long millis) {
        Entry old = byItem.get(item);
        if (old != null && old.millis == millis) {
            return;
        }
        if (old != null) {
            byItem.remove(item);
            all.remove(old);
        }
        if (millis <= Times.MAX_MILLIS) {
            Entry entry = new Entry(millis, item);
            byItem.put(item, entry);
            all.add(entry);
        }
    }
}
