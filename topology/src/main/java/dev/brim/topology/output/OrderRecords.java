package dev.brim.topology.output;

import dev.brim.avro.LineForecast;
import dev.brim.avro.LinePriceBreak;
import dev.brim.avro.OrderAllocation;
import dev.brim.avro.OrderCosts;
import dev.brim.avro.OrderLine;
import dev.brim.avro.OrderReason;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.Costs;
import dev.brim.engine.LineDetails;
import dev.brim.engine.Order;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the records of the orders topic. */
public final class OrderRecords {
    private OrderRecords() {}

    public static ReplenishmentOrder of(Order order, int part, int parts) {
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
            Order.Forecast forecast = line.forecast();
            lines.add(withDetails(
                    line,
                    new OrderLine(
                            line.item(),
                            line.quantity(),
                            allocations,
                            forecast == null
                                    ? null
                                    : new LineForecast(
                                            forecast.units(), Instant.ofEpochMilli(forecast.untilMillis())))));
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
                parts,
                order.fee().signum() == 0 ? null : text(order.fee()),
                order.value() == null ? null : text(order.value()),
                nullIfEmpty(order.currency()));
    }

    /** Null for a line of an earlier release. */
    public static @Nullable LineDetails details(OrderLine line) {
        LinePriceBreak reached = line.getPriceBreak();
        return line.getExpected() == null
                ? null
                : new LineDetails(
                        line.getExpected().toEpochMilli(),
                        line.getUnitPrice() == null ? null : amount(line.getUnitPrice()),
                        Objects.requireNonNullElse(line.getPackSize(), 1L),
                        Objects.requireNonNullElse(line.getSupplierItem(), ""),
                        Objects.requireNonNullElse(line.getItemName(), ""),
                        Objects.requireNonNullElse(line.getUnit(), ""),
                        reached == null
                                ? null
                                : new LineDetails.Break(
                                        reached.getAdded(), reached.getQuantity(), amount(reached.getSaving())));
    }

    private static OrderLine withDetails(Order.Line line, OrderLine record) {
        LineDetails details = line.details();
        if (details != null) {
            BigDecimal price = details.unitPrice();
            BigDecimal amount = line.amount();
            LineDetails.Break reached = details.priceBreak();
            record.setUnitPrice(price == null ? null : text(price));
            record.setAmount(amount == null ? null : text(amount));
            record.setExpected(Instant.ofEpochMilli(details.expectedMillis()));
            record.setSupplierItem(nullIfEmpty(details.supplierItem()));
            record.setItemName(nullIfEmpty(details.itemName()));
            record.setUnit(nullIfEmpty(details.unit()));
            record.setPackSize(details.packSize() == 1 ? null : details.packSize());
            record.setPriceBreak(
                    reached == null
                            ? null
                            : new LinePriceBreak(reached.addedUnits(), reached.quantity(), text(reached.saving())));
        }
        return record;
    }

    private static @Nullable String nullIfEmpty(String name) {
        return name.isEmpty() ? null : name;
    }

    static String text(BigDecimal amount) {
        return amount.stripTrailingZeros().toPlainString();
    }

    /** With the six places that the engine has. */
    public static BigDecimal amount(String text) {
        return new BigDecimal(text).add(Costs.ZERO.total());
    }
}
