package dev.brim.engine;

import dev.brim.engine.book.Book;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.MemoryLedger;
import dev.brim.engine.book.Stocked;
import dev.brim.engine.book.Usage;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * What a book will do if nothing more arrives, worked out on a copy. It is the service's own seam.
 *
 * @param orders the next one, and those that follow while requests are open, up to the number that was asked for
 * @param movements those of stock until the last of the orders
 */
public record BookProjection(BookView view, List<Order> orders, List<StockMovement> movements) {
    /** From what a {@link Ledger} has stored of a book. {@code stock} gives each item's units. */
    public static BookProjection of(
            BookId id,
            TermsTable terms,
            BookState state,
            List<PastRequest> history,
            List<OpenRequest> open,
            ToLongFunction<String> stock,
            Map<String, Sales> sales,
            long nowMillis,
            int mostOrders) {
        Function<String, Shelf> shelves = item -> {
            long units = stock.applyAsLong(item);
            return units == 0
                    ? Shelf.EMPTY
                    : Shelf.EMPTY.plus(new Shelf.Batch(units, Shelf.UNDATED, Origin.NONE, false));
        };
        return of(id, terms, state, history, open, new Stocked(shelves, sales, LeadTimes.NONE), nowMillis, mostOrders);
    }

    /** The same for stock that knows when it reaches the shelf. */
    public static BookProjection of(
            BookId id,
            TermsTable terms,
            BookState state,
            List<PastRequest> history,
            List<OpenRequest> open,
            Stocked stocked,
            long nowMillis,
            int mostOrders) {
        MemoryLedger ledger = withStock(stocked.shelves());
        ledger.lines().noteLeadTimes(id, stocked.leadTimes());
        ledger.save(id, state);
        stocked.sales().forEach((item, own) -> ledger.sell(id, item, own));
        history.forEach(past -> ledger.observe(id, past));
        Usage usage = new Usage();
        Book book = new Book(id, terms.forBook(id), ledger, usage, Engine::policyOf);
        book.restore(open);
        book.advance(nowMillis);
        long atMillis = book.clockMillis();
        Exact spilled = Exact.ZERO;
        List<BookView.Cup> cups = new ArrayList<>();
        for (ItemCup cup : book.cups().stream().sorted(ItemCup.BY_MATURITY).toList()) {
            Exact beyond = cup.spilledAt(atMillis);
            spilled = beyond.signum() > 0 ? spilled.plus(beyond) : spilled;
            cups.add(new BookView.Cup(
                    cup.item,
                    Money.amount(beyond.plus(cup.terms.cupCapacity)),
                    Money.amount(cup.terms.cupCapacity),
                    cup.requests(),
                    cup.units(),
                    cup.overdueAt(atMillis).units(),
                    cup.maturesMillis() > Times.MAX_MILLIS ? Times.NEVER : cup.maturesMillis()));
        }

        while (ledger.orders.isEmpty() || (ledger.orders.size() < mostOrders && usage.requests() > 0)) {
            long wakeMillis = book.nextWakeMillis();
            if (wakeMillis == Times.NEVER) {
                break;
            }
            book.wake(wakeMillis, wakeMillis);
        }
        BookView view = new BookView(
                atMillis,
                book.terms().policy,
                Money.amount(spilled),
                Money.amount(book.terms().policy == PolicyName.SINGLE_ITEM ? 0 : book.terms().jointCostMicros),
                cups,
                state,
                ledger.orders.isEmpty() ? null : ledger.orders.get(0));
        return new BookProjection(view, List.copyOf(ledger.orders), List.copyOf(ledger.movements));
    }

    private static MemoryLedger withStock(Function<String, Shelf> stored) {
        return new MemoryLedger() {
            @Override
            public Shelf shelf(BookId book, String item) {
                Shelf moved = super.shelf(book, item);
                return moved.movements() > 0 ? moved : stored.apply(item);
            }
        };
    }
}
