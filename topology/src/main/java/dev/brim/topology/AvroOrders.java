package dev.brim.topology;

import dev.brim.avro.OrderAllocation;
import dev.brim.avro.OrderCosts;
import dev.brim.avro.OrderLine;
import dev.brim.avro.OrderReason;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.BookId;
import dev.brim.engine.Costs;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Converts between the engine's orders and the records on the orders topic. */
public final class AvroOrders {
    /** Well under Kafka's default of 1 MB, for the topic and for the changelog. */
    private static final int MAX_PART_BYTES = 700_000;

    private static final int FRAME_BYTES = 40;

    private AvroOrders() {}

    /** One order from all of its parts, in order. */
    public static Order join(List<Order> parts) {
        Map<String, List<Order.Allocation>> lines = new LinkedHashMap<>();
        for (Order part : parts) {
            part.lines()
                    .forEach(line -> lines.computeIfAbsent(line.item(), item -> new ArrayList<>())
                            .addAll(line.allocations()));
        }
        return withLines(
                parts.get(0),
                lines.entrySet().stream()
                        .map(line -> new Order.Line(line.getKey(), line.getValue()))
                        .toList());
    }

    /**
     * One record as an order with that part's lines.
     *
     * @throws IllegalArgumentException for a reason or policy that is newer than this version
     */
    public static Order fromAvro(ReplenishmentOrder record) {
        List<Order.Line> lines = new ArrayList<>();
        for (OrderLine line : record.getLines()) {
            lines.add(new Order.Line(
                    line.getItem(),
                    line.getAllocations().stream()
                            .map(part -> new Order.Allocation(
                                    part.getRequestId(),
                                    part.getQuantity(),
                                    part.getDue().toEpochMilli(),
                                    Reason.valueOf(part.getReason().name())))
                            .toList()));
        }
        OrderCosts costs = record.getCosts();
        return new Order(
                record.getOrderId(),
                new BookId(record.getRetailer(), record.getSupplier()),
                record.getPlacedAt().toEpochMilli(),
                PolicyName.parse(record.getPolicy()),
                lines,
                new Costs(
                        amount(costs.getJoint()),
                        amount(costs.getItem()),
                        amount(costs.getHolding()),
                        amount(costs.getBacklog())));
    }

    static ReplenishmentOrder toAvro(Order order, int part, int parts) {
        List<OrderLine> lines = new ArrayList<>(order.lines().size());
        for (Order.Line line : order.lines()) {
            List<OrderAllocation> allocations =
                    new ArrayList<>(line.allocations().size());
            for (Order.Allocation allocation : line.allocations()) {
                allocations.add(new OrderAllocation(
                        allocation.requestId(),
                        allocation.quantity(),
                        Instant.ofEpochMilli(allocation.dueMillis()),
                        OrderReason.valueOf(allocation.reason().name())));
            }
            lines.add(new OrderLine(line.item(), line.quantity(), allocations));
        }
        Costs costs = order.costs();
        return new ReplenishmentOrder(
                order.id(),
                order.book().retailer(),
                order.book().supplier(),
                Instant.ofEpochMilli(order.placedAtMillis()),
                order.policy().label(),
                lines,
                new OrderCosts(
                        text(costs.joint()),
                        text(costs.item()),
                        text(costs.holding()),
                        text(costs.backlog()),
                        text(costs.total())),
                part,
                parts);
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
                        lines.add(new Order.Line(line.item(), allocations.subList(from, i)));
                    }
                    parts.add(withLines(order, lines));
                    lines = new ArrayList<>();
                    from = i;
                    bytes = mostBytes(line.item());
                }
                bytes += mostBytes(allocations.get(i).requestId());
            }
            lines.add(from == 0 ? line : new Order.Line(line.item(), allocations.subList(from, allocations.size())));
        }
        parts.add(withLines(order, lines));
        return parts;
    }

    private static int mostBytes(String name) {
        return FRAME_BYTES + Math.min(3 * name.length(), Names.MAX_BYTES);
    }

    private static Order withLines(Order order, List<Order.Line> lines) {
        return new Order(order.id(), order.book(), order.placedAtMillis(), order.policy(), lines, order.costs());
    }

    private static String text(BigDecimal amount) {
        return amount.stripTrailingZeros().toPlainString();
    }

    private static BigDecimal amount(String text) {
        return new BigDecimal(text).add(Costs.ZERO.total());
    }
}
