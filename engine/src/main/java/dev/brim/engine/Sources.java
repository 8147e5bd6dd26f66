package dev.brim.engine;

import dev.brim.engine.book.Book;
import dev.brim.engine.book.OpenBooks;
import dev.brim.engine.orders.Holdings;
import dev.brim.engine.orders.LineLedger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the book for whatever names no supplier: the one that its item was switched to, or else its {@code source}. */
final class Sources {
    private static final int BYTES_PER_SWITCH = 200;

    private final TermsInUse terms;
    private final LineLedger ledger;
    private final OpenBooks books;
    private final Load load;
    private final Map<List<String>, BookId> switched = new HashMap<>();

    Sources(TermsInUse terms, LineLedger ledger, OpenBooks books, Load load) {
        this.books = books;
        this.terms = terms;
        this.ledger = ledger;
        this.load = load;
        ledger.visitSwitches("", this::remember);
    }

    /** The named book itself if it has a supplier, or if the item has no source. */
    BookId of(BookId named, String item) {
        if (!named.supplier().isEmpty()) {
            return named;
        }
        BookId book = switchedTo(named.retailer(), item);
        return book == null ? terms.sourced(named, item) : book;
    }

    /** A new request. A cancellation can come before a request that names any supplier, so it gets none. */
    Request place(Request request) {
        return request.isBareCancellation() ? request : request.in(of(request.book(), request.item()));
    }

    /** A revision stays with its request, of which its sender need not know the supplier. */
    Request follow(Request revision, KnownRequest known) {
        return isPlacedHere(revision) ? revision.in(known.request().book()) : revision;
    }

    /**
     * A request is tied to no book if it was cancelled before it had anything, or if a switch has left it behind
     * because the book had nothing of it any more.
     */
    KnownRequest loosen(KnownRequest known, Request revision) {
        Request before = known.request();
        if (before.quantity() == 0 && known.orderedBefore() == 0) {
            return revision.quantity() > 0 && isPlacedHere(revision)
                    ? known.in(of(revision.book(), revision.item()), 0)
                    : known;
        }
        BookId source = switchedTo(before.book().retailer(), before.item());
        return source != null
                        && !source.equals(before.book())
                        && source.equals(of(revision.book(), before.item()))
                        && holdsNothing(known)
                ? known.in(source, ledger.firstOrders(source).getOrDefault(before.item(), 0L))
                : known;
    }

    /** Returns whether that is a change. */
    boolean switchTo(BookId book, String item) {
        if (book.equals(switchedTo(book.retailer(), item))) {
            return false;
        }
        ledger.noteSwitch(book, item);
        remember(book, item);
        return true;
    }

    private boolean holdsNothing(KnownRequest known) {
        BookId id = known.request().book();
        Book book = books.find(id);
        Holdings holdings = new Holdings(ledger, known, terms.of(id));
        // With units that never came, it must stay beside the requests that stand in for them.
        return (book == null || book.openUnits(known.request()) == 0)
                && holdings.held(known.ordered(0)).isEmpty()
                && holdings.missing(known.ordered(0)).isEmpty();
    }

    private boolean isPlacedHere(Request request) {
        return switchedTo(request.book().retailer(), request.item()) != null
                || !of(request.book(), request.item()).equals(request.book());
    }

    private @Nullable BookId switchedTo(String retailer, String item) {
        return switched.isEmpty() ? null : switched.get(List.of(retailer, item));
    }

    private void remember(BookId book, String item) {
        if (switched.put(List.of(book.retailer(), item), book) == null) {
            load.termsBytes += BYTES_PER_SWITCH + 2L * (book.retailer().length() + item.length());
        }
    }
}
