package dev.brim.app.cli.goods;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.kafka.Acknowledgements;
import dev.brim.app.kafka.KnownOrders;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.engine.orders.Answer;
import dev.brim.topology.output.Acknowledgement;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the service what it buys after a shortfall. A forecast may buy far more than was missing, or nothing. */
final class Rebuying {
    private static final String HINT =
            "`brim next` shows the next order, and `brim order-now` orders what is open at once.";
    private static final int MOST_NAMED = 5;
    private static final int ATTEMPTS = 20;
    private static final long PAUSE_NANOS = 100_000_000;

    private final String orderId;
    private final KnownOrders.Found order;
    private @Nullable ServiceClient client;
    private long ordersBefore;
    private long missingBefore;

    private Rebuying(String orderId, KnownOrders.Found order) {
        this.orderId = orderId;
        this.order = order;
    }

    /** To be called before the shortfall is sent. That goes through Kafka, and so needs no answer here. */
    static Rebuying watch(Supplier<ServiceClient> service, String orderId, KnownOrders.Found order) {
        Rebuying rebuying = new Rebuying(orderId, order);
        try {
            ServiceClient client = service.get();
            rebuying.ordersBefore = rebuying.latestOrders(client).path("total").asLong();
            rebuying.missingBefore = rebuying.missing(client);
            rebuying.client = client;
        } catch (FailureException e) {
            rebuying.client = null;
        }
        return rebuying;
    }

    List<String> sentences(Acknowledgements answer) {
        if (answer.remarks(Acknowledgement.Kind.DONE, Acknowledgement.Kind.UNKNOWN).stream()
                .noneMatch(remark ->
                        Answer.tellsOfShortfall(remark.acknowledgement().detail()))) {
            return List.of();
        }
        try {
            // Its stores show a commit a moment after Kafka does.
            for (int attempt = 0; client != null && attempt < ATTEMPTS; attempt++) {
                if (missing(client) > missingBefore) {
                    return Stream.concat(outlooks(client), Stream.of(HINT)).toList();
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
            return List.of(HINT);
        } catch (FailureException e) {
            return List.of(HINT);
        }
    }

    /** What is missing of an item that has been switched is no matter for this book. */
    private Stream<String> outlooks(ServiceClient service) {
        List<String> switched =
                service.find("deliveries", order.book(), Map.of("order_id", orderId, "limit", "1000")).stream()
                        .flatMap(page -> page.path("deliveries").valueStream())
                        .filter(line -> line.path("missing").asLong() > 0 && line.hasNonNull("switched_to"))
                        .map(line -> Text.quote(line.path("item").asText()) + " is now bought from "
                                + Text.quote(line.path("switched_to").asText()) + ", and so is what is missing of it.")
                        .toList();
        return switched.isEmpty()
                ? Stream.of(outlook(service))
                : switched.stream().limit(MOST_NAMED);
    }

    /** The next order is read first, so that one which is placed meanwhile is not missed. */
    private String outlook(ServiceClient service) {
        JsonNode next = service.find("book/next-order", order.book(), Map.of("limit", "1000"))
                .map(page -> page.path("order"))
                .orElseGet(MissingNode::getInstance);
        JsonNode latest = latestOrders(service);
        return latest.path("orders")
                .valueStream()
                .limit(latest.path("total").asLong() - ordersBefore)
                .filter(placed -> !goods(placed).isEmpty())
                .map(placed ->
                        "Ordered again, in order " + placed.path("order_id").asText() + ": " + goods(placed) + ".")
                .findFirst()
                .orElseGet(() -> goods(next).isEmpty()
                        ? "If nothing more arrives, the next order has none of them."
                        : "If nothing more arrives, the next order, on "
                                + Text.when(ServiceClient.millis(next.path("placed_at")), ZoneOffset.UTC) + ", has "
                                + goods(next) + ".");
    }

    private String goods(JsonNode other) {
        List<String> lines = other.path("lines")
                .valueStream()
                .filter(line -> order.units().isEmpty()
                        || order.units().containsKey(line.path("item").asText()))
                .map(line -> line.path("quantity").asLong() + " of "
                        + Text.quote(line.path("item").asText()))
                .toList();
        return lines.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (lines.size() > MOST_NAMED ? " and more" : "");
    }

    private JsonNode latestOrders(ServiceClient service) {
        return service.find("book/orders", order.book(), Map.of("limit", "3")).orElseGet(MissingNode::getInstance);
    }

    private long missing(ServiceClient service) {
        return service.find("deliveries", order.book(), Map.of("order_id", orderId, "limit", "1"))
                .map(page -> page.path("missing_units").asLong())
                .orElse(0L);
    }
}
