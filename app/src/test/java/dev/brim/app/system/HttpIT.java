package dev.brim.app.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.app.api.HttpOptions;
import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.http.Desk;
import dev.brim.app.http.WebServer;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Dairy;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.app.service.Service;
import dev.brim.app.service.ServiceOptions;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.HostInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Two instances with a token, and demand that falls due far ahead, so that the books stand still. */
class HttpIT extends OnLocalKafka {
    private static final String AWKWARD = "<b>a/../b</b> \"é\" &?#%+";
    private static final Map<String, String> SETTINGS = Map.of("BRIM_HTTP_TOKEN", "open-sesame", "BRIM_ITEM_COST", "2");
    private static final String FLAGS = "--joint-cost 8 --holding-cost 1 --backlog-cost 1";
    private static final String[] TOKEN = {"Authorization", "Bearer open-sesame"};
    private static final long FAR = Instant.parse("2200-01-01T00:00:00Z").toEpochMilli();

    private JsonNode description;

    private static String url(String path, String... parameters) {
        return "/api/v1/" + path
                + IntStream.range(0, parameters.length / 2)
                        .mapToObj(i -> parameters[2 * i] + "=" + URLEncoder.encode(parameters[2 * i + 1], UTF_8))
                        .collect(Collectors.joining("&", "?", ""));
    }

    /** Waits out any rebalance, and holds the answer against the OpenAPI description. */
    private JsonNode ask(Instance instance, String path, String... parameters) throws Exception {
        AtomicReference<HttpResponse<String>> reply = new AtomicReference<>();
        Child.until("no rebalance", () -> {
            reply.set(instance.get(url(path, parameters), TOKEN));
            assertThat(reply.get().statusCode() == 503)
                    .isEqualTo(reply.get().headers().firstValue("Retry-After").isPresent());
            return reply.get().statusCode() != 503;
        });
        assertThat(reply.get().statusCode()).as(reply.get().body()).isEqualTo(200);
        JsonNode answer = json(reply.get().body());
        assertFits(
                answer,
                description
                        .get("paths")
                        .get("/api/v1/" + path)
                        .at("/get/responses/200/content/application~1json/schema"));
        return answer;
    }

    private void assertFits(JsonNode value, JsonNode schema) {
        if (schema.has("$ref")) {
            assertFits(value, description.at(schema.get("$ref").asText().substring(1)));
        } else if (schema.has("oneOf")) {
            assertFits(value, schema.get("oneOf").get(value.isNull() ? 1 : 0));
        } else {
            assertThat(
                            value.isIntegralNumber()
                                    ? "integer"
                                    : value.getNodeType().name().toLowerCase(Locale.ROOT))
                    .isEqualTo(schema.path("type").asText());
            assertThat(schema.path("required").valueStream().map(JsonNode::asText))
                    .allMatch(value::has);
            value.properties()
                    .forEach(field -> assertFits(
                            field.getValue(),
                            schema.has("properties")
                                    ? schema.get("properties").path(field.getKey())
                                    : schema.path("additionalProperties")));
            value.valueStream()
                    .filter(element -> value.isArray())
                    .forEach(element -> assertFits(element, schema.get("items")));
        }
    }

    private static JsonNode json(String text) throws JsonProcessingException {
        return new ObjectMapper().readTree(text);
    }

    @Test
    @Tag("slow")
    void twoInstancesAnswerForEachOthersRetailers() throws Exception {
        List<String> retailers = Stream.concat(
                        Stream.of(AWKWARD), IntStream.range(10, 30).mapToObj(i -> "shop-" + i))
                .toList();
        try (Instance first = stack.run("a", SETTINGS, FLAGS);
                Instance second = stack.run("b", SETTINGS, FLAGS)) {
            description = json(first.awaitReady().get("/openapi.json", TOKEN).body());
            second.awaitReady();
            stack.send(retailers.stream()
                    .flatMap(retailer -> Stream.of(
                            new Request(new BookId(retailer, AWKWARD), AWKWARD, "flour", 5, 0, FAR, 0),
                            new Request(
                                    new BookId(retailer, AWKWARD), "early", "sugar", 3, 0, FAR - Times.DAY_MILLIS, 0),
                            new Request(new BookId(retailer, AWKWARD), "dropped", "sugar", 0, 0, FAR, 1)))
                    .toList());
            stack.sendRaw(null, "shop-10", null);
            stack.awaitRead();
            Cli.run("order-now", List.of(AWKWARD), "--until 2199-12-31", stack.flags())
                    .ok();
            Cli.run("terms set", Files.writeString(dir.resolve("t.csv"), "item,max_late\nflour,9d\n"), stack.flags())
                    .ok();
            String orderId = stack.awaitOrders(1).get(0).id();
            Child.until(
                    "both have books",
                    () -> !first.get("/metrics", TOKEN).body().contains("\nbrim_open_requests 0.0")
                            && !second.get("/metrics", TOKEN).body().contains("\nbrim_open_requests 0.0"));

            for (Instance instance : List.of(first, second)) {
                Child.until(
                        "the live terms",
                        () -> ask(instance, "terms", "retailer", AWKWARD, "item", "flour")
                                .at("/terms/max_late/value")
                                .asText()
                                .equals("9d"));
                Child.until(
                        "the order",
                        () -> ask(instance, "book/orders", "retailer", AWKWARD, "supplier", AWKWARD)
                                        .get("total")
                                        .asInt()
                                == 1);
                assertAnswers(instance, retailers, orderId);
                assertThat(json(instance.get(url("live-terms"), TOKEN).body()).findValuesAsText("max_late"))
                        .containsExactly("9d");
                assertThat(ask(instance, "live-terms/retailers").get("retailers"))
                        .isEqualTo(json("[\"\"]"));
            }
            assertGuarded(first);
            DeployFiles.assertMetricsExist(first.get("/metrics", TOKEN).body());

            second.close();
            assertThat(first.get(url("retailers"), TOKEN).statusCode())
                    .as("never half a list")
                    .isEqualTo(503);
            assertAnswers(first, retailers, orderId);
        }
    }

    private void assertAnswers(Instance instance, List<String> retailers, String orderId) throws Exception {
        List<String> listed = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = ask(instance, "retailers", "after", after, "limit", "4");
            listed.addAll(page.findValuesAsText("retailer"));
            after = page.get("next").textValue();
        }
        assertThat(listed).isEqualTo(retailers);
        assertThat(ask(instance, "retailers", "search", "OP-2").get("retailers"))
                .hasSize(10);
        for (String retailer : retailers) {
            assertThat(ask(instance, "book", "retailer", retailer, "supplier", AWKWARD)
                            .get("open_units")
                            .asInt())
                    .isEqualTo(retailer.equals(AWKWARD) ? 5 : 8);
        }
        JsonNode overview = ask(instance, "overview", "limit", "3");
        assertThat(overview.get("totals"))
                .isEqualTo(
                        json(
                                "{\"books\":21,\"next_orders\":21,\"open_requests\":41,\"late_books\":21,\"past_deadline_units\":0,\"late_units\":165}"));
        assertThat(overview.get("books").findValuesAsText("retailer")).containsExactly("shop-10", "shop-11", "shop-12");
        assertThat(overview.get("orders").findValuesAsText("order_id")).containsExactly(orderId);
        assertThat(overview.get("refused").findValuesAsText("cause")).containsExactly("NO_VALUE");
        JsonNode next = ask(instance, "today", "limit", "3", "next.sort", "-book", "next.offset", "9")
                .at("/lists/next");
        assertThat(next.get("total").asInt()).isEqualTo(21);
        assertThat(next.findValuesAsText("retailer")).containsExactly("shop-20", "shop-19", "shop-18");
        assertThat(ask(instance, "search", "search", " SUG  shop-2").findValuesAsText("retailer"))
                .hasSize(10)
                .allMatch(name -> name.startsWith("shop-2"));
        assertThat(ask(instance, "order", "retailer", AWKWARD, "id", orderId).findValuesAsText("request_id"))
                .containsExactly("early");
        HttpResponse<String> pdf =
                instance.get(url("order/document", "retailer", AWKWARD, "id", orderId, "format", "pdf"), TOKEN);
        assertThat(pdf.body()).startsWith("%PDF");
        assertThat(pdf.headers().firstValue("Content-Disposition"))
                .hasValue("attachment; filename=\"" + orderId + ".pdf\"");
        assertThat(Cli.run(SETTINGS, "open", List.of(AWKWARD), instance.flag())
                        .ok()
                        .out())
                .contains(AWKWARD, "2200-01-03 00:00  2 days");

        String[] book = {"retailer", AWKWARD, "supplier", AWKWARD};
        assertThat(ask(instance, "book/next-order", book).at("/order/placed_at").asText())
                .isEqualTo("2200-01-03T00:00:00.000Z");
        assertThat(ask(instance, "book/requests", book).findValuesAsText("request_id"))
                .containsExactly(AWKWARD);
        assertThat(ask(instance, "book/orders", book).findValuesAsText("order_id"))
                .containsExactly(orderId);
        assertThat(ask(instance, "request", "retailer", AWKWARD, "id", "early")
                        .at("/allocations/0/order_id")
                        .asText())
                .isEqualTo(orderId);
        assertThat(ask(instance, "request", "retailer", AWKWARD, "id", AWKWARD)
                        .get("status")
                        .asText())
                .isEqualTo("open");
        assertThat(ask(instance, "request", "retailer", AWKWARD, "id", "dropped")
                        .get("status")
                        .asText())
                .isEqualTo("cancelled");
        assertThat(ask(instance, "terms", "retailer", AWKWARD, "item", "flour").findValuesAsText("source"))
                .hasSize(Term.values().length)
                .startsWith(
                        "--joint-cost",
                        "BRIM_ITEM_COST",
                        "--holding-cost",
                        "--backlog-cost",
                        "default",
                        "default",
                        "live: t.csv, row 2");
    }

    @Test
    void historyTeachesAndTheFirstSaleIsOrderedAheadWithItsForecast() throws Exception {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        Path past = Files.writeString(
                dir.resolve("past.csv"),
                IntStream.rangeClosed(1, 100)
                        .mapToObj(back -> "shop,flour,20," + today.minusDays(back) + "\n")
                        .collect(Collectors.joining("", "retailer,item,quantity,deadline\n", "")));
        try (Instance service = stack.run("a", SETTINGS, HARD, "--policy lookahead --stock ahead --lead-time 2d")) {
            description = json(service.awaitReady().get("/openapi.json", TOKEN).body());
            Cli.run("send --history", past, stack.flags()).ok();
            assertThat(Cli.run("send --history", past, stack.flags()).ok().err())
                    .contains("1 item, 2,000 units");
            stack.awaitRead();
            stack.send(List.of(Stack.dueIn(0, "shop", "a", 5)));

            Order order = stack.awaitOrders(1).get(0);
            Order.Forecast forecast = order.lines().get(0).forecast();
            assertThat((double) forecast.units() * Times.DAY_MILLIS / (forecast.untilMillis() - order.placedAtMillis()))
                    .isBetween(18.0, 22.0);
            Child.until(
                    "the order",
                    () -> service.get(url("book/orders", "retailer", "shop"), TOKEN)
                            .body()
                            .contains(order.id()));
            assertThat(ask(service, "book/orders", "retailer", "shop")
                            .findValue("forecast")
                            .get("units")
                            .asLong())
                    .isEqualTo(forecast.units());
            Cli.run(
                            SETTINGS,
                            "events set --wait",
                            Files.writeString(dir.resolve("events.csv"), Dairy.events(today)),
                            stack.flags(),
                            service.flag())
                    .ok();
            Child.until(
                    "the events",
                    () -> service.get(url("events", "retailer", "shop"), TOKEN)
                            .body()
                            .contains("offer"));
            assertThat(ask(service, "events", "retailer", "shop")
                            .findValue("factor")
                            .asDouble())
                    .isEqualTo(2.5);
            assertThat(ask(service, "events/retailers").toString()).contains("shop");
            assertThat(ask(service, "forecast", "retailer", "shop", "item", "flour")
                            .findValue("days"))
                    .hasSize(28);
            assertThat(ask(service, "outlook", "retailer", "shop").get("weeks")).hasSize(8);
            stack.stopAndAudit(service);
        }
    }

    @Test
    void stockIsSetDrawnListedAndExplained() throws Exception {
        Path count = Files.writeString(dir.resolve("count.csv"), "retailer,item,quantity\nshop,flour,3\nshop,salt,9\n");
        Path waste = Files.writeString(dir.resolve("waste.csv"), "retailer,item,quantity\nshop,salt,-2\n");
        try (Instance service = stack.run("a", SETTINGS, HARD, "--pack-size 12 --unit-price 2 --lead-time 2d")) {
            description = json(service.awaitReady().get("/openapi.json", TOKEN).body());
            Cli.run("stock set", count, stack.flags()).ok();
            stack.command("", List.of());
            stack.send(List.of(Stack.dueIn(Times.DAY_MILLIS, "shop", "a", 5)));
            String orderId = stack.awaitOrders(1).get(0).id();
            for (String again : List.of("", "", "--id tuesday")) {
                Cli.run("stock set", count, stack.flags()).ok();
                Cli.run("stock add", waste, again, stack.flags()).ok();
            }
            stack.send(List.of(Stack.dueIn(0, "shop", "b", 4)));
            Child.until(
                    "the stock",
                    () -> Cli.run("stock list", stack.flags())
                            .ok()
                            .out()
                            .equals("retailer,supplier,item,quantity\nshop,,flour,6\nshop,,salt,5\n"));

            Child.until(
                    "the draw",
                    () -> service.get(url("request", "retailer", "shop", "id", "b"), TOKEN)
                            .body()
                            .contains("\"drawn\""));
            assertThat(ask(service, "request", "retailer", "shop", "id", "b")
                            .at("/draws/0/order_id")
                            .asText())
                    .isEqualTo(orderId);
            JsonNode fate = ask(service, "request", "retailer", "shop", "id", "a");
            assertThat(Stream.of("drawn_units", "ordered_units", "short_notice_ms")
                            .map(field -> fate.get(field).asLong()))
                    .containsExactly(3L, 2L, Times.DAY_MILLIS);
            assertThat(ask(service, "stock", "retailer", "shop", "item", "flour")
                            .at("/stock/0/units")
                            .asInt())
                    .isEqualTo(6);
            assertThat(ask(service, "stock", "retailer", "shop").findValuesAsText("item"))
                    .containsExactly("flour", "salt");
            assertThat(ask(service, "book/orders", "retailer", "shop")
                            .at("/orders/0/value")
                            .asText())
                    .isEqualTo("24");
            Cli.run("receive --order", orderId, "--item flour --quantity 11", stack.flags())
                    .ok();
            Child.until(
                    "the receipt",
                    () -> ask(service, "deliveries", "retailer", "shop")
                                    .at("/deliveries/0/on_way")
                                    .asLong()
                            == 1);
            assertThat(ask(service, "deliveries", "retailer", "shop")
                            .at("/real_lead_time/deliveries")
                            .asLong())
                    .isEqualTo(1);
            assertThat(service.get("/metrics", TOKEN).body())
                    .contains("brim_drawn_units_total 7.0", "brim_short_notice_units_total 2.0");
            stack.stopAndAudit(service);
        }
    }

    private void assertGuarded(Instance instance) throws Exception {
        for (String path : List.of("/", "/page.js", "/metrics", "/openapi.json", url("retailers"))) {
            assertThat(instance.get(path).statusCode()).isEqualTo(401);
            assertThat(instance.get(path, "Authorization", "Bearer open-sesam").statusCode())
                    .isEqualTo(401);
        }
        assertThat(instance.get(
                                "/",
                                "Authorization",
                                "Basic " + Base64.getEncoder().encodeToString("any:open-sesame".getBytes(UTF_8)))
                        .statusCode())
                .isEqualTo(200);
        Cli.run("next", instance.flag()).failed(1, "BRIM_HTTP_TOKEN");
        assertThat(instance.get("/health/live").statusCode()).isEqualTo(200);
        assertThat(instance.get(url("book"), TOKEN).statusCode()).isEqualTo(400);
        assertThat(instance.get(url("retailers", "limit", "0"), TOKEN).statusCode())
                .isEqualTo(400);
        assertThat(instance.get(url("book", "retailer", "nobody"), TOKEN).statusCode())
                .isEqualTo(404);
        assertThat(instance.get("/metrics", TOKEN).body()).doesNotContain("shop-");
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), instance.port())) {
            socket.getOutputStream()
                    .write("GET /health/live HTTP/1.1\r\nHost: rebound.example\r\nConnection: close\r\n\r\n"
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void anyOtherAddressNeedsAToken() {
        Cli.run("run --http-host 0.0.0.0", Cli.COSTS).refused("needs a token", "BRIM_HTTP_TOKEN");
    }

    @Test
    void livenessFailsInTheErrorStateAndNotBefore() throws Exception {
        int port = Ports.free();
        HttpOptions http = new HttpOptions(Ports.LOOPBACK, true, new HostInfo(Ports.LOOPBACK, port), null);
        ServiceOptions options = new ServiceOptions(
                TermsTable.of("8", "2", "1", "1"),
                ClockType.WALL,
                stack.applicationId(),
                dir,
                null,
                Duration.ofDays(1),
                1,
                1,
                http.advertised());
        Instance here = new Instance(null, port);
        try (Service service = new Service(stack.cluster(), options);
                WebServer server = new WebServer(service, http, Desk.READ_ONLY)) {
            assertThat(List.of(
                            here.get("/health/live").statusCode(),
                            here.get("/health/ready").statusCode()))
                    .as(server.url())
                    .containsExactly(200, 503);
            assertThat(here.get(url("retailers")).headers().firstValue("Retry-After"))
                    .hasValue("2");

            service.failure().complete(new IllegalStateException());
            assertThat(here.get("/health/live").statusCode()).isEqualTo(503);
        }
    }
}
