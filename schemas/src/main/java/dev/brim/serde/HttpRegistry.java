package dev.brim.serde;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.brim.serde.BadRecordException.Fault;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/**
 * A client for Confluent's REST API. Only a registry's own "not found" is held against a record; every other failure
 * is an outage. Messages never quote the body of a failed answer, which a proxy may have filled with our credentials.
 */
final class HttpRegistry implements Registry {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final int MAX_REFERENCES = 100;

    private record Answer(String server, int status, JsonNode body) {}

    private final HttpClient client;
    private final List<String> servers;
    private final @Nullable String authorization;
    private final Duration timeout;

    HttpRegistry(HttpClient client, List<String> servers, @Nullable String authorization, Duration timeout) {
        this.client = client;
        this.servers = servers;
        this.authorization = authorization;
        this.timeout = timeout;
    }

    @Override
    public int register(String subject, Schema schema) {
        Answer answer = call(subjectPath(subject) + "/versions", schema);
        if (answer.status == 409 || answer.status == 422) {
            throw new SerializationException("the registry at " + answer.server + " refuses " + schema.getName()
                    + " under subject " + subject + " (HTTP " + answer.status
                    + "); check the subject's other versions, compatibility and mode");
        }
        return field(answer, "id").asInt();
    }

    @Override
    public int find(String subject, Schema schema) {
        Answer answer = call(subjectPath(subject), schema);
        if (answer.status != 404) {
            return field(answer, "id").asInt();
        }
        // Some registries compare the text, down to its white space. Compare the parsed versions instead.
        Answer versions = call(subjectPath(subject) + "/versions", null);
        if (versions.status == 404) {
            confirmRegistry();
        } else {
            for (JsonNode version : ok(versions)) {
                Answer candidate = call(subjectPath(subject) + "/versions/" + version.asInt(), null);
                if (Records.published(parse(candidate, new Schema.Parser(), new HashSet<>()))
                        .equals(schema)) {
                    return field(candidate, "id").asInt();
                }
            }
        }
        throw Registry.notRegistered(subject, schema);
    }

    @Override
    public Schema schema(int id) {
        if (id < 0) {
            throw Registry.unknown(id);
        }
        return fetch("/schemas/ids/" + id, id);
    }

    @Override
    public Schema schema(UUID guid) {
        return fetch("/schemas/guids/" + guid, guid);
    }

    private Schema fetch(String path, Object id) {
        Answer answer = call(path, null);
        if (answer.status == 404) {
            if (answer.body.path("error_code").asInt() != SCHEMA_NOT_FOUND) {
                confirmRegistry();
            }
            throw Registry.unknown(id);
        }
        return parse(answer, new Schema.Parser(), new HashSet<>());
    }

    /** A wrong URL or a proxy with no backend also answers 404, and must not turn good records into dead letters. */
    private void confirmRegistry() {
        Answer subjects = call("/subjects", null);
        if (!ok(subjects).isArray()) {
            throw unavailable(subjects);
        }
    }

    private Schema parse(Answer answer, Schema.Parser parser, Set<String> seen) {
        String text = field(answer, "schema").asText();
        String type = answer.body.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new BadRecordException(Fault.WRONG_TYPE, "the schema is " + type + ", not Avro");
        }
        for (JsonNode reference : answer.body.path("references")) {
            String path = subjectPath(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.size() < MAX_REFERENCES && seen.add(path)) {
                Answer referenced = call(path + "?deleted=true", null);
                if (referenced.status == 404) {
                    confirmRegistry();
                    throw Registry.unknown("at " + path);
                }
                parse(referenced, parser, seen);
            }
        }
        try {
            return parser.setValidateDefaults(false).parse(text);
        } catch (RuntimeException e) {
            throw new BadRecordException(Fault.WRONG_TYPE, "the schema is not valid Avro: " + e.getMessage());
        }
    }

    private static JsonNode field(Answer answer, String name) {
        if (!ok(answer).hasNonNull(name)) {
            throw unavailable(answer);
        }
        return answer.body.get(name);
    }

    private static JsonNode ok(Answer answer) {
        if (answer.status != 200) {
            throw unavailable(answer);
        }
        return answer.body;
    }

    private static RegistryUnavailableException unavailable(Answer answer) {
        String advice =
                switch (answer.status) {
                    case 401, 403 -> "; check basic.auth.user.info or bearer.auth.token, and that account's rights";
                    case 200, 404 -> ", but not as a schema registry would; check the URL and its path";
                    default -> "";
                };
        return new RegistryUnavailableException(
                "the schema registry at " + answer.server + " answered HTTP " + answer.status + advice);
    }

    /** Asks the servers in turn until one is in working order. */
    private Answer call(String path, @Nullable Schema posted) {
        RegistryUnavailableException failure = null;
        for (String server : servers) {
            try {
                Answer answer = send(server, path, posted);
                if (answer.status < 500 && answer.status != 429) {
                    return answer;
                }
                failure = unavailable(answer);
            } catch (ExecutionException | TimeoutException e) {
                Throwable cause = e.getCause() == null ? e : e.getCause();
                failure = new RegistryUnavailableException("cannot reach the schema registry at " + server + " ("
                        + cause.getClass().getSimpleName()
                        + "); check that it is running, and its URL and certificate");
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        }
        throw requireNonNull(failure);
    }

    private Answer send(String server, String path, @Nullable Schema posted)
            throws ExecutionException, InterruptedException, TimeoutException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + path))
                .timeout(timeout)
                .header("Accept", "application/vnd.schemaregistry.v1+json, application/json");
        if (authorization != null) {
            request.header("Authorization", authorization);
        }
        if (posted != null) {
            request.header("Content-Type", "application/vnd.schemaregistry.v1+json")
                    .POST(HttpRequest.BodyPublishers.ofString(JSON.createObjectNode()
                            .put("schema", posted.toString())
                            .toString()));
        }
        // The request's own time-out ends with the headers; this one also covers a body that stalls.
        CompletableFuture<HttpResponse<String>> pending =
                client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
        try {
            HttpResponse<String> response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(server, response.statusCode(), json(response.body()));
        } finally {
            pending.cancel(true);
        }
    }

    private static JsonNode json(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private static String subjectPath(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
