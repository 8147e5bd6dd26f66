package dev.brim.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.http.ServiceClient;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import java.util.List;
import java.util.Optional;

/** What the service says has become of a request. */
record Fate(JsonNode answer) {
    static Optional<Fate> of(ServiceClient client, String retailer, String id) {
        return client.request(retailer, id).map(Fate::new);
    }

    /** The latest revision, arriving at the service's present time. */
    Request request() {
        long nowMillis = answer.has("now") ? ServiceClient.millis(answer.path("now")) : System.currentTimeMillis();
        return new Request(
                new BookId(
                        answer.path("retailer").asText(),
                        answer.path("supplier").asText()),
                answer.path("request_id").asText(),
                answer.path("item").asText(),
                answer.path("quantity").asLong(),
                nowMillis,
                ServiceClient.millis(answer.path("deadline")),
                answer.path("revision").asInt());
    }

    long openUnits() {
        return answer.path("open_units").asLong();
    }

    long orderedUnits() {
        return answer.path("ordered_units").asLong();
    }

    /** Ordered units that are no longer wanted, and that did not become stock either. */
    long writtenOffUnits() {
        return Math.max(
                0,
                answer.path("cancelled_after_order_units").asLong()
                        - answer.path("returned_units").asLong());
    }

    /** Such as "5 units are in order 20260109-b327". */
    String ordered() {
        List<String> ids = answer.path("allocations").findValuesAsText("order_id").stream()
                .distinct()
                .toList();
        return Text.count(orderedUnits(), "unit")
                + (orderedUnits() == 1 ? " is" : " are")
                + (ids.isEmpty() ? " ordered" : " in order " + String.join(", ", ids));
    }
}
