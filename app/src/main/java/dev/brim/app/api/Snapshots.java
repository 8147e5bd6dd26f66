package dev.brim.app.api;

import dev.brim.app.service.ServiceOptions;
import dev.brim.engine.BookId;
import dev.brim.engine.BookProjection;
import dev.brim.engine.BookState;
import dev.brim.engine.BookView;
import dev.brim.engine.ClockType;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.book.Stocked;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.BookTerms;
import dev.brim.topology.store.StoredStock;
import io.javalin.http.HttpResponseException;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Copies of books, rebuilt from the stores. A copy of a large book costs heap and time, so they are made one at a
 * time, and the last one serves again for a few times as long as it took to make.
 */
final class Snapshots {
    /** With the open requests in order of due time. */
    record Snapshot(BookId id, TermsTable terms, List<Prospect> open, BookView view, ShortNotice shortNotice) {}

    /** The open units that miss their deadline even if they are ordered as they arrive. */
    record ShortNotice(long units, long worstMillis) {}

    static final int TOO_LARGE = 422;

    private static final int BYTES_PER_REQUEST = 500;
    static final int REUSE_FACTOR = 4;

    /** Each further order costs as much to work out as the next one, and is less likely to come true. */
    private static final int PROJECTED_ORDERS = 5;

    private static final int ATTEMPTS = 3;
    private static final long WAIT_SECONDS = 5;

    private final ServiceOptions service;
    private final TermsCache termsCache;
    private final Semaphore turn = new Semaphore(1, true);
    private SoftReference<@Nullable Snapshot> last = new SoftReference<>(null);
    private long staleNanos;

    Snapshots(ServiceOptions service, TermsCache termsCache) {
        this.termsCache = termsCache;
        this.service = service;
    }

    Snapshot of(BookId book, Stores stored) {
        return inTurn(() -> {
            long startNanos = System.nanoTime();
            Snapshot snapshot = last.get();
            if (snapshot == null || !snapshot.id().equals(book) || startNanos - staleNanos > 0) {
                last.clear();
                snapshot = read(book, stored);
                last = new SoftReference<>(snapshot);
                staleNanos = startNanos + (1 + REUSE_FACTOR) * (System.nanoTime() - startNanos);
            }
            return snapshot;
        });
    }

    /** For a pass over many books, which leaves the last one in place. */
    Snapshot inPassing(BookId book, Stores stored) {
        return inTurn(() -> read(book, stored));
    }

    long nowMillis(Stores stored) {
        return service.clock() == ClockType.WALL
                ? System.currentTimeMillis()
                : Math.min(stored.books().eventMillis(), Times.MAX_MILLIS);
    }

    /** The same, but on the wall clock no earlier than a book's own time. */
    long nowMillis(BookId book, Stores stored) {
        long nowMillis = nowMillis(stored);
        return service.clock() == ClockType.WALL
                ? StoredStock.presentMillis(stored.books(), book, nowMillis)
                : nowMillis;
    }

    String clock() {
        return service.clock().name().toLowerCase(Locale.ROOT);
    }

    /** For any work on a copy of a book. */
    <T> T inTurn(Supplier<T> work) {
        try {
            if (!turn.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw new ServiceUnavailableResponse("Busy with other books; try again shortly");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceUnavailableResponse("Stopping");
        }
        try {
            return work.get();
        } finally {
            turn.release();
        }
    }

    /** For any work on a book's items. */
    <T> T withItems(BookId book, Stores stored, Function<BookItems, T> work) {
        return inTurn(() -> work.apply(
                new BookItems(book, stored, termsCache.of(book.retailer(), stored.books()), nowMillis(book, stored))));
    }

    static BookState state(BookId book, Stores stored) {
        BookState state = stored.books().state(book);
        if (state == null) {
            throw new NotFoundResponse("There is no book for this retailer and supplier; /api/v1/retailers lists them");
        }
        return state;
    }

    static List<OpenRequest> open(BookId book, Stores stored) {
        long most = Runtime.getRuntime().maxMemory() / 3 / BYTES_PER_REQUEST;
        List<OpenRequest> open = stored.books().open(book, most);
        if (open == null) {
            throw new HttpResponseException(
                    TOO_LARGE, "This book has more than the " + most + " open requests that the heap has room to copy");
        }
        return open;
    }

    private Snapshot read(BookId book, Stores stored) {
        for (int attempt = 1; ; attempt++) {
            BookState state = state(book, stored);
            List<OpenRequest> open = open(book, stored);
            // The scan is of one commit. If an order fell between it and the state, the two do not belong together.
            if (attempt == ATTEMPTS || state.orders() == state(book, stored).orders()) {
                TermsTable terms = termsCache.of(book.retailer(), stored.books());
                Function<String, Shelf> shelves = item -> stored.stock().shelf(book, item);
                Stocked stocked = stored.stocked(book);
                BookProjection projection = BookProjection.of(
                        book,
                        terms,
                        state,
                        stored.books().history(book),
                        open,
                        stocked,
                        nowMillis(stored),
                        PROJECTED_ORDERS);
                BookTerms own = new BookTerms(terms, book);
                return new Snapshot(
                        book,
                        terms,
                        Prospect.of(
                                open,
                                projection,
                                own,
                                shelves,
                                stocked.pending().waiting().stream()
                                        .map(Proposal::id)
                                        .collect(Collectors.toSet())),
                        projection.view(),
                        shortNotice(open, own));
            }
        }
    }

    private static ShortNotice shortNotice(List<OpenRequest> open, BookTerms terms) {
        long units = 0;
        long worstMillis = 0;
        for (OpenRequest request : open) {
            long millis = terms.of(request.item()).shortNoticeMillis(request.arrivalMillis(), request.deadlineMillis());
            units += millis > 0 ? request.units() : 0;
            worstMillis = Math.max(worstMillis, millis);
        }
        return new ShortNotice(units, worstMillis);
    }
}
