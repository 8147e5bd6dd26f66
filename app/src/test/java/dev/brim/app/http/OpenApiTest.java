package dev.brim.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.brim.app.api.HttpOptions;
import dev.brim.app.api.Route;
import dev.brim.app.api.answers.Json;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.service.Service;
import dev.brim.app.service.ServiceOptions;
import dev.brim.engine.ClockType;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The description has every route, and for each the very fields and types of its records. */
class OpenApiTest {
    private static final String SCHEMA = "/content/application~1json/schema";
    private static final Map<Class<?>, String> TYPES = Map.of(
            long.class,
            "integer",
            int.class,
            "integer",
            Long.class,
            "integer",
            Integer.class,
            "integer",
            double.class,
            "number",
            Double.class,
            "number",
            boolean.class,
            "boolean",
            Boolean.class,
            "boolean");

    private final JsonNode description;

    OpenApiTest() throws IOException {
        description = Json.MAPPER.readTree(WebServer.class.getResourceAsStream("openapi.json"));
    }

    @Test
    void everyRouteIsDescribedAsItsRecordsAre(@TempDir Path dir) {
        HttpOptions http = new HttpOptions(Ports.LOOPBACK, true, new HostInfo(Ports.LOOPBACK, Ports.free()), null);
        ServiceOptions options = new ServiceOptions(
                TermsTable.of("8", "2", "1", "1"),
                ClockType.WALL,
                "brim",
                dir,
                null,
                Duration.ofDays(1),
                1,
                1,
                http.advertised());
        // The service is never started, and so calls nobody.
        try (Service service = new Service(Cluster.plain(Ports.address(Ports.free()), "mock://none"), options);
                WebServer server = new WebServer(service, http, Desk.READ_ONLY)) {
            assertThat(description.get("paths").properties().stream()
                            .map(Map.Entry::getKey)
                            .filter(path -> path.startsWith(Route.PREFIX)))
                    .containsExactlyInAnyOrderElementsOf(server.api().stream()
                            .map(route -> Route.PREFIX + route.path())
                            .toList());
            for (Route route : server.api()) {
                JsonNode operation = description
                        .get("paths")
                        .get(Route.PREFIX + route.path())
                        .get(route.body() == null ? "get" : "post");
                if (route.answer() != null) {
                    assertThat(stated(operation.at("/responses/200" + SCHEMA), ""))
                            .as(route.path())
                            .containsExactlyInAnyOrderElementsOf(
                                    fields(route.answer(), "", false).toList());
                }
                if (route.body() != null) {
                    assertThat(stated(operation.at("/requestBody" + SCHEMA), ""))
                            .as(route.path())
                            .containsExactlyInAnyOrderElementsOf(
                                    fields(route.body(), "", true).toList());
                }
            }
        }
    }

    /** A line for each fact, such as {@code .lines[].amount may be null}. */
    private Stream<String> stated(JsonNode schema, String path) {
        if (schema.has("$ref")) {
            return stated(description.at(schema.get("$ref").asText().substring(1)), path);
        } else if (schema.has("oneOf")) {
            return Stream.concat(Stream.of(path + " may be null"), stated(schema.at("/oneOf/0"), path));
        } else if (schema.has("items")) {
            return stated(schema.get("items"), path + "[]");
        } else if (schema.has("additionalProperties")) {
            return stated(schema.get("additionalProperties"), path + "{}");
        } else if (schema.has("properties")) {
            Set<String> required =
                    schema.path("required").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
            return schema.get("properties")
                    .propertyStream()
                    .flatMap(field -> Stream.concat(
                            Stream.ofNullable(
                                    required.contains(field.getKey())
                                            ? null
                                            : path + "." + field.getKey() + " may be left out"),
                            stated(field.getValue(), path + "." + field.getKey())));
        }
        return Stream.of(path + " is " + schema.path("type").asText());
    }

    private static Stream<String> fields(Class<?> record, String path, boolean isBody) {
        return Stream.of(record.getRecordComponents()).flatMap(field -> fields(field, path, isBody));
    }

    private static Stream<String> fields(RecordComponent field, String parent, boolean isBody) {
        if (field.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
            return fields(field.getType(), parent, isBody);
        }
        String path = parent + "." + new PropertyNamingStrategies.SnakeCaseStrategy().translate(field.getName());
        boolean isLeftOut = isBody || field.getAccessor().isAnnotationPresent(JsonInclude.class);
        return Stream.concat(
                Stream.ofNullable(
                        field.getAnnotatedType().isAnnotationPresent(Nullable.class)
                                ? path + (isLeftOut ? " may be left out" : " may be null")
                                : null),
                facts(field.getAnnotatedType(), path, isBody));
    }

    private static Stream<String> facts(AnnotatedType type, String path, boolean isBody) {
        if (type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] parts = generic.getAnnotatedActualTypeArguments();
            return facts(
                    parts[parts.length - 1],
                    path + (((ParameterizedType) type.getType()).getRawType() == List.class ? "[]" : "{}"),
                    isBody);
        }
        Class<?> plain = (Class<?>) type.getType();
        return plain.isRecord()
                ? fields(plain, path, isBody)
                : Stream.of(path + " is " + TYPES.getOrDefault(plain, "string"));
    }
}
