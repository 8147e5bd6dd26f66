package dev.brim.app.http;

import dev.brim.app.host.WebServers;
import dev.brim.app.service.Service;
import java.util.Map;
import java.util.Optional;

import io.javalin.Javalin;
import io.javalin.http.Context;

/** The routes. */
public final class WebServer implements AutoCloseable {
    private final Javalin server;
    private final HttpOptions options;

    public WebServer(Service service, HttpOptions options) {
        this.options = options;
        server = WebServers.start(options.host(), options.advertised().port(), routes -> {
            routes.get("/health/live", http -> probe(http, service.isAlive() ? Optional.empty() : service.obstacle()));
            routes.get("/health/ready", http -> probe(http, service.obstacle()));
        });
    }

    public String url() {
        return "http://" + options.advertised().host() + ":" + options.advertised().port() + "/";
    }

    @Override
    public void close() {
        server.stop();
    }

    private static void probe(Context http, Optional<String> obstacle) {
        http.status(obstacle.isEmpty() ? 200 : 503).json(Map.of("status", obstacle.orElse("ok")));
    }
}
