package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Times;
import dev.brim.engine.support.Heap;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The books that are open, by retailer and by when each next needs attention. */
public final class OpenBooks {
    private final Map<String, Map<String, Book>> books = new HashMap<>();
    private final Heap<Book> timers = Heap.unordered();
    private final Copies copies = new Copies();
    private final Function<BookId, Book> opener;

    public OpenBooks(Function<BookId, Book> opener) {
        this.opener = opener;
    }

    public long nextWakeMillis() {
        return timers.firstMillis();
    }

    /**
     * The one way to change a book. It is opened if need be, and afterwards saved if need be, and then has its timer set
     * or, if it is empty, is closed.
     */
    public <T extends @Nullable Object> T with(BookId id, Function<Book, T> change) {
        Book book = load(id);
        T result = change.apply(book);
        putBack(book);
        return result;
    }

    /** As {@link #with}, for a change with no result. */
    public void change(BookId id, Consumer<Book> change) {
        change(load(id), change);
    }

    /** The same, but a book that is not open is left alone. */
    public void changeIfOpen(BookId id, Consumer<Book> change) {
        Book book = find(id);
        if (book != null) {
            change(book, change);
        }
    }

    /** The same for the book that first needs attention. */
    public void changeFirst(Consumer<Book> change) {
        change(timers.first(), change);
    }

    /** Writes nothing, since a task that is starting is not sure of a commit. */
    public Book restore(BookId id, List<OpenRequest> open) {
        Book book = load(id);
        book.restore(open);
        schedule(book);
        return book;
    }

    /** Wakes a book for all that is due before a moment, each time at its exact moment; true if nothing is left. */
    public boolean settleBefore(Book book, long millis, BooleanSupplier steps) {
        long wakeMillis = book.isInHeap() ? timers.millisOf(book) : Times.NEVER;
        for (; wakeMillis < millis && steps.getAsBoolean(); wakeMillis = book.nextWakeMillis()) {
            book.wake(wakeMillis, wakeMillis);
            // The next order takes its number from the saved state.
            book.store();
        }
        return wakeMillis >= millis;
    }

    /** Now and after each change, books drop their copies of what the ledger has for as long as room is short. */
    public void shedWhile(BooleanSupplier roomIsShort) {
        copies.shedWhile(roomIsShort);
    }

    public void makeRoom() {
        copies.makeRoom();
    }

    /** For a look that may have a book read all its items. */
    public <T> T look(Book book, Function<Book, T> question) {
        T answer = question.apply(book);
        book.weigh();
        copies.used(book);
        return answer;
    }

    /** Only to look at. */
    public @Nullable Book find(BookId id) {
        return books.getOrDefault(id.retailer(), Map.of()).get(id.supplier());
    }

    /** A retailer's books or, if it is empty, everyone's. */
    public Stream<Book> of(String retailer) {
        Collection<Map<String, Book>> retailers =
                retailer.isEmpty() ? books.values() : List.of(books.getOrDefault(retailer, Map.of()));
        return retailers.stream().flatMap(suppliers -> suppliers.values().stream());
    }

    private void change(Book book, Consumer<Book> change) {
        change.accept(book);
        putBack(book);
    }

    private void putBack(Book book) {
        book.store();
        schedule(book);
    }

    private void schedule(Book book) {
        if (book.needsTimer()) {
            timers.put(book, book.nextWakeMillis());
            copies.used(book);
            return;
        }
        timers.remove(book);
        copies.closed(book);
        Map<String, Book> siblings = requireNonNull(books.get(book.id.retailer()));
        siblings.remove(book.id.supplier());
        if (siblings.isEmpty()) {
            books.remove(book.id.retailer());
        }
        book.close();
    }

    private Book load(BookId id) {
        Book book = find(id);
        if (book == null) {
            book = opener.apply(id);
            books.computeIfAbsent(id.retailer(), retailer -> new HashMap<>(2)).put(id.supplier(), book);
        }
        return book;
    }
}
