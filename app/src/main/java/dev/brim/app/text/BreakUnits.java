package dev.brim.app.text;

import dev.brim.engine.LineDetails;
import dev.brim.engine.Order;
import java.util.ArrayList;
import java.util.List;

/**
 * A line's allocations, with those that were added to reach a price break apart from the others.
 *
 * @param words continues the number of added units; empty if there are none
 */
public record BreakUnits(List<Order.Allocation> others, List<Order.Allocation> added, String words) {
    /** The added units are the line's last. */
    public static BreakUnits of(Order.Line line) {
        LineDetails details = line.details();
        LineDetails.Break reached = details == null ? null : details.priceBreak();
        if (reached == null) {
            return new BreakUnits(line.allocations(), List.of(), "");
        }
        List<Order.Allocation> others = new ArrayList<>();
        List<Order.Allocation> added = new ArrayList<>();
        long left = line.quantity() - reached.addedUnits();
        for (Order.Allocation part : line.allocations()) {
            long own = Math.max(0, Math.min(left, part.quantity()));
            left -= own;
            if (own > 0) {
                others.add(new Order.Allocation(part.requestId(), own, part.dueMillis(), part.reason()));
            }
            if (own < part.quantity()) {
                added.add(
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
