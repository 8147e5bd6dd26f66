package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import dev.brim.app.cli.Cli;
import dev.brim.app.cli.ShelfFilesTest;
import dev.brim.app.rig.Dairy;
import dev.brim.app.rig.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A shop with lost sales, goods that expire and an offer, on the wall clock. */
@Tag("slow")
class ShelfIT extends OnLocalKafka {
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);
    private String format;
    private Instance service;

    private Cli ask(Object... words) {
        return Cli.run(Cli.arguments(words), format, stack.flags(), service.flag())
                .ok();
    }

    private List<List<String>> table(String words) {
        return Cli.run(words, "--csv", service.flag())
                .ok()
                .out()
                .lines()
                .skip(1)
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }

    @Test
    void inAvro() throws IOException {
        goLiveLookAndSell("avro");
    }

    @Test
    void inJson() throws IOException {
        goLiveLookAndSell("json");
    }

    @Test
    void replayPrintsWhatPlanPrints() {
        assertThat(Cli.run("replay", ShelfFilesTest.SHOP).ok().out())
                .isEqualTo(Cli.run("plan", ShelfFilesTest.SHOP).ok().out())
                .contains("FORECAST");
    }

    private void goLiveLookAndSell(String name) throws IOException {
        format = "--topic-format " + name;
        try (Instance started = stack.run("a", Map.of(), Dairy.TERMS, format).awaitReady()) {
            service = started;
            Dairy.goLive(dir, today, service, format, stack.flags());
            await().atMost(Duration.ofSeconds(20))
                    .until(() -> ask("stock list --detail").out().contains("milk,300"));

            assertThat(Cli.run("events list", service.flag()).ok().out()).isEqualTo(Dairy.events(today));
            assertThat(table("forecast shop --weeks 3").stream()
                            .filter(row -> row.get(2).equals("coffee"))
                            .map(row -> Double.valueOf(row.get(5))))
                    .satisfiesExactly(
                            units -> assertThat(units).isCloseTo(140, withinPercentage(12)),
                            units -> assertThat(units).isCloseTo(350, withinPercentage(25)),
                            units -> assertThat(units).isCloseTo(140, withinPercentage(25)));
            assertThat(table("next shop"))
                    .singleElement()
                    .asString()
                    .as("before any sale")
                    .containsPattern(IntStream.rangeClosed(1, 6)
                            .mapToObj(days -> today.plusDays(days).toString())
                            .collect(Collectors.joining("|")));
            assertThat(table("outlook shop").stream()
                            .mapToLong(row -> Long.parseLong(row.get(4)))
                            .sum())
                    .isBetween(1_900L, 2_700L);
            assertThat(table("outlook shop --items"))
                    .anyMatch(row -> row.get(2).equals("milk")
                            && row.get(5).startsWith(today.plusDays(8).toString())
                            && Long.parseLong(row.get(6)) > 100);

            Path sale = Files.writeString(
                    dir.resolve("till.csv"),
                    "request_id,retailer,item,quantity,deadline\nbig,shop,coffee,160," + Instant.now() + "\n");
            Cli.run("send --wait", sale, format, stack.flags()).ok();
            await().atMost(Duration.ofSeconds(20))
                    .until(() -> ask("stock list --detail").out().contains("coffee,0,"));
            assertThat(ask("stock list --detail").err()).contains("count", "coffee");
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> Cli.run("orders", format, stack.flags()).out().contains("coffee"));
            Path far = Files.writeString(
                    dir.resolve("far.csv"),
                    "request_id,retailer,supplier,item,quantity,deadline\nfar,shop,roaster,beans,1,"
                            + today.plusDays(400) + "\n");
            Cli.run("send --wait", far, format, stack.flags()).ok();
            assertThat(ask("report").out()).contains("sold from the shelf (estimated)", "min-max");
        }
    }
}
