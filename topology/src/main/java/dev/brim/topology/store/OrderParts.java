package dev.brim.topology.store;

import dev.brim.engine.Names;
import dev.brim.engine.Order;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An order as parts that each fit in one record, on the orders topic and in the changelog. */
public final class OrderParts {
    /** Well under Kafka's default of 1 MB, for the topic and for the changelog. */
    private static final int MAX_PART_BYTES = 700_000;

    private static final int FRAME_BYTES = 40;

    private OrderParts() {}

    public static Order join(List<Order> parts) {
        Map<String, Order.Line> lines = new LinkedHashMap<>();
        for (Order part : parts) {
            part.lines()
                    .forEach(line -> lines.computeIfAbsent(
                                    line.item(), item -> new Order.Line(item, new ArrayList<>(), line.forecast()))
                            .allocations()
                            .addAll(line.allocations()));
        }
        return withLines(parts.get(0), List.copyOf(lines.values()));
    }

    /** Cuts an order into parts that each fit in a record, whatever the characters in its names. */
    static List<Order> split(Order order) {
        List<Order> parts = new ArrayList<>(1);
        List<Order.Line> lines = new ArrayList<>();
        int bytes = 0;
        for (Order.Line line : order.lines()) {
            List<Order.Allocation> allocations = line.allocations();
            int from = 0;
            bytes += mostBytes(line.item());
            for (int i = 0; i < allocations.size(); i++) {
                if (bytes > MAX_PART_BYTES) {
                    if (i > from) {
                        lines.add(new Order.Line(line.item(), allocations.subList(from, i), line.forecast()));
                    }
                    parts.add(withLines(order, lines));
                    lines = new ArrayList<>();
                    from = i;
                    bytes = mostBytes(line.item());
                }
                bytes += mostBytes(allocations.get(i).requestId());
            }
            lines.add(
                    from == 0
                            ? line
                            : new Order.Line(
                                    line.item(), allocations.subList(from, allocations.size()), line.forecast()));
        }
        parts.add(withLines(order, lines));
        return parts;
    }

    private static int mostBytes(String name) {
        return FRAME_BYTES + Math.min(3 * name.length(), Names.MAX_BYTES);
    }

    private static Order withLines(Order order, List<Order.Line> lines) {
        return new Order(
                order.id(),
                order.book(),
                order.placedAtMillis(),
                order.policy(),
                lines,
                order.costs(),
                order.fee(),
                order.value());
    }
}
