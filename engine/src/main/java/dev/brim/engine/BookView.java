package dev.brim.engine;

import dev.brim.engine.stock.Sales;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A book at one moment, worked out on a copy so that looking at it cannot disturb the engine that owns it.
 *
 * @param cups in the order in which they mature
 * @param nextOrder what the book will order if nothing arrives but the sales that it expects; null if that is nothing, or not before the year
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
        return BookProjection.of(id, terms, state, history, open, stock, sales, nowMillis, 1)
                .view();
    }
}
