package dev.brim.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the service says has become of a request. */
public record Fate(JsonNode answer) {
    /** The latest revision, arriving at the service's present time. */
    public Request request() {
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

    /** The next revision. */
    public Request revised(long quantity, long deadlineMillis) {
        Request old = request();
        if (old.revision() == Integer.MAX_VALUE) {
            throw new BadInputException(
                    "request " + Text.quote(old.id()) + " has the highest revision that there can be");
        }
        return new Request(
                old.book(), old.id(), old.item(), quantity, old.arrivalMillis(), deadlineMillis, old.revision() + 1);
    }

    public long openUnits() {
        return answer.path("open_units").asLong();
    }

    /** Ordered units that are no longer wanted. */
    public long unwantedUnits() {
        return answer.path("cancelled_after_order_units").asLong();
    }

    /** Those of them that did not become stock either. */
    public long writtenOffUnits() {
        return Math.max(0, unwantedUnits() - answer.path("returned_units").asLong());
    }

    public long orderedUnits() {
        return answer.path("ordered_units").asLong();
    }

    /** Its units in each order that the service remembers, oldest first. */
    public Map<String, Long> unitsByOrder() {
        Map<String, Long> units = new LinkedHashMap<>();
        answer.path("allocations")
                .forEach(part -> units.merge(
                        part.path("order_id").asText(), part.path("quantity").asLong(), Long::sum));
        return units;
    }
}
