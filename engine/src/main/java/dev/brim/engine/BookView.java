package dev.brim.engine;

import dev.brim.engine.book.Book;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.MemoryLedger;
import dev.brim.engine.book.Usage;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A book at one moment, worked out on a copy so that looking at it cannot disturb the engine that owns it.
 *
 * @param cups in the order in which they mature
 * @param nextOrder what the book will order if nothing more arrives; null if that is nothing, or not before the year
 *     9999
 */
public record BookView(
        long nowMillis,
        PolicyName policy,
        BigDecimal jointLevel,
        BigDecimal jointCapacity,
        List<Cup> cups,
        BookState state,
        @Nullable Order nextOrder) {
    /**
     * One item's cup.
     *
     * @param level all the backlog cost gathered, of which whatever exceeds the capacity has spilled
     * @param maturesMillis when the item is or will be mature, or {@link Times#NEVER}
     */
    public record Cup(
            String item,
            BigDecimal level,
            BigDecimal capacity,
            long requests,
            long units,
            long overdueUnits,
            long maturesMillis) {}

    /** From what a {@link Ledger} has stored of a book. */
    public static BookView of(
            BookId id,
            TermsTable terms,
            BookState state,
            List<PastRequest> history,
            List<OpenRequest> open,
            long nowMillis) {
        return of(id, terms, state, history, open, item -> 0, Map.of(), nowMillis);
    }

    /** The same for a book with stock, of which {@code stock} gives each item's units. It is the service's own seam. */
    public static BookView of(
            BookId id,
            TermsTable terms,
            BookState state,
            List<PastRequest> history,
            List<OpenRequest> open,
            ToLongFunction<String> stock,
            Map<String, Sales> sales,
            long nowMillis) {
        MemoryLedger ledger = new MemoryLedger() {
            @Override
            public Shelf shelf(BookId book, String item) {
                Shelf moved = super.shelf(book, item);
                long units = moved.movements() > 0 ? 0 : stock.applyAsLong(item);
                return units == 0
                        ? moved
                        : new Shelf(List.of(new Shelf.Batch(units, Shelf.UNDATED, "")), 1, 0, List.of());
            }
        };
        ledger.save(id, state);
        sales.forEach((item, own) -> ledger.sell(id, item, own));
        history.forEach(past -> ledger.observe(id, past));
        Book book = new Book(id, terms.forBook(id), ledger, new Usage(), Engine::policyOf);
        book.restore(open);
        book.advance(nowMillis);
        long atMillis = book.clockMillis();
        Exact spilled = Exact.ZERO;
        List<Cup> cups = new ArrayList<>();
        for (ItemCup cup : book.cups().stream().sorted(ItemCup.BY_MATURITY).toList()) {
            Exact beyond = cup.spilledAt(atMillis);
            spilled = beyond.signum() > 0 ? spilled.plus(beyond) : spilled;
            cups.add(new Cup(
                    cup.item,
                    Money.amount(beyond.plus(cup.terms.cupCapacity)),
                    Money.amount(cup.terms.cupCapacity),
                    cup.requests(),
                    cup.units(),
                    cup.overdueAt(atMillis).units(),
                    cup.maturesMillis() > Times.MAX_MILLIS ? Times.NEVER : cup.maturesMillis()));
        }
        for (long wakeMillis = book.nextWakeMillis();
                ledger.orders.isEmpty() && wakeMillis != Times.NEVER;
                wakeMillis = book.nextWakeMillis()) {
            book.wake(wakeMillis, wakeMillis);
        }
        return new BookView(
                atMillis,
                book.terms().policy,
                Money.amount(spilled),
                Money.amount(book.terms().policy == PolicyName.SINGLE_ITEM ? 0 : book.terms().jointCostMicros),
                cups,
                state,
                ledger.orders.isEmpty() ? null : ledger.orders.get(0));
    }
}
