package dev.brim.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** One page of all the retailers, merged from every partition. It is whole, or it is an error. */
final class RetailerList {
    private RetailerList() {}

    static JsonNode page(Query query, Owners owners) throws IOException {
        List<JsonNode> pages = owners.fromAll(query, partitions -> {
            SortedMap<String, List<String>> own = new TreeMap<>(Names.ORDER);
            for (int partition : partitions) {
                Stores stored = owners.stores(partition);
                own.putAll(stored.books().retailers(query.text("after"), query.search(), query.limit() + 1));
                if (query.isSet("with_stock")) {
                    stored.stock()
                            .retailers(query.text("after"), query.search(), query.limit() + 1)
                            .forEach(retailer -> own.put(
                                    retailer,
                                    stored.lines().books(retailer).stream()
                                            .map(BookId::supplier)
                                            .toList()));
                }
            }
            return page(own, false, query.limit());
        });
        SortedMap<String, List<String>> found = new TreeMap<>(Names.ORDER);
        pages.forEach(page -> page.path("retailers")
                .forEach(entry -> found.put(
                        entry.path("retailer").asText(),
                        entry.path("suppliers")
                                .valueStream()
                                .map(JsonNode::asText)
                                .toList())));
        return page(found, pages.stream().anyMatch(page -> page.hasNonNull("next")), query.limit());
    }

    private static JsonNode page(SortedMap<String, List<String>> found, boolean hasMore, int limit) {
        List<String> names = found.keySet().stream().limit(limit).toList();
        ObjectNode page = Json.object();
        ArrayNode retailers = page.putArray("retailers");
        names.forEach(name ->
                retailers.addObject().put("retailer", name).set("suppliers", Json.MAPPER.valueToTree(found.get(name))));
        return page.put("next", hasMore || found.size() > names.size() ? names.get(names.size() - 1) : null);
    }
}
