package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A till that names no supplier, a change of supplier and the documents, on the wall clock. */
@Tag("slow")
class SourcesIT extends OnLocalKafka {
    private String format;
    private Instance service;

    private Cli write(Object... words) {
        return Cli.run(Cli.arguments(words), format, stack.flags());
    }

    private String look(String words) {
        return Cli.run(words, service.flag()).ok().out();
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(dir.resolve(name), content);
    }

    private List<String> awaitLines(int count) {
        Child.until(
                count + " lines", () -> write("orders --format lines").rows().size() >= count);
        return write("orders --format lines").rows().stream()
                .map(row -> row.replaceAll(",20[^,]*Z|,\".*|,[a-z ]*$", ""))
                .toList();
    }

    @Test
    void inAvro() throws IOException {
        buySwitchReceiveAndPrint("avro");
    }

    @Test
    void inJson() throws IOException {
        buySwitchReceiveAndPrint("json");
    }

    private void buySwitchReceiveAndPrint(String name) throws IOException {
        format = "--topic-format " + name;
        Path terms = file("terms.csv", """
                supplier,item,source,lead_time,unit_price,price_breaks,unit_load,max_load,currency,supplier_item
                yard,hinge,yard,2d,2.50,100:2.00,,,EUR,H-204
                forge,,,1d,3,,1,30,EUR,
                """);
        try (Instance started =
                stack.run("a", Map.of(), HARD, "--deliveries confirmed", format).awaitReady()) {
            service = started;
            write("terms set --wait", terms, service.flag()).ok();
            Instant now = Instant.now();
            write(
                            "send --wait",
                            file(
                                    "demand.csv",
                                    "request_id,retailer,item,quantity,deadline\na,shop,hinge,95," + now + "\n"))
                    .ok();
            assertThat(awaitLines(1)).containsExactly("shop,yard,hinge,100");
            write(
                            "send --wait",
                            file(
                                    "later.csv",
                                    "request_id,retailer,item,quantity,deadline\nb,shop,hinge,55,"
                                            + now.plus(Duration.ofDays(300)) + "\n"))
                    .ok();

            assertThat(write("switch shop hinge forge --wait").ok().err())
                    .contains(
                            "Moved \"hinge\" from \"yard\" to \"forge\", with a stock of 5, and 55 units of open requests",
                            "100 units");
            assertThat(write("switch shop hinge forge --wait").ok().err()).contains("Known already");
            write("terms set --wait", terms, service.flag()).ok();
            assertThat(write("terms list shop", service.flag()).ok().out()).contains("shop,,hinge,forge");
            Child.until(
                    "the stock has moved",
                    () -> write("stock list --detail", service.flag()).out().contains("shop,forge,hinge,0,100,95,5"));
            String onWay = look("deliveries --csv").lines().skip(1).findFirst().orElseThrow();
            assertThat(onWay).startsWith("shop,yard,").contains(",hinge,100,0,");

            assertThat(write(
                                    "receive --order",
                                    onWay.split(",", -1)[2],
                                    "--item hinge --quantity 98 --close",
                                    service.flag())
                            .ok()
                            .err())
                    .contains("Received 98 units.", "\"hinge\" is now bought from \"forge\"")
                    .doesNotContain("next order has none");
            write(
                            "send --wait",
                            file(
                                    "more.csv",
                                    "request_id,retailer,item,quantity,deadline,revision\nb,shop,hinge,60," + now
                                            + ",1\n"))
                    .ok();
            assertThat(awaitLines(3))
                    .containsExactly("shop,yard,hinge,100", "shop,forge,hinge,30", "shop,forge,hinge,27");

            assertThat(write("report --json --time-limit 2s", service.flag())
                            .ok()
                            .out())
                    .containsPattern("(?s)\"actual\" : \\{[^}]*\"goods\" : 371.00[^}]*\"orders\" : 3");
        }
        for (String kind : List.of("pdf", "ubl")) {
            assertThat(write("orders --format", kind, "--output", dir.resolve("out"))
                            .ok()
                            .out()
                            .lines())
                    .hasSize(3)
                    .allMatch(path -> Files.isRegularFile(Path.of(path)));
        }
        assertThat(dir.resolve("out")
                        .resolve(write("orders --format lines")
                                        .ok()
                                        .out()
                                        .lines()
                                        .skip(1)
                                        .findFirst()
                                        .orElseThrow()
                                        .split(",", -1)[0]
                                + ".xml"))
                .content()
                .contains("H-204", "currencyID=\"EUR\">200.00<");
    }
}
