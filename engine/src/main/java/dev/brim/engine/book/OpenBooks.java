package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import dev.brim.engine.support.Heap;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The books that are open, by retailer and by when each next needs attention. */
public final class OpenBooks {
    private final Map<String, Map<String, Book>> books = new HashMap<>();
    private final Heap<Book> timers = Heap.unordered();
    private final Function<BookId, Book> opener;

    public OpenBooks(Function<BookId, Book> opener) {
        this.opener = opener;
    }

    public long nextWakeMillis() {
        return timers.firstMillis();
    }

    public Book first() {
        return timers.first();
    }

    /** Wakes a book for all that is due before a moment, each time at its exact moment; true if nothing is left. */
    public boolean settleBefore(Book book, long millis, BooleanSupplier steps) {
        long wakeMillis = book.isInHeap() ? timers.millisOf(book) : Times.NEVER;
        for (; wakeMillis < millis && steps.getAsBoolean(); wakeMillis = book.nextWakeMillis()) {
            book.wake(wakeMillis, wakeMillis);
        }
        return wakeMillis >= millis;
    }

    /** Sets a book's timer, or closes it if it is empty. */
    public void schedule(Book book) {
        if (book.isOpen()) {
            timers.put(book, book.nextWakeMillis());
            return;
        }
        timers.remove(book);
        Map<String, Book> siblings = requireNonNull(books.get(book.id.retailer()));
        siblings.remove(book.id.supplier());
        if (siblings.isEmpty()) {
            books.remove(book.id.retailer());
        }
        book.close();
    }

    public @Nullable Book find(BookId id) {
        return books.getOrDefault(id.retailer(), Map.of()).get(id.supplier());
    }

    /** Whoever loads a book must {@link #schedule} it. */
    public Book load(BookId id) {
        Book book = find(id);
        if (book == null) {
            book = opener.apply(id);
            books.computeIfAbsent(id.retailer(), retailer -> new HashMap<>(2)).put(id.supplier(), book);
        }
        return book;
    }

    /** A retailer's books or, if it is empty, everyone's. */
    public Stream<Book> of(String retailer) {
        Collection<Map<String, Book>> retailers =
                retailer.isEmpty() ? books.values() : List.of(books.getOrDefault(retailer, Map.of()));
        return retailers.stream().flatMap(suppliers -> suppliers.values().stream());
    }
}
