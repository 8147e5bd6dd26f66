package dev.brim.app.http;

import static java.util.Objects.requireNonNull;

import dev.brim.app.host.WebServers;
import dev.brim.app.service.Service;
import dev.brim.app.text.Text;
import dev.brim.topology.store.StoredTerms;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes. Names travel as query parameters, where slashes and dots mean nothing. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final List<String> FILES = List.of(
            "index.html",
            "page.css",
            "page.js",
            "api.js",
            "dom.js",
            "words.js",
            "overview.js",
            "book.js",
            "cups.js",
            "orders.js",
            "goods.js",
            "forecast.js",
            "timeline.js",
            "openapi.json");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "json", "application/json");

    private final Service service;
    private final HttpOptions options;
    private final Metrics metrics;
    private final Owners owners;
    private final Api api;
    private final GoodsApi goods;
    private final ForecastApi forecasts;
    private final Surveys surveys;
    private final Javalin server;

    public WebServer(Service service, HttpOptions options) {
        this.service = service;
        this.options = options;
        metrics = new Metrics(service);
        owners = new Owners(service, options);
        TermsCache terms = new TermsCache(service.options().terms());
        Snapshots snapshots = new Snapshots(service.options(), terms);
        api = new Api(service.options(), terms, snapshots);
        goods = new GoodsApi(terms, snapshots);
        forecasts = new ForecastApi(terms, snapshots);
        surveys = new Surveys(owners, snapshots);
        server = WebServers.start(options.host(), options.advertised().port(), this::route);
    }

    public String url() {
        return Owners.url(options.advertised()) + "/";
    }

    @Override
    public void close() {
        server.stop();
        surveys.close();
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
        FILES.forEach(name -> {
            String type = TYPES.get(name.substring(name.indexOf('.') + 1));
            byte[] content = resource(name);
            routes.get(
                    name.equals("index.html") ? "/" : "/" + name,
                    http -> http.contentType(type + "; charset=utf-8").result(content));
        });

        Overview overview = new Overview(service, owners, surveys);
        routes.get("/api/v1/overview", http -> http.json(overview.answer(new Query(http))));
        routes.get("/api/v1/retailers", http -> http.json(RetailerList.page(new Query(http), owners)));
        routes.get("/api/v1/book", owners.forRetailer(api::book));
        routes.get("/api/v1/book/requests", owners.forRetailer(api::requests));
        routes.get("/api/v1/book/next-order", owners.forRetailer(api::nextOrder));
        routes.get("/api/v1/book/orders", owners.forRetailer(api::orders));
        routes.get("/api/v1/request", owners.forRetailer(api::request));
        routes.get("/api/v1/deliveries", owners.forRetailer(goods::deliveries));
        routes.get("/api/v1/stock", owners.forRetailer(goods::stock));
        routes.get("/api/v1/terms", owners.forRetailer(api::terms));

        routes.get("/api/v1/live-terms", owners.forRetailerOrAll(LiveTermsApi::part));
        routes.get(
                "/api/v1/live-terms/retailers",
                http -> http.json(LiveTermsApi.retailers(
                        new Query(http),
                        owners,
                        stored -> StoredTerms.retailers(stored.booksStore().get()))));
        routes.get("/api/v1/forecast", owners.forRetailer(forecasts::forecast));
        routes.get("/api/v1/outlook", owners.forRetailer(forecasts::outlook));
        routes.get("/api/v1/events", owners.forRetailerOrAll(ForecastApi::events));
        routes.get(
                "/api/v1/events/retailers",
                http -> http.json(LiveTermsApi.retailers(
                        new Query(http), owners, stored -> stored.demand().retailersWithEvents())));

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

    private static byte[] resource(String name) {
        try (InputStream in = requireNonNull(WebServer.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
