package dev.brim.engine;

import dev.brim.engine.book.Book;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.Rehearsal;
import dev.brim.engine.book.Stocked;
import dev.brim.engine.demand.EmptyDays;
import dev.brim.engine.demand.Hours;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.demand.OlderSales;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * What a book will do if nothing arrives but the sales that it expects, worked out on a copy. It is the service's own seam.
 *
 * @param orders any proposals, as if they were approved now; the next one, and those that follow while requests are open, up to the number that was asked for
 * @param movements those of stock until the last of the orders
 */
public record BookProjection(BookView view, List<Order> orders, List<StockMovement> movements) {
    /** Sales are expected for no longer than this. */
    private static final long SELLING_MILLIS = 365 * Times.DAY_MILLIS;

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
        Map<String, Memory> memories = new HashMap<>();
        sales.forEach((item, own) -> memories.put(item, new Memory(own, Hours.NONE, OlderSales.NONE, EmptyDays.NONE)));
        return of(
                id,
                terms,
                state,
                history,
                open,
                new Stocked(shelves, visitor -> {}, memories, List.of(), LeadTimes.NONE),
                nowMillis,
                mostOrders);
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
        Rehearsal copy =
                new Rehearsal(id, terms.forBook(id), state, history, open, stocked, nowMillis, Engine::policyOf);
        Book book = copy.book;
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

        copy.approveAll();
        int proposed = copy.orderCount();
        boolean goesOn = true;
        while (goesOn
                && (copy.orderCount() == proposed
                        || (copy.orderCount() < proposed + mostOrders
                                && !open.isEmpty()
                                && copy.usage.requests() > 0))) {
            goesOn = copy.step(Times.NEVER, atMillis + SELLING_MILLIS);
        }
        List<Order> orders = copy.orders();
        BookView view = new BookView(
                atMillis,
                book.terms().policy,
                Money.amount(spilled),
                Money.amount(book.terms().policy == PolicyName.SINGLE_ITEM ? 0 : book.terms().jointCostMicros),
                cups,
                state,
                orders.size() == proposed ? null : orders.get(proposed));
        return new BookProjection(view, orders, copy.movements());
    }
}
