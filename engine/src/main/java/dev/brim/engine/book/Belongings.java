package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.demand.DemandLedger;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.BookLines;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.ItemStock;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that one book has of one item, on its way to another book. Lines and claims go along with the stock, so the new
 * book works out the same shelf, and takes the receipts for the old supplier's orders.
 */
final class Belongings {
    final BookId from;
    final List<OpenRequest> open;
    final Shelf shelf;

    private final String item;
    private final ItemTerms terms;
    private final Ledger ledger;
    private final Memory sales;
    private final boolean wasWatched;
    private final List<Line> lines;
    private final List<Claim> claims;
    private final Set<String> requestIds = new LinkedHashSet<>();

    /** Takes them out of the book. */
    Belongings(Book book, String item, Ledger ledger) {
        from = book.id;
        this.item = item;
        this.ledger = ledger;
        terms = book.termsOf(item);
        long nowMillis = book.clockMillis();
        Stockroom stockroom = book.stockroom();
        stockroom.move(item, nowMillis, ItemStock::writeOffIfOff);
        sales = stockroom.sold.takeAway(item);
        wasWatched = terms.ordersAhead && book.view().pace().outlook().cycleDays() > 0;

        book.proposals.drop(item);
        open = book.openRequests(item);
        open.forEach(request -> book.withdraw(known(request.id()).request()));

        Account account = new BookLines(LineLedger.of(ledger), from, book.terms(), item::equals).account(item);
        lines = List.copyOf(account.lines());
        claims = netted(account.claims());
        account.claims().stream().filter(Claim::isForRequest).forEach(claim -> requestIds.add(claim.requestId()));
        lines.forEach(line -> LineLedger.of(ledger).store(from, line.left(nowMillis)));
        LineLedger.of(ledger).beginAnew(from, item, book.orderCount());

        shelf = stockroom.shelfOf(item);
        stockroom.move(item, nowMillis, ItemStock::leave);
    }

    /** Whether a book has any. {@code open} is null for one that is not in the heap. */
    static boolean areIn(BookId id, @Nullable Book open, BookTerms terms, String item, Ledger ledger) {
        if ((open != null
                        && (!open.openRequests(item).isEmpty()
                                || open.openCups().proposedUnits(item) > 0))
                || StockLedger.of(ledger).shelf(id, item).units() > 0
                || DemandLedger.of(ledger).memory(id, item).hasSales()) {
            return true;
        }
        Account account = new BookLines(LineLedger.of(ledger), id, terms, item::equals).account(item);
        return !account.lines().isEmpty() || !account.claims().isEmpty();
    }

    long unitsOnWay(long nowMillis) {
        return lines.stream().mapToLong(line -> line.onWayAt(nowMillis)).sum();
    }

    void putInto(Book book) {
        long nowMillis = book.clockMillis();
        lines.forEach(line -> LineLedger.of(ledger).store(book.id, line.carriedFrom(from)));
        claims.forEach(claim -> StockLedger.of(ledger).claim(book.id, item, claim));
        // A book begins to order ahead once it knows the stock, even if that is none.
        if (shelf.movements() > 0 || (wasWatched && sales.hasSales())) {
            book.stockroom().move(item, nowMillis, stock -> stock.takeOver(shelf, terms));
        }
        book.stockroom().sold.add(item, sales);
        for (OpenRequest request : open) {
            KnownRequest known = known(request.id()).in(book.id, book.orderCount());
            long slot = book.open(known.request(), request.units());
            ledger.remember(new KnownRequest(known.request(), known.orderedBefore(), slot, known.firstOrder()));
            book.tookOver(known.request());
        }
        for (String id : requestIds) {
            KnownRequest known = ledger.request(from.retailer(), id);
            if (known != null
                    && known.request().book().equals(from)
                    && known.request().item().equals(item)) {
                ledger.remember(known.in(book.id, book.orderCount()));
            }
        }
        book.lookAt(item, nowMillis);
    }

    private KnownRequest known(String id) {
        return requireNonNull(ledger.request(from.retailer(), id));
    }

    /**
     * Those that undo each other become one, since the new book might forget them at different times. A request keeps a
     * claim of zero units, by which the next switch finds it.
     */
    private static List<Claim> netted(List<Claim> claims) {
        Map<List<Object>, Claim> sums = new LinkedHashMap<>();
        claims.forEach(claim -> sums.merge(
                List.of(claim.requestId(), claim.origin().orderId(), claim.neededMillis()),
                claim,
                (old, next) -> old.with(old.units() + next.units(), old.neededMillis())));
        return sums.values().stream()
                .filter(claim -> claim.units() != 0 || claim.isForRequest())
                .toList();
    }
}
