package dev.brim.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.serde.BadRecordException.Fault;
import dev.brim.serde.RegistryCalls.Answer;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;

/**
 * A client for Confluent's REST API. Only a registry's own "not found" is held against a record; every other failure
 * is an outage.
 */
final class HttpRegistry implements Registry {
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final int MAX_REFERENCES = 100;

    /** What a subject begins with in a schema context other than the default one. */
    private static final Pattern CONTEXT = Pattern.compile(":\\.[^:]*:");

    private final RegistryCalls http;

    HttpRegistry(RegistryCalls http) {
        this.http = http;
    }

    @Override
    public int register(String subject, Schema schema) {
        Answer answer = http.call(subjectPath(subject) + "/versions", schema);
        if (answer.status() == 409 || answer.status() == 422) {
            throw new SerializationException("the registry at " + answer.server() + " refuses " + schema.getName()
                    + " under subject " + subject + " (HTTP " + answer.status()
                    + "); check the subject's other versions, compatibility and mode");
        }
        return answer.field("id").asInt();
    }

    @Override
    public int find(String subject, Schema schema) {
        Answer answer = http.call(subjectPath(subject), schema);
        if (answer.status() != 404) {
            return answer.field("id").asInt();
        }
        // Some registries compare the text, down to its white space. Compare the parsed versions instead.
        Answer versions = http.call(subjectPath(subject) + "/versions", null);
        if (versions.status() == 404) {
            confirmRegistry();
        } else {
            for (JsonNode version : versions.ok()) {
                Answer candidate = http.call(subjectPath(subject) + "/versions/" + version.asInt(), null);
                // Some registries list a version that was deleted.
                if (candidate.status() != 404 && holds(candidate, schema)) {
                    return candidate.field("id").asInt();
                }
            }
        }
        throw Registry.notRegistered(subject, schema);
    }

    @Override
    public Schema schema(int id, String subject) {
        if (id < 0) {
            throw Registry.unknown(id);
        }
        Answer answer = get("/schemas/ids/" + id + "?subject=" + encode(subject));
        // A producer may register under another subject, such as its record's name, and some registries then say no.
        return parseFound(answer.status() == 404 ? get("/schemas/ids/" + id) : answer, id);
    }

    @Override
    public Schema schema(UUID guid) {
        return parseFound(get("/schemas/guids/" + guid), guid);
    }

    private boolean holds(Answer version, Schema schema) {
        try {
            return Records.published(parse(version)).equals(schema);
        } catch (BadRecordException e) {
            return false;
        }
    }

    private Schema parseFound(Answer answer, Object id) {
        if (answer.status() == 404) {
            throw Registry.unknown(id);
        }
        return parse(answer);
    }

    /** A 404 is believed if it has the registry's own code, or if it comes again once the registry has answered. */
    private Answer get(String path) {
        Answer answer = http.call(path, null);
        if (answer.status() != 404 || answer.body().path("error_code").asInt() == SCHEMA_NOT_FOUND) {
            return answer;
        }
        confirmRegistry();
        return http.call(path, null);
    }

    /** A wrong URL or a proxy with no backend also answers 404, and must not turn good records into dead letters. */
    private void confirmRegistry() {
        Answer subjects = http.call("/subjects", null);
        if (!subjects.ok().isArray()) {
            throw subjects.unavailable();
        }
    }

    private Schema parse(Answer answer) {
        return parse(answer, context(answer.body().path("subject").asText()), new Schema.Parser(), new HashSet<>());
    }

    /** A reference that names no context is in that of the schema that makes it. It holds even once soft-deleted. */
    private Schema parse(Answer answer, String context, Schema.Parser parser, Set<String> seen) {
        String text = answer.field("schema").asText();
        String type = answer.body().path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new BadRecordException(
                    Fault.WRONG_TYPE,
                    "the schema is " + type + ", not Avro"
                            + (type.equals("JSON") ? ". For JSON Schema, use --topic-format json" : ""));
        }
        for (JsonNode reference : answer.body().path("references")) {
            String named = reference.path("subject").asText();
            String subject = context(named).isEmpty() ? context + named : named;
            String path = subjectPath(subject) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.size() < MAX_REFERENCES && seen.add(path)) {
                Answer referenced = get(path + "?deleted=true");
                if (referenced.status() == 404) {
                    throw Registry.unknown("at " + path);
                }
                parse(referenced, context(subject), parser, seen);
            }
        }
        try {
            return parser.setValidateDefaults(false).parse(text);
        } catch (RuntimeException e) {
            throw new BadRecordException(Fault.WRONG_TYPE, "the schema is not valid Avro: " + e.getMessage());
        }
    }

    private static String context(String subject) {
        Matcher context = CONTEXT.matcher(subject);
        return context.lookingAt() ? context.group() : "";
    }

    private static String subjectPath(String subject) {
        return "/subjects/" + encode(subject);
    }

    private static String encode(String subject) {
        return URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
