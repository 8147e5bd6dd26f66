package dev.brim.app.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.Cluster;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;

/** {@code brim run} in a process of its own. */
public record Instance(Child process, int port) implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public static Instance start(
            Cluster cluster, String registryUrl, Path stateDir, Map<String, String> environment, Object... flags) {
        int port = Ports.free();
        return new Instance(
                Child.brim(
                        environment,
                        "run",
                        Stack.flags(cluster, registryUrl),
                        "--http-port",
                        port,
                        "--state-dir",
                        stateDir,
                        Cli.arguments(flags)),
                port);
    }

    public HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + Ports.address(port) + path));
        return HTTP.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    /** With the content type of JSON, unless the headers have another. */
    public HttpResponse<String> post(String path, String body, String... headers)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + Ports.address(port) + path))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/json");
        for (int at = 0; at < headers.length; at += 2) {
            request.setHeader(headers[at], headers[at + 1]);
        }
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    /** For the commands that ask it. */
    public String flag() {
        return "--service http://" + Ports.address(port);
    }

    public Instance awaitReady() {
        return awaitReadiness("ok");
    }

    public Instance awaitReadiness(String status) {
        Child.until("readiness " + status, () -> {
            assertThat(process.isAlive()).as(process.log()).isTrue();
            try {
                return get("/health/ready").body().contains(status);
            } catch (IOException e) {
                // Refused before it listens, or reset while it checks that the port is free.
                return false;
            }
        });
        return this;
    }

    @Override
    public void close() {
        process.close();
    }
}
