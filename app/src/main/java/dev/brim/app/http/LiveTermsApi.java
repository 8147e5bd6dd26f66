package dev.brim.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.engine.Names;
import dev.brim.engine.TermsRow;
import dev.brim.topology.intake.LiveTerms;
import dev.brim.topology.store.StoredTerms;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The live terms as they are stored, row by row. */
final class LiveTermsApi {
    private LiveTermsApi() {}

    static JsonNode part(Query query, Stores stored) {
        String retailer = query.text("retailer");
        int part = (int) query.number("part", 1, 1, LiveTerms.MAX_PARTS);
        ObjectNode answer = Json.object()
                .put("retailer", retailer)
                .put("next", StoredTerms.part(stored.booksStore().get(), retailer, part + 1) == null ? null : part + 1);
        ArrayNode rows = answer.putArray("rows");
        for (TermsRow row : Objects.requireNonNullElse(
                StoredTerms.part(stored.booksStore().get(), retailer, part), List.<TermsRow>of())) {
            ObjectNode values = rows.addObject()
                    .put("supplier", row.supplier())
                    .put("item", row.item())
                    .put("source", row.source())
                    .putObject("values");
            row.values().forEach((term, value) -> values.put(term.label(), value));
        }
        return answer;
    }

    /** Those of every partition that have a list of some kind. */
    static JsonNode retailers(Query query, Owners owners, Function<Stores, Collection<String>> having)
            throws IOException {
        return names(owners
                .fromAll(
                        query,
                        partitions -> names(partitions.stream()
                                .flatMap(partition -> having.apply(owners.stores(partition)).stream())
                                .toList()))
                .stream()
                .flatMap(own -> own.path("retailers").valueStream().map(JsonNode::asText))
                .toList());
    }

    private static JsonNode names(Collection<String> retailers) {
        return Json.object()
                .set(
                        "retailers",
                        Json.MAPPER.valueToTree(retailers.stream()
                                .distinct()
                                .sorted(Names.ORDER)
                                .toList()));
    }
}
