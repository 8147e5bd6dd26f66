package dev.brim.app.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.host.DataFolder;
import dev.brim.app.text.FailureException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The local registry's schemas, in one JSON file that is replaced whole. A schema's id is its place in the list. */
final class SchemaFile {
    private static final int FORMAT_VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path file;
    private final List<String> schemas = new ArrayList<>();
    private final Map<String, List<Integer>> subjects = new TreeMap<>();

    SchemaFile(Path file) {
        this.file = file;
        if (!Files.exists(file)) {
            return;
        }
        try {
            JsonNode saved = JSON.readTree(file.toFile());
            if (saved.path("format").asInt() != FORMAT_VERSION) {
                throw new FailureException(file + " has format " + saved.path("format") + ", and this Brim reads only "
                        + FORMAT_VERSION + "; run the Brim that wrote it");
            }
            saved.path("schemas").forEach(schema -> schemas.add(schema.asText()));
            saved.path("subjects")
                    .properties()
                    .forEach(subject -> subjects.put(
                            subject.getKey(),
                            new ArrayList<>(subject.getValue()
                                    .valueStream()
                                    .map(JsonNode::asInt)
                                    .toList())));
        } catch (IOException e) {
            throw new FailureException(
                    file + " cannot be read; restore it, as the records in the topics name its schemas", e);
        }
    }

    synchronized int register(String subject, String schema) {
        if (!schemas.contains(schema)) {
            schemas.add(schema);
        }
        int id = idOf(schema);
        List<Integer> versions = subjects.computeIfAbsent(subject, unused -> new ArrayList<>());
        if (!versions.contains(id)) {
            versions.add(id);
        }
        // Saved even for a repeat, which may be the retry of a call whose save failed.
        ObjectNode saved = JSON.createObjectNode().put("format", FORMAT_VERSION);
        saved.set("subjects", JSON.valueToTree(subjects));
        saved.set("schemas", JSON.valueToTree(schemas));
        DataFolder.replace(file, saved.toPrettyString());
        return id;
    }

    /** Zero for a schema that is not here. */
    synchronized int idOf(String schema) {
        return schemas.indexOf(schema) + 1;
    }

    synchronized List<String> schemas() {
        return List.copyOf(schemas);
    }

    synchronized List<String> subjects() {
        return List.copyOf(subjects.keySet());
    }

    /** The ids of a subject's versions, from version 1. */
    synchronized List<Integer> versions(String subject) {
        return List.copyOf(subjects.getOrDefault(subject, List.of()));
    }
}
