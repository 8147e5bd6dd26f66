package dev.brim.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.api.answers.Json;
import dev.brim.app.service.Service;
import dev.brim.topology.BrimTopology;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyQueryMetadata;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.state.HostInfo;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** Finds the instance that owns a retailer, by Streams' metadata, and passes the call on if that is another one. */
public final class Owners {
    public static final String MOVING = "Partitions are moving or being restored; try again shortly";

    /** Lists the partitions that a passed-on call is about. Such a call is never passed on again. */
    static final String PARTITIONS_HEADER = "Brim-Partitions";

    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final Service service;
    private final HttpOptions options;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(2))
            .build();

    Owners(Service service, HttpOptions options) {
        this.service = service;
        this.options = options;
    }

    public static String url(HostInfo host) {
        return "http://"
                + (host.host().contains(":") && !host.host().startsWith("[") ? "[" + host.host() + "]" : host.host())
                + ":" + host.port();
    }

    /** Has the owner of a retailer answer. For the empty name, some partition answers for what all of them have. */
    Handler forKey(Function<Query, String> key, BiConsumer<Query, Stores> answer) {
        return http -> {
            Query query = new Query(http);
            String retailer = key.apply(query);
            KeyQueryMetadata owner =
                    running().queryMetadataForKey(BrimTopology.BOOKS, retailer, new StringSerializer());
            if (owner == null || owner.activeHost().port() < 0) {
                throw new ServiceUnavailableResponse(MOVING);
            }
            if (isHere(owner.activeHost()) || http.header(PARTITIONS_HEADER) != null) {
                answer.accept(query, stores(owner.partition()));
                return;
            }
            HttpResponse<byte[]> reply = ask(owner.activeHost(), http, List.of(owner.partition()));
            for (String name : List.of("Retry-After", "Content-Type", "Content-Disposition")) {
                reply.headers().firstValue(name).ifPresent(value -> http.header(name, value));
            }
            http.status(reply.statusCode()).result(reply.body());
        };
    }

    /** Each instance's answer for its own partitions or, in a call from another instance, only this one's. */
    <T> List<T> fromAll(Query query, Class<T> type, Function<List<Integer>, T> own) throws IOException {
        String asked = query.http().header(PARTITIONS_HEADER);
        if (asked != null) {
            if (!asked.matches("\\d{1,6}(,\\d{1,6})*+")) {
                throw new BadRequestResponse(PARTITIONS_HEADER + " is for calls between instances");
            }
            return List.of(own.apply(Arrays.stream(asked.split(","))
                    .map(Integer::valueOf)
                    .distinct()
                    .toList()));
        }
        List<T> answers = new ArrayList<>();
        for (Map.Entry<HostInfo, List<Integer>> owner : partitions().entrySet()) {
            answers.add(
                    isHere(owner.getKey())
                            ? own.apply(owner.getValue())
                            : Json.MAPPER.treeToValue(
                                    answerIn(ask(owner.getKey(), query.http(), owner.getValue())), type));
        }
        return answers;
    }

    private static JsonNode answerIn(HttpResponse<byte[]> reply) throws IOException {
        if (reply.statusCode() == 404) {
            throw new ServiceUnavailableResponse("Another instance is of an older release, and cannot answer this");
        }
        JsonNode answer = Json.MAPPER.readTree(reply.body());
        if (reply.statusCode() != 200) {
            String error = answer.path("error").asText(MOVING);
            throw reply.statusCode() == 400 ? new BadRequestResponse(error) : new ServiceUnavailableResponse(error);
        }
        return answer;
    }

    /** Every partition, under the instance that has it. */
    private Map<HostInfo, List<Integer>> partitions() {
        Map<HostInfo, List<Integer>> byHost = new HashMap<>();
        for (StreamsMetadata instance : running().streamsMetadataForStore(BrimTopology.BOOKS)) {
            List<Integer> own = instance.topicPartitions().stream()
                    .map(TopicPartition::partition)
                    .distinct()
                    .toList();
            if (!own.isEmpty()) {
                byHost.put(instance.hostInfo(), own);
            }
        }
        if (byHost.values().stream().flatMap(List::stream).distinct().count() != service.partitions()) {
            throw new ServiceUnavailableResponse(MOVING);
        }
        return byHost;
    }

    private boolean isHere(HostInfo host) {
        return url(host).equals(url(options.advertised()));
    }

    /**
     * What was last committed: it is never half an order, and reading it takes no lock that the stream thread needs for
     * long.
     */
    Stores stores(int partition) {
        KafkaStreams streams = running();
        Map<String, ReadOnlyKeyValueStore<Bytes, byte[]>> found = new ConcurrentHashMap<>();
        return new Stores(asked -> found.computeIfAbsent(
                asked,
                name -> streams.store(StoreQueryParameters.fromNameAndType(
                                        name, QueryableStoreTypes.<Bytes, byte[]>keyValueStore())
                                .withPartition(partition))
                        .readOnly(IsolationLevel.READ_COMMITTED)));
    }

    /** Repeats a call to another instance, with our own token. */
    private HttpResponse<byte[]> ask(HostInfo host, Context http, List<Integer> partitions) {
        String parameters = http.queryParamMap().entrySet().stream()
                .filter(parameter -> !parameter.getValue().isEmpty())
                .map(parameter -> URLEncoder.encode(parameter.getKey(), UTF_8) + "="
                        + URLEncoder.encode(parameter.getValue().get(0), UTF_8))
                .collect(Collectors.joining("&"));
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(host) + http.path() + "?" + parameters))
                .timeout(TIMEOUT)
                .header(
                        PARTITIONS_HEADER,
                        partitions.stream().map(String::valueOf).collect(Collectors.joining(",")));
        if (options.token() != null) {
            request.header("Authorization", "Bearer " + options.token());
        }
        try {
            HttpResponse<byte[]> reply = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                    .join();
            if (reply.statusCode() == 401 || reply.statusCode() == 403) {
                throw new ServiceUnavailableResponse(
                        "The instance at " + url(host) + " refuses this one; all instances need the same token");
            }
            return reply;
        } catch (CompletionException e) {
            throw new ServiceUnavailableResponse(
                    "The instance at " + url(host) + " does not answer; try again shortly");
        }
    }

    private KafkaStreams running() {
        KafkaStreams streams = service.streams();
        if (streams == null || streams.state() != KafkaStreams.State.RUNNING) {
            throw new ServiceUnavailableResponse(MOVING);
        }
        return streams;
    }
}
