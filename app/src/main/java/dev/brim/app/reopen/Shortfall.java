package dev.brim.app.reopen;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.http.ServiceClient;
import dev.brim.engine.BookId;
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
public record Shortfall(String orderId, BookId book, String item, String requestId, long units) {
    /** The units that are missing from a line. What came serves the most urgent first, so the spare ones are missed first. */
    public static List<Shortfall> of(Order order, Order.Line line, long missing) {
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
                shortfalls.add(new Shortfall(order.id(), order.book(), line.item(), part.getKey(), units));
            }
            left -= units;
        }
        return shortfalls;
    }

    /** What has been reported missing of a request from one of its orders. */
    static Shortfall reported(ServiceClient client, String orderId, Request request) {
        Shortfall none = new Shortfall(orderId, request.book(), request.item(), request.id(), 0);
        return new Shortfall(orderId, request.book(), request.item(), request.id(), none.reportedBefore(client));
    }

    /** The id of the request for these units. For spare ones, that is for what others have drawn of them. */
    String id() {
        String opening = Request.REOPENED + orderId + "-";
        if (requestId.isEmpty()) {
            return opening + "drawn-" + Names.hash(item);
        }
        boolean fits = !requestId.startsWith(Request.REOPENED)
                && (opening + requestId).getBytes(UTF_8).length <= Names.MAX_BYTES;
        return opening + (fits ? requestId : Names.hash(requestId));
    }

    /** A request for nothing, whose revision says how many are missing. The service keeps it for longer than the order. */
    Request note(long nowMillis) {
        return new Request(book, noteId(), item, 0, nowMillis, nowMillis, Math.toIntExact(units));
    }

    long reportedBefore(ServiceClient client) {
        return client.request(book.retailer(), noteId())
                .map(note -> note.request().revision())
                .orElse(0);
    }

    private String noteId() {
        return Request.REOPENED + "note-" + Names.hash(id());
    }
}
