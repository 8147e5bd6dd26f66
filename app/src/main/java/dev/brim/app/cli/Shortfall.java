package dev.brim.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Some units of an order that did not come, all of one item and for one request.
 *
 * @param requestId empty for surplus and forecasts
 */
record Shortfall(Order order, String item, String requestId, long units) {
    /** The units that are missing from a line. What came serves the most urgent first, so the spare ones are missed first. */
    static List<Shortfall> of(Order order, Order.Line line, long missing) {
        Map<String, Long> byRequest = new LinkedHashMap<>();
        line.allocations().stream()
                .sorted(Comparator.comparing(
                                (Order.Allocation part) -> part.requestId().isEmpty())
                        .thenComparingLong(Order.Allocation::dueMillis)
                        .thenComparing(Order.Allocation::requestId)
                        .reversed())
                .forEach(part -> byRequest.merge(part.requestId(), part.quantity(), Long::sum));
        List<Shortfall> shortfalls = new ArrayList<>();
        long left = missing;
        for (Map.Entry<String, Long> part : byRequest.entrySet()) {
            long units = Math.min(left, part.getValue());
            if (units > 0) {
                shortfalls.add(new Shortfall(order, line.item(), part.getKey(), units));
            }
            left -= units;
        }
        return shortfalls;
    }

    /** The same whenever these units are reopened, which is what makes it happen once. */
    String id() {
        String opening = Request.REOPENED + order.id() + "-";
        if (requestId.isEmpty()) {
            return opening + "spare-" + Names.hash(item);
        }
        boolean fits = !requestId.startsWith(Request.REOPENED)
                && (opening + requestId).getBytes(UTF_8).length <= Names.MAX_BYTES;
        return opening + (fits ? requestId : Names.hash(requestId));
    }

    /** Its revision is its quantity, so that a larger shortfall replaces a smaller one and is never added to it. */
    Request request(long quantity, long nowMillis, long deadlineMillis) {
        return new Request(order.book(), id(), item, quantity, nowMillis, deadlineMillis, Math.toIntExact(quantity));
    }
}
