package dev.brim.app.text;

import dev.brim.engine.LineDetails;
import dev.brim.engine.Order;
import dev.brim.engine.supplier.Packs;
import java.util.ArrayList;
import java.util.List;

/**
 * A line's allocations, with those that were added to reach a price break apart from the others.
 *
 * @param words continues the number of added units; empty if there are none
 */
public record BreakUnits(List<Order.Allocation> others, List<Order.Allocation> added, String words) {
    /** The added units are the last before the break, in whole packs. */
    public static BreakUnits of(Order.Line line) {
        LineDetails details = line.details();
        LineDetails.Break reached = details == null ? null : details.priceBreak();
        if (details == null || reached == null) {
            return new BreakUnits(line.allocations(), List.of(), "");
        }
        List<Order.Allocation> others = new ArrayList<>();
        List<Order.Allocation> added = new ArrayList<>();
        long until = Packs.of(details.packSize(), 0).roundUp(reached.quantity());
        long before = 0;
        for (Order.Allocation part : line.allocations()) {
            long own = Math.max(
                    0, Math.min(until, before + part.quantity()) - Math.max(until - reached.addedUnits(), before));
            before += part.quantity();
            if (own > 0) {
                added.add(new Order.Allocation(part.requestId(), own, part.dueMillis(), part.reason()));
            }
            if (own < part.quantity()) {
                others.add(
                        new Order.Allocation(part.requestId(), part.quantity() - own, part.dueMillis(), part.reason()));
            }
        }
        return new BreakUnits(
                others,
                added,
                "more, to reach the price for " + reached.quantity() + ", which saves " + Text.money(reached.saving()));
    }

    public long addedUnits() {
        return added.stream().mapToLong(Order.Allocation::quantity).sum();
    }
}
