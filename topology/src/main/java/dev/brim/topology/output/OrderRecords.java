package dev.brim.topology.output;

import dev.brim.avro.LineForecast;
import dev.brim.avro.OrderAllocation;
import dev.brim.avro.OrderCosts;
import dev.brim.avro.OrderLine;
import dev.brim.avro.OrderReason;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.Costs;
import dev.brim.engine.Order;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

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
            lines.add(new OrderLine(
                    line.item(),
                    line.quantity(),
                    allocations,
                    forecast == null
                            ? null
                            : new LineForecast(forecast.units(), Instant.ofEpochMilli(forecast.untilMillis()))));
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
                order.value() == null ? null : text(order.value()));
    }

    static String text(BigDecimal amount) {
        return amount.stripTrailingZeros().toPlainString();
    }

    /** With the six places that the engine has. */
    public static BigDecimal amount(String text) {
        return new BigDecimal(text).add(Costs.ZERO.total());
    }
}
