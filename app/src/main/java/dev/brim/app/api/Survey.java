package dev.brim.app.api;

import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.topology.store.BookChecksum;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One pass over the books of some partitions. A book that has not changed keeps its last summary for a while. */
final class Survey {
    /** A summary also ages with the clock, as a deadline passes or a shelf is expected to run out. */
    private static final long KEPT_MILLIS = 5 * 60_000;

    /** Fewer books than this are worked out anew each time, unless that is slow. */
    private static final int MANY_BOOKS = 50;

    private static final long SLOW_MILLIS = 5_000;

    /** All that a summary follows from, but for the wall clock. */
    private record Basis(long checksum, @Nullable String termsVersion, int events, long eventMillis) {}

    private record Entry(Basis basis, long atMillis, long costNanos, BookSummary summary) {}

    final Set<Integer> partitions;

    /** No change from before this moment is missing. */
    final long startNanos = System.nanoTime();

    private final Map<BookId, Entry> entries = new ConcurrentHashMap<>();
    private volatile int bookCount;
    private long oldestMillis = System.currentTimeMillis();

    Survey(Set<Integer> partitions) {
        this.partitions = partitions;
    }

    /** {@code stores} gives a partition's, and {@code summary} works a book out. */
    Survey run(
            IntFunction<Stores> stores,
            BiFunction<BookId, Stores, BookSummary> summary,
            ClockType clock,
            @Nullable Survey last) {
        Map<BookId, Stores> books = new LinkedHashMap<>();
        for (int partition : partitions) {
            Stores stored = stores.apply(partition);
            stored.lines().books("").forEach(book -> books.put(book, stored));
        }
        bookCount = books.size();
        long keptMillis = last == null ? 0 : last.keptMillis();
        books.forEach((book, stored) -> {
            long nowMillis = System.currentTimeMillis();
            Basis basis = basisOf(book, stored, clock);
            Entry entry = last == null ? null : last.entries.get(book);
            if (entry == null || !entry.basis.equals(basis) || Math.abs(nowMillis - entry.atMillis) >= keptMillis) {
                long beginNanos = System.nanoTime();
                BookSummary fresh = summary.apply(book, stored);
                entry = new Entry(basis, nowMillis, System.nanoTime() - beginNanos, fresh);
            }
            entries.put(book, entry);
            oldestMillis = Math.min(oldestMillis, entry.atMillis);
        });
        return this;
    }

    /** When the oldest of its summaries was made. */
    long atMillis() {
        return oldestMillis;
    }

    /** The map is the caller's. */
    Map<BookId, BookSummary> books() {
        Map<BookId, BookSummary> books = new HashMap<>();
        entries.forEach((book, entry) -> books.put(book, entry.summary));
        return books;
    }

    /** For any thread, while it runs. */
    String progress() {
        return entries.size() + " of " + bookCount;
    }

    private long keptMillis() {
        long wholeMillis = entries.values().stream().mapToLong(Entry::costNanos).sum() / 1_000_000;
        return entries.size() < MANY_BOOKS && wholeMillis < SLOW_MILLIS
                ? 0
                : Math.max(KEPT_MILLIS, (1 + Snapshots.REUSE_FACTOR) * wholeMillis);
    }

    private static Basis basisOf(BookId book, Stores stored, ClockType clock) {
        return new Basis(
                BookChecksum.of(book, stored.byName()),
                stored.books().termsVersion(book.retailer()),
                Objects.hash(
                        stored.demand().events(book.retailer()), stored.demand().events("")),
                clock == ClockType.EVENT ? stored.books().eventMillis() : 0);
    }
}
