package dev.brim.app.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.text.BreakUnits;
import dev.brim.app.text.OrderFormat;
import dev.brim.app.text.Text;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.TermsTable;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** What each line of an order costs, and why, in figures. */
final class LineFigures {
    /** Sums in floating point may be out by this share, and by a cent. */
    private static final double ROUNDING = 1e-9;

    private static final double CENT = 0.01;

    /** The units of a line that have one reason, and are all early or all due. */
    private record Kind(Reason reason, boolean isEarly) {}

    private final Order order;
    private final BookTerms terms;

    /** False if the terms have changed since the order was placed, or if its units were priced from their deadlines. */
    private final boolean addsUp;

    LineFigures(Order order, TermsTable table) {
        this.order = order;
        terms = new BookTerms(table, order.book());
        double cost = 0;
        for (Order.Line line : order.lines()) {
            ItemTerms own = terms.of(line.item());
            cost += Money.amount(own.itemCostMicros).doubleValue() + cost(line.allocations(), own);
        }
        double stated = order.costs().total().subtract(order.costs().joint()).doubleValue();
        addsUp = Math.abs(cost - stated) <= CENT + ROUNDING * stated;
    }

    void addTo(ObjectNode entry, Order.Line line) {
        ItemTerms own = terms.of(line.item());
        entry.put("item_cost", addsUp ? Json.money(Money.amount(own.itemCostMicros)) : null);
        ArrayNode parts = entry.putArray("parts");
        BreakUnits all = BreakUnits.of(line);
        all.others().stream()
                .collect(Collectors.groupingBy(this::kindOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, units) -> addPart(parts, kind, OrderFormat.words(kind.reason()), units, own)
                        .put("for_price_break", false));
        if (!all.added().isEmpty()) {
            addPart(parts, kindOf(all.added().get(0)), all.words(), all.added(), own)
                    .put("for_price_break", true);
        }
    }

    private Kind kindOf(Order.Allocation part) {
        return new Kind(part.reason(), part.dueMillis() > order.placedAtMillis());
    }

    private ObjectNode addPart(ArrayNode parts, Kind kind, String why, List<Order.Allocation> units, ItemTerms own) {
        long firstMillis =
                units.stream().mapToLong(Order.Allocation::dueMillis).min().orElseThrow();
        return parts.addObject()
                .put("reason", kind.reason().name())
                .put("why", why)
                .put("early", kind.isEarly())
                .put(
                        "quantity",
                        units.stream().mapToLong(Order.Allocation::quantity).sum())
                .put("first_due", Text.time(firstMillis))
                .put(
                        "cost",
                        addsUp
                                ? Json.money(
                                        BigDecimal.valueOf(cost(units, own)).setScale(6, RoundingMode.HALF_UP))
                                : null);
    }

    private double cost(List<Order.Allocation> parts, ItemTerms own) {
        return parts.stream()
                .mapToDouble(part -> {
                    long earlyMillis = part.dueMillis() - order.placedAtMillis();
                    return part.quantity()
                            * (earlyMillis > 0 ? own.holding : own.backlog).estimate((double) Math.abs(earlyMillis));
                })
                .sum();
    }
}
