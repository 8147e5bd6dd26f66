package dev.brim.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.service.Service;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** All the books at a glance, merged from every instance. It is whole, or it is an error. */
final class Overview {
    private static final int MOST_ENTRIES = 200;

    private static final Comparator<JsonNode> BY_BOOK = Comparator.comparing(entry ->
            new BookId(entry.path("retailer").asText(), entry.path("supplier").asText()));

    /** Times sort as their text does, and a missing one last. */
    private static final Map<String, Comparator<JsonNode>> LISTS = Map.of(
            "books",
                    Comparator.comparing((JsonNode book) ->
                                    book.at("/next_order/placed_at").asText("never"))
                            .thenComparing(BY_BOOK),
            "late",
                    Comparator.comparing((JsonNode book) ->
                                    book.path("past_deadline_units").asLong() == 0)
                            .thenComparingLong(book -> -book.path("late_ms").asLong())
                            .thenComparing(BY_BOOK),
            "orders",
                    Comparator.comparing(
                                    (JsonNode order) -> order.path("placed_at").asText())
                            .reversed()
                            .thenComparing(BY_BOOK),
            "refused",
                    Comparator.comparing((JsonNode refusal) ->
                                    refusal.path("refused_at").asText())
                            .reversed());

    private final ClockType clock;
    private final Owners owners;
    private final OwnOverview own;

    Overview(Service service, Owners owners, Surveys surveys) {
        this.clock = service.options().clock();
        this.owners = owners;
        this.own = new OwnOverview(service, owners, surveys);
    }

    JsonNode answer(Query query) throws IOException {
        int limit = (int) query.number("limit", 10, 1, MOST_ENTRIES);
        Predicate<String> wanted = query.search();
        List<JsonNode> shares = owners.fromAll(query, partitions -> own.of(partitions, wanted, limit));

        ObjectNode answer = Json.object()
                .put(
                        "status",
                        shares.stream()
                                .map(share -> share.path("status").asText())
                                .filter(status -> !status.equals("ok"))
                                .findFirst()
                                .orElse("ok"))
                .put("clock", clock.name().toLowerCase(Locale.ROOT))
                .put("now", Text.time(System.currentTimeMillis()))
                .put(
                        "as_of",
                        shares.stream()
                                .map(share -> share.path("as_of").asText())
                                .min(Comparator.naturalOrder())
                                .orElseThrow());
        ObjectNode totals = answer.putObject("totals");
        shares.forEach(share -> share.path("totals")
                .forEachEntry(
                        (name, count) -> totals.put(name, totals.path(name).asLong() + count.asLong())));
        new TreeMap<>(LISTS)
                .forEach((name, order) -> answer.putArray(name)
                        .addAll(shares.stream()
                                .flatMap(share -> share.path(name).valueStream())
                                .sorted(order)
                                .limit(limit)
                                .toList()));
        return answer;
    }
}
