package dev.brim.app.api;

import dev.brim.app.api.answers.Json;
import dev.brim.app.api.answers.OrderAnswers;
import dev.brim.app.text.BreakUnits;
import dev.brim.app.text.OrderFormat;
import dev.brim.engine.Costs;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an order and each of its lines costs, and why, in figures. */
final class OrderFigures {
    private static final int MAX_ALLOCATIONS_PER_LINE = 50;

    /** Sums in floating point may be out by this share, and by a cent. */
    private static final double ROUNDING = 1e-9;

    private static final double CENT = 0.01;

    /** The units of a line that have one reason, and are all early or all due. */
    private record Kind(Reason reason, boolean isEarly) {}

    private final Order order;
    private final BookTerms terms;

    /** False if the terms have changed since the order was placed, or if its units were priced from their deadlines. */
    private final boolean addsUp;

    OrderFigures(Order order, BookTerms terms) {
        this.order = order;
        this.terms = terms;
        double cost = 0;
        for (Order.Line line : order.lines()) {
            ItemTerms own = terms.of(line.item());
            cost += Money.amount(own.itemCostMicros).doubleValue() + cost(line.allocations(), own);
        }
        double stated = order.costs().total().subtract(order.costs().joint()).doubleValue();
        addsUp = Math.abs(cost - stated) <= CENT + ROUNDING * stated;
    }

    static OrderAnswers.Costs costs(Costs costs) {
        return new OrderAnswers.Costs(costs.joint(), costs.item(), costs.holding(), costs.backlog(), costs.total());
    }

    static long units(Order order) {
        return order.lines().stream().mapToLong(Order.Line::quantity).sum();
    }

    /** The order with some of its lines. */
    OrderAnswers.Contents contents(Stream<Order.Line> lines) {
        return new OrderAnswers.Contents(
                Json.time(order.placedAtMillis()),
                order.policy().label(),
                order.lines().size(),
                units(order),
                order.fee(),
                order.value(),
                costs(order.costs()),
                lines.map(this::line).toList());
    }

    OrderAnswers.Line line(Order.Line line) {
        ItemTerms own = terms.of(line.item());
        List<OrderAnswers.LinePart> parts = new ArrayList<>();
        BreakUnits all = BreakUnits.of(line);
        all.others().stream()
                .collect(Collectors.groupingBy(this::kindOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, units) -> parts.add(part(OrderFormat.words(kind.reason()), units, own, false)));
        if (!all.added().isEmpty()) {
            parts.add(part(all.words(), all.added(), own, true));
        }
        Order.Forecast forecast = line.forecast();
        return new OrderAnswers.Line(
                line.item(),
                line.quantity(),
                OrderFormat.words(line),
                line.allocations().size(),
                line.details() == null ? null : line.details().unitPrice(),
                line.amount(),
                addsUp ? Money.amount(own.itemCostMicros) : null,
                parts,
                forecast == null
                        ? null
                        : new OrderAnswers.Expected(forecast.units(), Json.time(forecast.untilMillis())),
                line.allocations().stream()
                        .limit(MAX_ALLOCATIONS_PER_LINE)
                        .map(part -> new OrderAnswers.Allocation(
                                part.requestId(),
                                part.quantity(),
                                Json.time(part.dueMillis()),
                                part.reason().name(),
                                OrderFormat.words(part.reason())))
                        .toList());
    }

    private Kind kindOf(Order.Allocation part) {
        return new Kind(part.reason(), part.dueMillis() > order.placedAtMillis());
    }

    private OrderAnswers.LinePart part(String why, List<Order.Allocation> units, ItemTerms own, boolean isForBreak) {
        Kind kind = kindOf(units.get(0));
        return new OrderAnswers.LinePart(
                kind.reason().name(),
                why,
                kind.isEarly(),
                units.stream().mapToLong(Order.Allocation::quantity).sum(),
                Json.time(units.stream()
                        .mapToLong(Order.Allocation::dueMillis)
                        .min()
                        .orElseThrow()),
                addsUp ? BigDecimal.valueOf(cost(units, own)).setScale(6, RoundingMode.HALF_UP) : null,
                isForBreak);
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
