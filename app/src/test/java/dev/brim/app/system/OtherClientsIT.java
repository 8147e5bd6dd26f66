package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.local.LocalKafka;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import example.Consume;
import example.Produce;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples, and producers on other versions of the schema, against Apicurio's registry and ours. */
@Tag("slow")
class OtherClientsIT {
    private static final Path JAVASCRIPT = Path.of("../examples/javascript");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TempDir
    Path dir;

    @BeforeAll
    static void installPackages() {
        new Child(JAVASCRIPT, Map.of(), "npm install --ignore-scripts --no-audit --no-fund").output();
    }

    @Test
    void withTheLocalRegistry() throws Exception {
        try (LocalKafka kafka = new LocalKafka(dir.resolve("data"), 0, 0)) {
            exercise(Stack.withDefaultNames(kafka.bootstrapServer(), kafka.registryUrl(), dir), Map.of());
        }
    }

    @Test
    void withApicurio() throws Exception {
        int port = Ports.free();
        String url = "http://" + Ports.address(port) + "/apis/ccompat/v6";
        Path runner;
        try (Stream<Path> files = Files.walk(Path.of("target/apicurio"))) {
            runner = files.filter(file -> file.toString().endsWith("-runner.jar"))
                    .findFirst()
                    .orElseThrow();
        }
        try (Child apicurio = Child.java(
                        Map.of(), "-Dquarkus.http.host=127.0.0.1 -Dquarkus.http.port=" + port, "-jar", runner);
                LocalKafka kafka = new LocalKafka(dir.resolve("data"), 0, 0)) {
            apicurio.awaitLog("Listening on");
            // An operator registers the files, white space and all, and the service may only look them up.
            register(
                    url,
                    "demand-requests-value",
                    Files.readString(Path.of("../schemas/src/main/avro/DemandRequest.avsc")));
            register(
                    url,
                    "replenishment-orders-value",
                    Files.readString(Path.of("../schemas/src/main/avro/ReplenishmentOrder.avsc")));
            exercise(
                    Stack.withDefaultNames(kafka.bootstrapServer(), url, dir),
                    Map.of("BRIM_AUTO_REGISTER_SCHEMAS", "false"));
        }
    }

    private static void exercise(Stack stack, Map<String, String> settings) throws Exception {
        String where = stack.cluster().bootstrapServers() + " " + stack.registryUrl();
        try (Instance service = stack.run("a", settings, OnLocalKafka.HARD).awaitReady();
                Child javascript = new Child(JAVASCRIPT, Map.of(), "node consume.js", where);
                Child java = Child.java(Map.of(), Consume.class.getName(), where)) {
            new Child(JAVASCRIPT, Map.of(), "node produce.js", where, "node-shop r1 flour 12").output();
            Produce.main((where + " java-shop r1 sugar 7").split(" "));
            sendUnder(
                    stack,
                    "older-shop",
                    SchemaBuilder.record("dev.brim.avro.DemandRequest").fields());
            sendUnder(
                    stack,
                    "newer-shop",
                    SchemaBuilder.record("dev.brim.avro.DemandRequest").fields().nullableString("note", "none"));
            stack.sendRaw(null, "shop", new byte[] {0, 0, 1, 0, 0, 2, 'x'});

            java.awaitLog("node-shop flour 12").awaitLog("older-shop yeast 3").awaitLog("newer-shop yeast 3");
            String json = javascript
                    .awaitLog("java-shop")
                    .log()
                    .lines()
                    .filter(line -> line.contains("java-shop"))
                    .findFirst()
                    .orElseThrow();
            JsonNode order = new ObjectMapper().readTree(json);
            assertThat(order.at("/lines/0/quantity").asInt()).isEqualTo(7);
            assertThat(order.at("/lines/0/allocations/0/reason").asText()).isEqualTo("MATURE");
            assertThat(order.at("/costs/total").textValue()).isEqualTo("10");
            stack.stopAndAudit(service);
            assertThat(Cli.run("dead-letters", stack.flags()).ok().out()).containsOnlyOnce("UNKNOWN_SCHEMA");
        }
    }

    private static void sendUnder(Stack stack, String retailer, SchemaBuilder.FieldAssembler<Schema> start)
            throws Exception {
        Schema schema = start.requiredString("request_id")
                .requiredString("item")
                .requiredInt("quantity")
                .requiredLong("deadline")
                .endRecord();
        GenericData.Record record = new GenericData.Record(schema);
        Map.of(
                        "note",
                        "rush",
                        "request_id",
                        "r1",
                        "item",
                        "yeast",
                        "quantity",
                        3,
                        "deadline",
                        System.currentTimeMillis())
                .forEach((name, value) -> {
                    if (schema.getField(name) != null) {
                        record.put(name, value);
                    }
                });
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(ByteBuffer.allocate(5)
                .putInt(1, register(stack.registryUrl(), "demand-requests-value", schema.toString()))
                .array());
        new GenericDatumWriter<>(schema).write(record, EncoderFactory.get().directBinaryEncoder(out, null));
        stack.sendRaw(null, retailer, out.toByteArray());
    }

    private static int register(String registry, String subject, String schema) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(registry + "/subjects/" + subject + "/versions"))
                .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                .POST(HttpRequest.BodyPublishers.ofString(new ObjectMapper()
                        .createObjectNode()
                        .put("schema", schema)
                        .toString()))
                .build();
        return new ObjectMapper()
                .readTree(
                        HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body())
                .get("id")
                .asInt();
    }
}
