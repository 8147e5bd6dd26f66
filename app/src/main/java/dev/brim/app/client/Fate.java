package dev.brim.app.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import java.util.List;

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

    /** The open units of the requests that stand in for it. */
    public long reopenedUnits() {
        return answer.path("reopened_units").asLong();
    }

    /** What is ordered for it and its stand-ins, without what never came. A service before 1.2.0 knows only the first. */
    public long orderedUnits() {
        return answer.path(answer.has("standing") ? "standing_units" : "ordered_units")
                .asLong();
    }

    /** The remembered orders that those are in. */
    public List<String> orders() {
        return answer.path(answer.has("standing") ? "standing" : "allocations").findValuesAsText("order_id").stream()
                .distinct()
                .toList();
    }
}
