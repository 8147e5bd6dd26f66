package dev.brim.topology;

import dev.brim.avro.LineForecast;
import dev.brim.avro.OrderCosts;
import dev.brim.avro.OrderLine;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.BookId;
import dev.brim.engine.Costs;
import dev.brim.engine.Order;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import dev.brim.topology.output.OrderRecords;
import dev.brim.topology.store.OrderParts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Converts between the engine's orders and the records on the orders topic. */
public final class AvroOrders {
    private AvroOrders() {}

    /** A whole order as one record, however large. */
    public static ReplenishmentOrder toAvro(Order order) {
        return OrderRecords.of(order, 1, 1);
    }

    /** One order from all of its parts, in order. */
    public static Order join(List<Order> parts) {
        return OrderParts.join(parts);
    }

    /**
     * One record as an order with that part's lines.
     *
     * @throws IllegalArgumentException for a reason or policy that is newer than this version
     */
    public static Order fromAvro(ReplenishmentOrder record) {
        List<Order.Line> lines = new ArrayList<>();
        for (OrderLine line : record.getLines()) {
            LineForecast forecast = line.getForecast();
            lines.add(new Order.Line(
                    line.getItem(),
                    line.getAllocations().stream()
                            .map(part -> new Order.Allocation(
                                    part.getRequestId(),
                                    part.getQuantity(),
                                    part.getDue().toEpochMilli(),
                                    Reason.valueOf(part.getReason().name())))
                            .toList(),
                    forecast == null
                            ? null
                            : new Order.Forecast(
                                    forecast.getUnits(), forecast.getUntil().toEpochMilli()),
                    OrderRecords.details(line)));
        }
        OrderCosts costs = record.getCosts();
        return new Order(
                record.getOrderId(),
                new BookId(record.getRetailer(), record.getSupplier()),
                record.getPlacedAt().toEpochMilli(),
                PolicyName.parse(record.getPolicy()),
                lines,
                new Costs(
                        OrderRecords.amount(costs.getJoint()),
                        OrderRecords.amount(costs.getItem()),
                        OrderRecords.amount(costs.getHolding()),
                        OrderRecords.amount(costs.getBacklog())),
                OrderRecords.amount(record.getFee() == null ? "0" : record.getFee()),
                record.getValue() == null ? null : OrderRecords.amount(record.getValue()),
                Objects.requireNonNullElse(record.getCurrency(), ""));
    }
}
