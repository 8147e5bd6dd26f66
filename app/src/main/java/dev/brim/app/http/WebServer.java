package dev.brim.app.http;

import dev.brim.app.api.HttpOptions;
import dev.brim.app.api.Owners;
import dev.brim.app.api.Reading;
import dev.brim.app.api.Route;
import dev.brim.app.api.answers.Json;
import dev.brim.app.api.write.Writing;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.host.WebServers;
import dev.brim.app.service.Service;
import dev.brim.app.text.Text;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the page, the API, the probes and the metrics. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final Pattern FILE = Pattern.compile("[a-z-]+\\.(html|css|js|json)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "json", "application/json");

    private final Service service;
    private final HttpOptions options;
    private final Metrics metrics;
    private final Reading reading;
    private final List<Route> api;
    private final Javalin server;

    public WebServer(Service service, HttpOptions options, Desk desk) {
        this.service = service;
        this.options = options;
        metrics = new Metrics(service);
        reading = new Reading(service, options, desk.addresses(), desk.notice());
        Writing writing = new Writing(
                service.cluster(), desk.writers(), new ServiceClient(URI.create(url()), options.token()), desk.files());
        api = Stream.concat(reading.routes().stream(), writing.routes().stream())
                .toList();
        server = WebServers.start(options.host(), options.advertised().port(), Json.MAPPER, this::route);
    }

    List<Route> api() {
        return api;
    }

    public String url() {
        return Owners.url(options.advertised()) + "/";
    }

    @Override
    public void close() {
        server.stop();
        reading.close();
        metrics.close();
    }

    private void route(RoutesConfig routes) {
        routes.before(new Guard(options)::check);
        routes.get(Guard.LIVE, http -> probe(http, service.isAlive() ? Optional.empty() : service.obstacle()));
        routes.get(Guard.READY, http -> probe(http, service.obstacle()));
        routes.get(
                "/metrics",
                http -> http.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(metrics.scrape()));
        routes.get("/", http -> serve(http, "index.html"));
        routes.get("/{name}", http -> serve(http, http.pathParam("name")));
        for (Route route : api) {
            if (route.body() == null) {
                routes.get(Route.PREFIX + route.path(), route.handler());
            } else {
                routes.post(Route.PREFIX + route.path(), route.handler());
            }
        }
        routes.exception(
                HttpResponseException.class, (e, http) -> fail(http, e.getStatus(), String.valueOf(e.getMessage())));
        routes.exception(InvalidStateStoreException.class, (e, http) -> fail(http, 503, Owners.MOVING));
        routes.exception(ProcessorStateException.class, (e, http) -> fail(http, 503, Owners.MOVING));
        routes.exception(Exception.class, (e, http) -> {
            // Streams throws IllegalStateException for a store that it is closing.
            if (service.obstacle().isPresent()) {
                fail(http, 503, Owners.MOVING);
            } else {
                LOG.error("Cannot answer {}", Text.printable(http.path()), e);
                fail(http, 500, "An unexpected failure; the service's log has it");
            }
        });
    }

    private static void probe(Context http, Optional<String> obstacle) {
        http.status(obstacle.isEmpty() ? 200 : 503).json(Map.of("status", obstacle.orElse("ok")));
    }

    private static void fail(Context http, int status, String message) {
        if (status == 503) {
            http.header("Retry-After", "2");
        }
        http.status(status).json(Map.of("error", message));
    }

    private static void serve(Context http, String name) throws IOException {
        try (InputStream in = FILE.matcher(name).matches() ? WebServer.class.getResourceAsStream(name) : null) {
            if (in == null) {
                throw new NotFoundResponse("There is no such page");
            }
            http.contentType(TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8")
                    .result(in.readAllBytes());
        }
    }
}
