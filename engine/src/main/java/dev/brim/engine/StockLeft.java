package dev.brim.engine;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An item's stock at the end of a history. Buying too much must not look free, so it is charged for.
 *
 * @param holding what these units cost from when they came in until the book's last request was due
 */
public record StockLeft(BookId book, String item, long units, BigDecimal holding) {
    /** The items that have some left after a plan's movements, in the order of those. */
    public static List<StockLeft> after(List<StockMovement> movements, List<Request> requests, TermsTable table) {
        Map<Map.Entry<BookId, String>, Shelf> shelves = new LinkedHashMap<>();
        Map<BookId, BookTerms> terms = new HashMap<>();
        for (StockMovement moved : movements) {
            ItemTerms own = terms.computeIfAbsent(moved.book(), table::forBook).of(moved.item());
            Origin origin = moved.units() <= 0 || moved.orderId().isEmpty()
                    ? Origin.NONE
                    : Origin.of(moved.orderId(), moved.atMillis(), own);
            shelves.compute(
                    Map.entry(moved.book(), moved.item()),
                    (key, shelf) -> (shelf == null ? Shelf.EMPTY : shelf).after(moved, origin));
        }
        shelves.values().removeIf(shelf -> shelf.units() == 0);
        Map<BookId, Long> lastDueMillis = new HashMap<>();
        for (Request request : requests) {
            BookTerms own = terms.get(request.book());
            if (own != null && request.quantity() > 0) {
                lastDueMillis.merge(
                        request.book(),
                        own.of(request.item()).pricedFromMillis(request.arrivalMillis(), request.deadlineMillis()),
                        Math::max);
            }
        }
        List<StockLeft> left = new ArrayList<>();
        shelves.forEach((key, shelf) -> {
            Long endMillis = lastDueMillis.get(key.getKey());
            Exact holding = endMillis == null
                    ? Exact.ZERO
                    : shelf.holding(
                            shelf.units(),
                            "",
                            requireNonNull(terms.get(key.getKey())).of(key.getValue()),
                            endMillis);
            left.add(new StockLeft(key.getKey(), key.getValue(), shelf.units(), Money.amount(holding)));
        });
        return left;
    }
}
