package dev.brim.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The books of any number of retailers, and the timers that say when each next needs attention. It reads no clock:
 * the caller passes the time in, and calls {@link #wakeNext} while {@link #nextWakeMillis} has passed. Only books with
 * open requests are in the heap. Not thread-safe.
 */
public final class Engine {
    private final TermsTable startTerms;
    private final ClockType clock;
    private final Ledger ledger;
    private final Limits limits;
    private final Load load = new Load();
    private final Map<String, Map<String, Book>> books = new HashMap<>();
    private final Heap<Book> timers = Heap.unordered();
    private final Map<String, List<TermsRow>> liveRows = new HashMap<>();
    private final Map<String, TermsTable> retailerTerms = new HashMap<>();
    private TermsTable sharedTerms;

    public Engine(TermsTable terms, ClockType clock, Ledger ledger, Limits limits) {
        this.startTerms = terms;
        this.sharedTerms = terms;
        this.clock = clock;
        this.ledger = ledger;
        this.limits = limits;
    }

    /** Rebuilds a book from its filled slots. Set any live terms first. */
    public void restore(BookId id, List<OpenRequest> open) {
        schedule(load(id, open));
    }

    /**
     * Applies a request. On the event clock its book first places the orders that were due before {@code nowMillis};
     * those due in that very millisecond wait, since more requests may arrive in it.
     */
    public Outcome accept(Request request, long nowMillis) {
        KnownRequest known = ledger.request(request.book().retailer(), request.id());
        Outcome outcome = known == null ? Outcome.ACCEPTED : request.against(known.request());
        if (!(outcome instanceof Outcome.Accepted)) {
            return outcome;
        }
        Book book = books.getOrDefault(request.book().retailer(), Map.of())
                .get(request.book().supplier());
        if (book == null) {
            book = load(request.book(), List.of());
        }
        settle(book, nowMillis);
        outcome = apply(book, request, known, nowMillis);
        schedule(book);
        return outcome;
    }

    /** When the first book needs attention, or {@link Times#NEVER}. */
    public long nextWakeMillis() {
        return timers.firstMillis();
    }

    /** On the event clock: attends to the first book, at exactly {@link #nextWakeMillis}. */
    public void wakeNext() {
        wakeNext(nextWakeMillis(), nextWakeMillis());
    }

    /**
     * On the wall clock: attends to the first book.
     *
     * @param readMillis all input up to this moment has been applied; the book orders only if it was due by then
     * @param nowMillis the date for its order
     */
    public void wakeNext(long readMillis, long nowMillis) {
        Book book = timers.first();
        book.wake(readMillis, nowMillis);
        schedule(book);
    }

    /** Orders a retailer's open units that are due by a moment, from one supplier or, given null, from each. */
    public void orderNow(String retailer, @Nullable String supplier, long dueByMillis, long nowMillis) {
        for (Book book : booksOf(retailer)) {
            if (supplier == null || supplier.equals(book.id.supplier())) {
                settle(book, nowMillis);
                book.advance(nowMillis);
                book.orderNow(dueByMillis);
                schedule(book);
            }
        }
    }

    /**
     * Replaces the live terms of a retailer, or those for every retailer if it is empty, and prices the open requests
     * anew. Live rows come after the rows that the engine started with.
     */
    public void setTerms(String retailer, List<TermsRow> rows, long nowMillis) {
        if (rows.equals(liveRows.getOrDefault(retailer, List.of()))) {
            return;
        }
        liveRows.put(retailer, List.copyOf(rows));
        if (retailer.isEmpty()) {
            sharedTerms = startTerms.with(rows);
            retailerTerms.clear();
        } else {
            retailerTerms.remove(retailer);
        }
        for (String affected : retailer.isEmpty() ? List.copyOf(books.keySet()) : List.of(retailer)) {
            for (Book book : booksOf(affected)) {
                settle(book, nowMillis);
                book.advance(nowMillis);
                book.save();
                restore(book.id, unload(book));
            }
        }
    }

    /** A live view, for the thread that runs the engine. */
    public Load load() {
        return load;
    }

    private Outcome apply(Book book, Request request, @Nullable KnownRequest known, long nowMillis) {
        long openBefore = known == null ? 0 : book.openUnits(known.request());
        long ordered = known == null ? 0 : known.ordered(openBefore);
        long units = request.quantity() - ordered;
        if (units > 0 && openBefore == 0) {
            String shortage = book.openCount() >= limits.maxOpenPerBook()
                    ? "the book has " + book.openCount() + " open requests; the limit is " + limits.maxOpenPerBook()
                    : limits.shortage().get();
            if (shortage != null) {
                return new Outcome.OverLimit(shortage);
            }
        }
        book.advance(nowMillis);
        Request current = request;
        if (known != null && openBefore > 0) {
            // A revision keeps the backlog that its request has gathered; only a closed request starts afresh.
            current = request.arrivingAt(known.request().arrivalMillis());
            book.withdraw(known.request());
        }
        long slot = units > 0 ? book.open(current, units) : -1;
        ledger.remember(
                new KnownRequest(current, ordered, slot, known == null ? book.orderCount() : known.firstOrder()));
        book.accepted(current, known == null);
        // A new request's slot carries its arrival, so the usual case needs no write for the book's clock.
        if (known != null || units == 0) {
            book.save();
        }
        return Outcome.ACCEPTED;
    }

    private void settle(Book book, long nowMillis) {
        if (clock == ClockType.EVENT && book.heapIndex >= 0 && timers.millisOf(book) < nowMillis) {
            book.settleBefore(nowMillis);
        }
    }

    private void schedule(Book book) {
        if (book.openCount() > 0) {
            timers.put(book, book.nextWakeMillis());
        } else {
            unload(book);
        }
    }

    private Book load(BookId id, List<OpenRequest> open) {
        List<TermsRow> own = liveRows.get(id.retailer());
        TermsTable terms = own == null
                ? sharedTerms
                : retailerTerms.computeIfAbsent(id.retailer(), retailer -> sharedTerms.with(own));
        Book book = new Book(id, terms, ledger, load, open);
        books.computeIfAbsent(id.retailer(), retailer -> new HashMap<>(2)).put(id.supplier(), book);
        return book;
    }

    private List<OpenRequest> unload(Book book) {
        timers.remove(book);
        Map<String, Book> siblings = requireNonNull(books.get(book.id.retailer()));
        siblings.remove(book.id.supplier());
        if (siblings.isEmpty()) {
            books.remove(book.id.retailer());
        }
        return book.close();
    }

    private List<Book> booksOf(String retailer) {
        List<Book> found =
                new ArrayList<>(books.getOrDefault(retailer, Map.of()).values());
        found.sort(Comparator.comparing(book -> book.id));
        return found;
    }
}
