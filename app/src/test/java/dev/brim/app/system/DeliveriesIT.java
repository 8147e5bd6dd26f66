package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.app.cli.Cli;
import dev.brim.app.rig.Instance;
import dev.brim.engine.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A shop goes live, and takes its first deliveries, on the wall clock. */
@Tag("slow")
class DeliveriesIT extends OnLocalKafka {
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);
    private Instance service;
    private String format;

    private Cli brim(Object... words) {
        return Cli.run(Cli.arguments(words), format, stack.flags());
    }

    private Cli ask(Object... words) {
        return brim(Cli.arguments(words), service.flag());
    }

    private Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(dir, "rows", ".csv"), content);
    }

    /** Each row as "item,on_shelf,on_way,promised,quantity". The stores show a commit a moment after Kafka does. */
    private void assertStock(String... rows) {
        await().atMost(Duration.ofSeconds(20))
                .untilAsserted(() -> assertThat(ask("stock list --detail")
                                .ok()
                                .out()
                                .replace("shop,mill,", "")
                                .lines())
                        .containsExactlyElementsOf(Stream.concat(
                                        Stream.of("retailer,supplier,item,on_shelf,on_way,promised,quantity"),
                                        Stream.of(rows))
                                .toList()));
    }

    @Test
    void inAvro() throws IOException {
        goLiveReceiveAndReport("avro");
    }

    @Test
    void inJson() throws IOException {
        goLiveReceiveAndReport("json");
    }

    private void goLiveReceiveAndReport(String name) throws IOException {
        format = "--topic-format " + name;
        try (Instance started = stack.run(
                        "a", Map.of(), HARD, format, "--lead-time 3d --pack-size 12 --deliveries confirmed")
                .awaitReady()) {
            service = started;
            goLive();
            String order = order();
            receive(order);
            JsonNode record =
                    new ObjectMapper().readTree(ask("report --json").ok().out()).at("/suppliers/0");
            assertThat(Stream.of("lines", "on_time_share", "in_full_share", "lead_time_ms")
                            .map(field -> record.path(field).asDouble()))
                    .containsExactly(1.0, 1.0, 0.0, 3.0 * Times.DAY_MILLIS);
            assertThat(ask("report").ok().out()).containsIgnoringWhitespaces("shop mill 3.0d 0.0d 0.0d 1 100% 0% 0%");
            if (name.equals("avro")) {
                stack.stopAndAudit(service);
            }
        }
    }

    private void goLive() throws IOException {
        Path count = file("retailer,supplier,item,quantity,arrives,order_id\nshop,mill,flour,30,,\nshop,mill,flour,48,"
                + today.minusDays(2) + ",PO-7\n");
        for (int time = 0; time < 2; time++) {
            brim("stock set --on-shelf", count).ok();
        }
        assertStock("flour,30,48,0,78");
        assertThat(Cli.run("deliveries shop --csv", service.flag()).ok().out())
                .isEqualTo("retailer,supplier,order_id,item,ordered,received,expected\nshop,mill,PO-7,flour,48,0,"
                        + today.minusDays(2) + " 00:00\n");
        assertThat(Cli.run("deliveries", service.flag()).ok().out()).contains("overdue by 2");

        Path plain = file("retailer,supplier,item,quantity\nshop,mill,flour,30\n");
        assertThat(brim("stock set", plain).ok().err()).contains("Warning: ", "48 units on their way", "--on-shelf");
        assertStock("flour,-18,48,0,30");
        brim("stock set --on-shelf", plain).ok();
        assertStock("flour,30,48,0,78");
        brim(
                        "stock set --on-shelf",
                        file("retailer,supplier,item,quantity,counted_at\nshop,mill,flour,9," + today.minusDays(1)
                                + " 18:00\n"))
                .refused("the service refused");

        brim("expect PO-7", today.plusDays(1)).ok();
        brim("expect PO-8", today).refused("has no order \"PO-8\"");
        assertThat(brim("receive --order PO-7").ok().err()).contains("Received 48 units.");
        assertThat(brim("receive --order PO-7").ok().err()).contains("Known already");
        assertStock("flour,78,0,0,78");
    }

    private String order() throws IOException {
        brim(
                        "send --wait",
                        file("request_id,retailer,supplier,item,quantity,deadline\na,shop,mill,sugar,5,"
                                + today.plusDays(9) + "\n"))
                .ok();
        ask("order-now shop").ok();
        assertStock("flour,78,0,0,78", "sugar,0,12,5,7");
        return Cli.run("deliveries --csv", service.flag()).rows().get(0).split(",", -1)[1];
    }

    private void receive(String order) throws IOException {
        Path note = file("receipt_id,retailer,item,quantity\nDN-1,shop,sugar,2\nDN-1,shop,salt,4\n");
        assertThat(brim("receive", note).ok().err())
                .contains(
                        "Received 6 units.",
                        "Still expected of these lines: 10 units.",
                        "Warning: 4 units of \"salt\" went to stock");
        assertThat(brim("receive", note).ok().err()).contains("Known already, and not counted again: 2 rows.");
        brim("receive", file("receipt_id,retailer,item,quantity\nDN-1,shop,sugar,3\n"))
                .refused("the service refused");
        brim("receive --order", order, "--item Sugar --quantity 1").refused("did you mean \"sugar\"?");
        assertStock("flour,78,0,0,78", "salt,4,0,0,4", "sugar,2,10,5,7");

        assertThat(ask("receive --order", order, "--item sugar --quantity 1 --close")
                        .ok()
                        .err())
                .contains("Planned again, for requests: 2 units.", "did not come: 7 units.", "has 12 of \"sugar\"");
        assertStock("flour,78,0,0,78", "salt,4,0,0,4", "sugar,3,0,3,0");
        assertThat(ask("amend shop a --quantity 4").ok().err())
                .contains("and 1 reopened; 3 units are in order " + order);
    }
}
