package dev.brim.app.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.Subjects;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.Times;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class RegistryOutageIT extends OnLocalKafka {
    private static final int WORKING = 0;
    private static final int SILENT = -1;

    private final AtomicInteger failure = new AtomicInteger(503);
    private final AtomicInteger calls = new AtomicInteger();
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Stands before the local registry, asks for a token, and fails as told. */
    private HttpServer gateway() throws IOException {
        HttpServer gateway = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        gateway.createContext("/", exchange -> {
            calls.incrementAndGet();
            String credentials = exchange.getRequestHeaders().getFirst("Authorization");
            int status = "Bearer top-secret-token".equals(credentials) ? failure.get() : 401;
            if (status != SILENT) {
                HttpResponse<String> answer = status == WORKING
                        ? call(
                                exchange.getRequestMethod(),
                                exchange.getRequestURI().toString(),
                                new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                        : null;
                byte[] body = (answer == null ? "refused " + credentials : answer.body()).getBytes(UTF_8);
                exchange.sendResponseHeaders(answer == null ? status : answer.statusCode(), body.length);
                exchange.getResponseBody().write(body);
                exchange.close();
            }
        });
        gateway.start();
        return gateway;
    }

    private HttpResponse<String> call(String method, String path, String body) {
        return client.sendAsync(
                        HttpRequest.newBuilder(URI.create(kafka.registryUrl() + path))
                                .method(method, HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    @Test
    void anOutageMakesNoDeadLetterAndLosesNothing() throws Exception {
        HttpServer gateway = gateway();
        Subjects.orders(stack.cluster());
        Map<String, String> settings = Map.of(
                "BRIM_BEARER_AUTH_TOKEN",
                "top-secret-token",
                "BRIM_AUTO_REGISTER_SCHEMAS",
                "false",
                "BRIM_HTTP_READ_TIMEOUT_MS",
                "1000",
                "BRIM_KAFKA_TRANSACTION_TIMEOUT_MS",
                "5000");
        try (Instance service = stack.run(
                "a",
                settings,
                HARD,
                "--log-level info --schema-registry http://"
                        + Ports.address(gateway.getAddress().getPort()))) {
            service.awaitReadiness("schema registry");
            failure.set(WORKING);
            service.awaitReady();
            stack.send(List.of(Stack.dueIn(0, "shop", "before", 1)));
            stack.awaitOrders(1);

            // Named by GUID, the schema needs a new look-up. It fails in the middle of a transaction, and outlasts it.
            failure.set(500);
            byte[] framed = stack.bytes(Stack.dueIn(0, "shop", "during", 2));
            UUID guid = UUID.fromString(new ObjectMapper()
                    .readTree(call(
                                    "GET",
                                    "/schemas/ids/" + ByteBuffer.wrap(framed).getInt(1),
                                    "")
                            .body())
                    .get("guid")
                    .asText());
            byte[] marker = ByteBuffer.allocate(17)
                    .put((byte) 1)
                    .putLong(guid.getMostSignificantBits())
                    .putLong(guid.getLeastSignificantBits())
                    .array();
            try (Sender sender = new Sender(stack.cluster())) {
                IntStream.range(0, 500)
                        .forEach(i -> sender.demand(Stack.dueIn(1_000 * Times.DAY_MILLIS, "shop", "far" + i, 1), true));
                sender.send(new ProducerRecord<>(
                        stack.topics().demand(),
                        null,
                        "shop".getBytes(UTF_8),
                        Arrays.copyOfRange(framed, 5, framed.length),
                        List.<Header>of(new RecordHeader("__value_schema_id", marker))));
                sender.flush();
            }
            service.awaitReadiness("schema registry");
            for (int status : new int[] {429, 401, 403, SILENT, 502}) {
                failure.set(status);
                int before = calls.get();
                Child.until("two more tries", () -> calls.get() > before + 1);
                assertThat(service.get("/health/ready").statusCode()).isEqualTo(503);
                assertThat(service.get("/health/live").statusCode()).isEqualTo(200);
            }
            failure.set(WORKING);

            assertThat(stack.awaitOrders(2)
                            .get(1)
                            .lines()
                            .get(0)
                            .allocations()
                            .get(0)
                            .requestId())
                    .isEqualTo("during");
            service.awaitReady();
            stack.stopAndAudit(service);
            assertThat(Cli.run("dead-letters", stack.flags()).ok().out()).isEmpty();
            assertThat(service.process().log()).contains("HTTP 401").doesNotContain("top-secret-token");
        } finally {
            gateway.stop(0);
        }
    }
}
