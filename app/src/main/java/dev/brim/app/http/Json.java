package dev.brim.app.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.text.OrderFormat;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Costs;
import dev.brim.engine.LineDetails;
import dev.brim.engine.Order;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pieces that several answers share. Money is a decimal string, as it is in the orders topic. */
final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper();

    private static final int MAX_ALLOCATIONS_PER_LINE = 50;

    private Json() {}

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static <T> Predicate<T> by(Function<T, String> name, Predicate<String> test) {
        return value -> test.test(name.apply(value));
    }

    static String money(BigDecimal amount) {
        return amount.stripTrailingZeros().toPlainString();
    }

    /** Null for never. */
    static @Nullable String time(long millis) {
        return millis == Times.NEVER ? null : Text.time(millis);
    }

    static ObjectNode book(BookId book) {
        return object().put("retailer", book.retailer()).put("supplier", book.supplier());
    }

    static ObjectNode costs(Costs costs) {
        return object().put("joint", money(costs.joint()))
                .put("item", money(costs.item()))
                .put("holding", money(costs.holding()))
                .put("backlog", money(costs.backlog()))
                .put("total", money(costs.total()));
    }

    static ObjectNode allocation(Order.Allocation part) {
        return object().put("request_id", part.requestId())
                .put("quantity", part.quantity())
                .put("due", Text.time(part.dueMillis()))
                .put("reason", part.reason().name())
                .put("why", OrderFormat.words(part.reason()));
    }

    /** An order with some of its lines. */
    static ObjectNode order(Order order, Stream<Order.Line> lines, TermsTable terms) {
        LineFigures figures = new LineFigures(order, terms);
        ObjectNode node = object().put("order_id", order.id())
                .put("placed_at", Text.time(order.placedAtMillis()))
                .put("policy", order.policy().label())
                .put("line_count", order.lines().size())
                .put(
                        "units",
                        order.lines().stream().mapToLong(Order.Line::quantity).sum());
        node.put("fee", money(order.fee()))
                .put("value", order.value() == null ? null : money(order.value()))
                .set("costs", costs(order.costs()));
        ArrayNode shown = node.putArray("lines");
        lines.forEach(line -> {
            ObjectNode entry = shown.addObject()
                    .put("item", line.item())
                    .put("quantity", line.quantity())
                    .put("why", OrderFormat.words(line))
                    .put("allocation_count", line.allocations().size());
            LineDetails details = line.details();
            BigDecimal price = details == null ? null : details.unitPrice();
            BigDecimal amount = line.amount();
            entry.put("unit_price", price == null ? null : money(price))
                    .put("amount", amount == null ? null : money(amount));
            figures.addTo(entry, line);
            Order.Forecast forecast = line.forecast();
            entry.set(
                    "forecast",
                    forecast == null
                            ? null
                            : object().put("units", forecast.units()).put("until", Text.time(forecast.untilMillis())));
            entry.putArray("allocations")
                    .addAll(line.allocations().stream()
                            .limit(MAX_ALLOCATIONS_PER_LINE)
                            .map(Json::allocation)
                            .toList());
        });
        return node;
    }
}
