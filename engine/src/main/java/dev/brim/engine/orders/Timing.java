package dev.brim.engine.orders;

import dev.brim.engine.Order;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;

/**
 * What an order fixes for one of its allocations, so that other terms later do not move it.
 *
 * @param expectedMillis when its line is expected
 * @param neededMillis when its units leave the shelf; {@link Times#NEVER} for those that go into stock
 */
public record Timing(long expectedMillis, long neededMillis) {
    /** For an order that has none stored: one of an earlier release, or one with no lead time. */
    static Timing assumed(Order order, Order.Allocation part, ItemTerms terms) {
        long spareMillis = terms.stock == StockRule.OFF ? order.placedAtMillis() : Times.NEVER;
        return new Timing(
                Origin.of(order.id(), order.placedAtMillis(), terms).arrivesMillis(),
                part.requestId().isEmpty() ? spareMillis : terms.deliveryMillis(part.dueMillis()));
    }
}
