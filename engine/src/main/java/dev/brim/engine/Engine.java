package dev.brim.engine;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.ahead.AheadPolicy;
import dev.brim.engine.book.Admission;
import dev.brim.engine.book.Answering;
import dev.brim.engine.book.Book;
import dev.brim.engine.book.Deliveries;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.OpenBooks;
import dev.brim.engine.book.Policy;
import dev.brim.engine.book.Stockroom;
import dev.brim.engine.book.Switching;
import dev.brim.engine.cups.CupsPolicy;
import dev.brim.engine.cups.SingleItemPolicy;
import dev.brim.engine.lookahead.LookaheadPolicy;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.orders.When;
import dev.brim.engine.proposals.Decision;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.terms.BookTerms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The books of any number of retailers, and the timers that say when each next needs attention. It reads no clock:
 * the caller passes the time in, and calls {@link #wakeNext} while {@link #nextWakeMillis} has passed. Only books with
 * open requests, or with stock to order ahead or to expire, are in the heap. Not thread-safe.
 *
 * <p>Work that grows with the number of books or orders can be done in steps. Such a method asks its {@code steps}
 * before each one, stops at the first no, and goes on when it is called again.
 */
public final class Engine {
    private final TermsInUse terms;
    private final ClockType clock;
    private final Ledger ledger;
    private final Admission admission;
    private final Load load = new Load();
    private final OpenBooks books;
    private final Sources sources;

    public Engine(TermsTable terms, ClockType clock, Ledger ledger, Limits limits) {
        this.terms = new TermsInUse(terms, clock);
        this.clock = clock;
        this.ledger = ledger;
        this.admission = new Admission(ledger, limits, load.usage);
        this.books = new OpenBooks(id -> new Book(id, this.terms.of(id), ledger, load.usage, Engine::policyOf));
        this.sources = new Sources(this.terms, LineLedger.of(ledger), books, load);
    }

    /**
     * Rebuilds a book from its filled slots, all at once or a few in each call. Set any live terms first. A book that
     * {@linkplain BookState#isWatched is watched} must be restored even if it has no open request.
     *
     * @throws IllegalArgumentException if one of the items cannot be ordered under the terms
     */
    public void restore(BookId id, List<OpenRequest> open) {
        Book book = books.restore(id, open);
        for (OpenRequest request : open) {
            admission
                    .objection(id, request.item(), book.termsOf(request.item()))
                    .ifPresent(Engine::refuse);
        }
    }

    /**
     * Applies a request. On the event clock its book first places the orders that were due before {@code nowMillis};
     * those due in that very millisecond wait, since more requests may arrive in it.
     */
    public Outcome accept(Request request, long nowMillis) {
        return requireNonNull(accept(request, nowMillis, () -> true));
    }

    /** As {@link #accept(Request, long)}, in steps. Null means that the request has not been applied yet. */
    public @Nullable Outcome accept(Request request, long nowMillis, BooleanSupplier steps) {
        return accept(request, nowMillis, nowMillis, steps);
    }

    /** On the wall clock: applies a request that has waited to be read, and makes up an order time that it missed. */
    public Outcome acceptLate(Request request, long sentMillis, long nowMillis) {
        return requireNonNull(accept(request, sentMillis, nowMillis, () -> true));
    }

    private @Nullable Outcome accept(Request sent, long sentMillis, long nowMillis, BooleanSupplier steps) {
        KnownRequest stored = ledger.request(sent.book().retailer(), sent.id());
        KnownRequest known = stored == null ? null : sources.loosen(stored, sent);
        Request request = known == null ? sources.place(sent) : sources.follow(sent, known);
        Outcome outcome = known == null ? Outcome.ACCEPTED : request.against(known.request());
        if (!(outcome instanceof Outcome.Accepted)) {
            return outcome;
        }
        Request whole = known == null ? request : request.completedBy(known.request());
        return books.<@Nullable Outcome>with(
                whole.book(),
                book -> settle(book, nowMillis, steps)
                        ? admission.apply(book, whole, known, sentMillis, nowMillis)
                        : null);
    }

    /** When the first book needs attention, or {@link Times#NEVER}. */
    public long nextWakeMillis() {
        return books.nextWakeMillis();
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
        books.changeFirst(book -> book.wake(readMillis, nowMillis));
    }

    /** The books that are in the heap: a retailer's in order of supplier or, if it is empty, everyone's. */
    public List<BookId> openBooks(String retailer) {
        Stream<BookId> ids = books.of(retailer).map(book -> book.id);
        return (retailer.isEmpty() ? ids : ids.sorted()).toList();
    }

    public boolean isOpen(BookId id) {
        return books.find(id) != null;
    }

    /** On the event clock, places a book's orders that are due before a moment, in steps; true once there are none. */
    public boolean settle(BookId id, long millis, BooleanSupplier steps) {
        return !isOpen(id) || books.with(id, book -> settle(book, millis, steps));
    }

    /** Moves an open book's clock, as an arrival would. */
    public void advance(BookId id, long nowMillis) {
        books.changeIfOpen(id, book -> catchUp(book, nowMillis));
    }

    /**
     * Orders a retailer's open units that are due by a moment, from one supplier or, given null, from each. This
     * ignores {@code order_times} and keeps the other terms, so a supplier {@linkplain #isOnHoliday on holiday} gets no
     * order.
     */
    public void orderNow(String retailer, @Nullable String supplier, long dueByMillis, long nowMillis) {
        if (supplier == null) {
            openBooks(retailer).forEach(id -> orderNow(retailer, id.supplier(), dueByMillis, nowMillis));
            return;
        }
        orderNow(new BookId(retailer, supplier), dueByMillis, nowMillis, () -> true);
    }

    /** The same for one book, in steps, since a limit on the load can call for many orders. True once all are placed. */
    public boolean orderNow(BookId id, long dueByMillis, long nowMillis, BooleanSupplier steps) {
        boolean isDone = !isOpen(id) || isOnHoliday(id, nowMillis);
        while (!isDone && steps.getAsBoolean()) {
            isDone = books.with(id, book -> {
                // On the wall clock, moving a book for nothing would put off an order that it has due.
                if (clock == ClockType.WALL && !book.hasUnitsDueBy(dueByMillis)) {
                    return true;
                }
                catchUp(book, nowMillis);
                return book.orderNow(dueByMillis);
            });
        }
        return isDone;
    }

    /** Whether a book has open requests, and a holiday at this moment. */
    public boolean isOnHoliday(BookId id, long nowMillis) {
        Book book = books.find(id);
        return book != null && book.terms().calendar.isHoliday(Math.max(nowMillis, book.clockMillis()));
    }

    /** Sets an item's stock to what was counted. Nothing happens if its latest count had the same id. */
    public void countStock(StockEntry count, String id, long nowMillis) {
        if (count.incoming() != null) {
            throw new IllegalArgumentException("units that are on their way are added, and not counted");
        }
        if (count.quantity() < 0) {
            throw new IllegalArgumentException("a count of " + count.quantity() + " is below zero");
        }
        moveStock(count, nowMillis, (room, millis) -> room.count(count, id, millis));
    }

    /**
     * Adds to an item's stock, or takes from it down to zero. Nothing happens if a recent adjustment had the same id.
     */
    public void adjustStock(StockEntry change, String id, long nowMillis) {
        adjustStock(change, id, nowMillis, nowMillis);
    }

    /**
     * The same for a change that has waited to be read. Units that are on their way become a line.
     *
     * @throws IllegalArgumentException if their order already has the item, in another quantity
     */
    public void adjustStock(StockEntry change, String id, long sentMillis, long nowMillis) {
        if (change.incoming() == null) {
            moveStock(change, nowMillis, (room, millis) -> room.adjust(change, id, sentMillis, millis));
            return;
        }
        Deliveries deliveries = deliveries(change.book().retailer());
        deliveries.add(change.in(bookOf(change.book(), change.item())), id, When.at(nowMillis));
        deliveries.answer.refusal().ifPresent(Engine::refuse);
    }

    /** For one command about a retailer's deliveries or shelf. It is the service's own seam. */
    public Deliveries deliveries(String retailer) {
        Map<BookId, BookTerms> known = new HashMap<>();
        return new Deliveries(
                retailer,
                this::changeAt,
                ledger,
                admission,
                id -> known.computeIfAbsent(id, this::termsOf),
                sources::of);
    }

    /** The book itself if it names a supplier, and otherwise that of the item's source. */
    public BookId bookOf(BookId named, String item) {
        return sources.of(named, item);
    }

    /**
     * Makes a book an item's source, and brings there what the retailer's other books have of it: open requests, stock,
     * what is on its way, and sales. On the event clock, settle the retailer's books first. It is the service's own seam.
     */
    public void switchSupplier(BookId to, String item, long nowMillis, Answer answer) {
        new Switching(to, item, this::changeAt, books, ledger, admission, this::termsOf, answer)
                .apply(nowMillis, terms.namesSupplierOf(to), () -> sources.switchTo(to, item));
    }

    /** Carries out a buyer's answer. On the event clock, settle the retailer's books first. It is the service's own seam. */
    public void decide(String retailer, Decision decision, long nowMillis, Answer answer) {
        new Answering(retailer, decision, ledger, answer).apply(this::changeAt, nowMillis);
    }

    /** Those of a book that wait for an answer. It is the service's own seam. */
    public List<Proposal> proposals(BookId id) {
        Book book = books.find(id);
        return book == null ? List.of() : book.waitingProposals();
    }

    /** The terms in force for a book. It is the service's own seam. */
    public BookTerms termsOf(BookId id) {
        Book book = books.find(id);
        return book == null ? terms.of(id) : book.terms();
    }

    /**
     * Teaches {@code stock=ahead} some past sales. They replace what is known of their items on their days, which are
     * those of the book's zone, so one call must have all of an item's day. The book begins to order with its next
     * request or change of stock.
     */
    public void teach(List<PastSale> sales) {
        teach(sales, 0);
    }

    /** The same at a moment, from which a book that already knows an item's stock begins to order. */
    public void teach(List<PastSale> sales, long nowMillis) {
        sales.stream()
                .map(sale -> sale.in(bookOf(sale.book(), sale.item())))
                .collect(Collectors.groupingBy(PastSale::book))
                .forEach((id, own) -> books.change(id, book -> {
                    settle(book, nowMillis, () -> true);
                    book.teach(own, nowMillis);
                }));
    }

    /** Has a book read its events again, once the ledger has others. It is the service's own seam. */
    public void takeEvents(BookId id, long nowMillis) {
        books.change(id, book -> book.lookAgain(nowMillis));
    }

    /** What a customer would find of an item, on the event clock. */
    long unitsForSale(BookId id, String item, long nowMillis) {
        return books.with(id, book -> {
            settle(book, nowMillis, () -> true);
            return Ages.unitsForSaleAt(book.stockroom().shelfOf(item), book.termsOf(item), nowMillis);
        });
    }

    private void changeAt(BookId id, long nowMillis, Consumer<Book> change) {
        books.change(id, book -> {
            catchUp(book, nowMillis);
            change.accept(book);
        });
    }

    private void moveStock(StockEntry entry, long nowMillis, ObjLongConsumer<Stockroom> movement) {
        BookId id = bookOf(entry.book(), entry.item());
        advance(id, nowMillis);
        books.change(
                id,
                book -> book.changeStock(
                        entry.item(),
                        nowMillis,
                        () -> movement.accept(book.stockroom(), Math.max(nowMillis, book.clockMillis()))));
    }

    /** Why these cannot be a retailer's live rows: they allow no order at all, or none for an item that is open. */
    public Optional<String> objectionTo(String retailer, TermsRows rows) {
        return terms.faultWith(retailer, rows)
                .or(() -> books.of(retailer)
                        .flatMap(book ->
                                books
                                        .look(book, own -> admission.objection(own, terms.with(retailer, rows, own.id)))
                                        .stream())
                        .findFirst());
    }

    /**
     * Replaces the live terms of a retailer, or those for every retailer if it is empty, and prices the open requests
     * anew. Live rows come after the rows that the engine started with.
     *
     * @throws IllegalArgumentException if there is an {@linkplain #objectionTo objection} to them
     */
    public void setTerms(String retailer, List<TermsRow> rows, long nowMillis) {
        TermsRows packed = TermsRows.of(rows);
        objectionTo(retailer, packed).ifPresent(Engine::refuse);
        if (replaceTerms(retailer, packed)) {
            booksToReprice(retailer).forEach(id -> reprice(id, nowMillis));
        }
    }

    /**
     * The first half of {@link #setTerms}. If it returns true the rows differ, and each of the {@link #booksToReprice}
     * keeps the old ones until it is {@linkplain #reprice repriced}.
     */
    public boolean replaceTerms(String retailer, List<TermsRow> rows) {
        TermsRows before = liveTerms(retailer);
        TermsRows after = TermsRows.of(rows);
        if (after.isSameAs(before)) {
            return false;
        }
        terms.replace(retailer, after);
        load.termsBytes += after.heapBytes() - before.heapBytes();
        return true;
    }

    /**
     * The books that new terms of a retailer concern: the open ones, and any other whose stock may now expire or be
     * ordered ahead.
     */
    public List<BookId> booksToReprice(String retailer) {
        return terms.mayWakeBooks(retailer)
                ? Stream.concat(openBooks(retailer).stream(), LineLedger.of(ledger).books(retailer).stream())
                        .distinct()
                        .sorted()
                        .toList()
                : openBooks(retailer);
    }

    /** Puts a book under the terms now in force, from a moment on. */
    public void reprice(BookId id, long nowMillis) {
        BookTerms next = terms.of(id);
        advance(id, nowMillis);
        books.change(id, book -> book.reprice(next, nowMillis));
    }

    /** The live rows of a retailer, or those for every retailer if it is empty. */
    public TermsRows liveTerms(String retailer) {
        return terms.live(retailer);
    }

    /** By how much {@link Load#heapBytes} could grow if these were a retailer's live rows. */
    public long heapGrowthBytes(String retailer, TermsRows rows) {
        return rows.heapBytes()
                - liveTerms(retailer).heapBytes()
                + books.of(retailer)
                        .mapToLong(book -> heapGrowthBytes(book, terms.with(retailer, rows, book.id)))
                        .sum();
    }

    /**
     * Has books drop their copies of sales and shelves for as long as room is short, now and after each change. No order
     * depends on it. It is the service's own seam.
     */
    public void shedWhile(BooleanSupplier roomIsShort) {
        books.shedWhile(roomIsShort);
    }

    /** The same now, for when others have taken the room. It is the service's own seam. */
    public void makeRoom() {
        books.makeRoom();
    }

    /** A live view, for the thread that runs the engine. */
    public Load load() {
        return load;
    }

    private boolean settle(Book book, long millis, BooleanSupplier steps) {
        return clock != ClockType.EVENT || books.settleBefore(book, millis, steps);
    }

    private void catchUp(Book book, long nowMillis) {
        settle(book, nowMillis, () -> true);
        book.advance(nowMillis);
    }

    private static void refuse(String objection) {
        throw new IllegalArgumentException(objection);
    }

    static Policy policyOf(OpenBook book) {
        return switch (book.terms().policy) {
            case CUPS -> new CupsPolicy(book);
            case SINGLE_ITEM -> new SingleItemPolicy(book);
            case LOOKAHEAD -> new AheadPolicy(book);
        };
    }

    private static long heapGrowthBytes(Book book, BookTerms other) {
        boolean beginsToPlan = other.policy == PolicyName.LOOKAHEAD && book.terms().policy != other.policy;
        return book.heapGrowthBytes(other) + (beginsToPlan ? LookaheadPolicy.heapBytesFor(book.view()) : 0);
    }
}
