package dev.brim.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.engine.Names;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.streams.state.HostInfo;

/** One page of all the retailers, merged from every partition. It is whole, or it is an error. */
final class RetailerList {
    private final Owners owners;
    private final SortedMap<String, List<String>> found = new TreeMap<>(Names.ORDER);
    private boolean hasMore;

    RetailerList(Owners owners) {
        this.owners = owners;
    }

    JsonNode page(Query query) throws IOException {
        String asked = query.http().header(Owners.PARTITIONS_HEADER);
        if (asked != null) {
            if (!asked.matches("\\d{1,6}(,\\d{1,6})*+")) {
                throw new BadRequestResponse(Owners.PARTITIONS_HEADER + " is for calls between instances");
            }
            addOwn(
                    query,
                    Arrays.stream(asked.split(","))
                            .map(Integer::valueOf)
                            .distinct()
                            .toList());
        } else {
            for (Map.Entry<HostInfo, List<Integer>> owner : owners.partitions().entrySet()) {
                if (owners.isHere(owner.getKey())) {
                    addOwn(query, owner.getValue());
                } else {
                    addOthers(owners.ask(owner.getKey(), query.http(), owner.getValue()));
                }
            }
        }
        List<String> names = found.keySet().stream().limit(query.limit()).toList();
        ObjectNode page = Json.object();
        ArrayNode retailers = page.putArray("retailers");
        names.forEach(name ->
                retailers.addObject().put("retailer", name).set("suppliers", Json.MAPPER.valueToTree(found.get(name))));
        return page.put("next", hasMore || found.size() > names.size() ? names.get(names.size() - 1) : null);
    }

    private void addOwn(Query query, List<Integer> partitions) {
        partitions.forEach(partition -> found.putAll(
                owners.stores(partition).books().retailers(query.text("after"), query.search(), query.limit() + 1)));
    }

    private void addOthers(HttpResponse<byte[]> reply) throws IOException {
        JsonNode page = Json.MAPPER.readTree(reply.body());
        if (reply.statusCode() != 200) {
            throw reply.statusCode() == 400
                    ? new BadRequestResponse(page.path("error").asText())
                    : new ServiceUnavailableResponse(Owners.MOVING);
        }
        hasMore |= page.hasNonNull("next");
        page.path("retailers")
                .forEach(entry -> found.put(
                        entry.path("retailer").asText(),
                        entry.path("suppliers")
                                .valueStream()
                                .map(JsonNode::asText)
                                .toList()));
    }
}
