package dev.brim.topology.store;

import dev.brim.engine.LineDetails;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** An order as parts that each fit in one record, on the orders topic and in the changelog. */
public final class OrderParts {
    /** The most that a part takes as a record. Kafka's default limit is a little over 1 MB. */
    private static final int MAX_RECORD_BYTES = 900_000;

    /** A first cut goes by weight, which is a guess at the bytes that needs no encoding. */
    private static final int MAX_WEIGHT = 700_000;

    private static final int ENTRY_WEIGHT = 40;

    /** No format takes ten bytes for one of weight, so a part this light is not measured. */
    private static final int SAFE_WEIGHT = MAX_RECORD_BYTES / 10;

    private OrderParts() {}

    public static Order join(List<Order> parts) {
        Map<String, Order.Line> lines = new LinkedHashMap<>();
        for (Order part : parts) {
            part.lines()
                    .forEach(line -> lines.computeIfAbsent(line.item(), item -> line.with(new ArrayList<>()))
                            .allocations()
                            .addAll(line.allocations()));
        }
        return parts.get(0).with(List.copyOf(lines.values()));
    }

    /** Cuts an order into parts that each fit in a record, by the size that they really have once they are encoded. */
    static List<Order> split(Order order, ToIntFunction<Order> encodedBytes) {
        return isLight(order) ? List.of(order) : fit(order, MAX_WEIGHT, encodedBytes);
    }

    private static List<Order> fit(Order order, int weight, ToIntFunction<Order> encodedBytes) {
        return cut(order, weight).stream()
                .flatMap(part -> weight <= SAFE_WEIGHT || encodedBytes.applyAsInt(part) <= MAX_RECORD_BYTES
                        ? Stream.of(part)
                        : fit(part, weight / 2, encodedBytes).stream())
                .toList();
    }

    private static List<Order> cut(Order order, int maxWeight) {
        List<Order> parts = new ArrayList<>(1);
        List<Order.Line> lines = new ArrayList<>();
        int weight = 0;
        for (Order.Line line : order.lines()) {
            List<Order.Allocation> allocations = line.allocations();
            int from = 0;
            weight += weightOf(line);
            for (int i = 0; i < allocations.size(); i++) {
                if (weight > maxWeight) {
                    if (i > from) {
                        lines.add(line.with(allocations.subList(from, i)));
                    }
                    parts.add(order.with(lines));
                    lines = new ArrayList<>();
                    from = i;
                    weight = weightOf(line);
                }
                weight += weightOf(allocations.get(i).requestId());
            }
            lines.add(from == 0 ? line : line.with(allocations.subList(from, allocations.size())));
        }
        parts.add(order.with(lines));
        return parts;
    }

    private static boolean isLight(Order order) {
        long weight = 0;
        for (Order.Line line : order.lines()) {
            weight += weightOf(line);
            for (int i = 0; i < line.allocations().size() && weight <= SAFE_WEIGHT; i++) {
                weight += weightOf(line.allocations().get(i).requestId());
            }
        }
        return weight <= SAFE_WEIGHT;
    }

    private static int weightOf(String name) {
        return ENTRY_WEIGHT + Math.min(3 * name.length(), Names.MAX_BYTES);
    }

    private static int weightOf(Order.Line line) {
        LineDetails details = line.details();
        return weightOf(line.item())
                + (details == null || !details.describesGoods()
                        ? 0
                        : weightOf(details.supplierItem()) + weightOf(details.itemName()) + weightOf(details.unit()));
    }
}
