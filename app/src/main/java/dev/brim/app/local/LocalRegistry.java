package dev.brim.app.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.app.host.Ports;
import dev.brim.app.host.WebServers;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.router.EndpointNotFound;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.avro.Schema;

/** As much of Confluent's REST API as Avro serializers use. It checks no compatibility and deletes nothing. */
public final class LocalRegistry implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** An answer in Confluent's form, whose code begins with the HTTP status. */
    private static final class Problem extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final int code;

        Problem(int code, String message) {
            super(message);
            this.code = code;
        }
    }

    private final SchemaFile schemas;
    private final Javalin server;

    public LocalRegistry(Path file, int port) {
        schemas = new SchemaFile(file);
        server = WebServers.start(Ports.LOOPBACK, Ports.claim(Ports.LOOPBACK, port, "--registry-port"), this::route);
    }

    public String url() {
        return "http://" + Ports.address(server.port());
    }

    @Override
    public void close() {
        server.stop();
    }

    private void route(RoutesConfig routes) {
        routes.before(WebServers::requireLoopbackHost);
        routes.get("/", http -> http.json(Map.of()));
        routes.get("/config", http -> http.json(Map.of("compatibilityLevel", "NONE")));
        routes.get("/schemas/types", http -> http.json(List.of("AVRO")));
        routes.get(
                "/schemas/ids/{id}",
                http -> http.json(schema((id, text) -> id.toString().equals(http.pathParam("id")))));
        routes.get(
                "/schemas/guids/{guid}",
                http -> http.json(schema((id, text) -> guid(text).equals(http.pathParam("guid")))));
        routes.get("/subjects", http -> http.json(schemas.subjects()));
        routes.get(
                "/subjects/{subject}/versions",
                http -> http.json(
                        IntStream.rangeClosed(1, versions(http).size()).toArray()));
        routes.get("/subjects/{subject}/versions/{version}", http -> http.json(version(http, versionNumber(http))));
        routes.post("/subjects/{subject}/versions", http -> {
            int id = schemas.register(http.pathParam("subject"), posted(http));
            http.json(version(http, versions(http).indexOf(id) + 1));
        });
        routes.post("/subjects/{subject}", http -> {
            int index = versions(http).indexOf(schemas.idOf(posted(http)));
            if (index < 0) {
                throw new Problem(40403, "Schema not found");
            }
            http.json(version(http, index + 1));
        });
        routes.exception(
                Problem.class, (problem, http) -> answer(http, problem.code, String.valueOf(problem.getMessage())));
        routes.exception(
                EndpointNotFound.class, (missing, http) -> answer(http, 40400, "The local registry has no such route"));
    }

    private static void answer(Context http, int code, String message) {
        http.status(code / 100).json(Map.of("error_code", code, "message", message));
    }

    private Map<String, Object> schema(BiPredicate<Integer, String> wanted) {
        List<String> all = schemas.schemas();
        for (int id = 1; id <= all.size(); id++) {
            if (wanted.test(id, all.get(id - 1))) {
                return Map.of("id", id, "guid", guid(all.get(id - 1)), "schema", all.get(id - 1));
            }
        }
        throw new Problem(40403, "Schema not found");
    }

    private List<Integer> versions(Context http) {
        List<Integer> versions = schemas.versions(http.pathParam("subject"));
        if (versions.isEmpty()) {
            throw new Problem(40401, "Subject not found");
        }
        return versions;
    }

    private int versionNumber(Context http) {
        String version = http.pathParam("version");
        int count = versions(http).size();
        int number = version.equals("latest") || version.equals("-1")
                ? count
                : version.matches("\\d{1,9}") ? Integer.parseInt(version) : 0;
        if (number < 1 || number > count) {
            throw new Problem(40402, "Version not found");
        }
        return number;
    }

    private Map<String, Object> version(Context http, int number) {
        Integer wanted = versions(http).get(number - 1);
        Map<String, Object> version = new TreeMap<>(schema((id, text) -> id.equals(wanted)));
        version.put("subject", http.pathParam("subject"));
        version.put("version", number);
        return version;
    }

    private static String posted(Context http) {
        // A web page can post plain text to another origin unasked, but not JSON.
        if (http.header("Origin") != null) {
            throw new Problem(40301, "The local registry takes no schemas from a browser");
        }
        try {
            JsonNode body = JSON.readTree(http.body());
            if (!body.path("schemaType").asText("AVRO").equals("AVRO")
                    || !body.path("references").isEmpty()) {
                throw new IllegalArgumentException("the local registry takes only Avro, without references");
            }
            return new Schema.Parser().parse(body.path("schema").asText()).toString();
        } catch (JsonProcessingException | RuntimeException e) {
            throw new Problem(42201, "Invalid schema: " + e.getMessage());
        }
    }

    private static String guid(String schema) {
        return UUID.nameUUIDFromBytes(schema.getBytes(UTF_8)).toString();
    }
}
