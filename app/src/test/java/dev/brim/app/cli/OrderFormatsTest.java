package dev.brim.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.ReplenishmentOrder;
import dev.brim.serde.JsonSerde;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrderFormatsTest {
    private static final String COSTS = "--joint-cost 40 --item-cost 10 --holding-cost 0.1 --backlog-cost hard";

    @TempDir
    Path dir;

    private String plan(String flags) throws IOException {
        Path demand = Files.writeString(dir.resolve("demand.csv"), """
                request_id,retailer,item,quantity,arrival,deadline
                a,quay,=hinge,10,2026-03-02,2026-03-09
                b,quay,=hinge,12,2026-03-02,2026-03-10
                c,quay,latch,1,2026-04-02,2026-04-09
                """);
        return Cli.run("plan", demand, COSTS, flags).ok().out();
    }

    @Test
    void linesHasOneRowForEachItemOfAnOrder() throws IOException {
        assertThat(plan("--format lines").lines().map(line -> line.substring(line.indexOf(',') + 1)))
                .containsExactly(
                        "retailer,supplier,placed_at,item,quantity,why",
                        "quay,,2026-03-09T00:00:00.000Z,'=hinge,22,\"10 due, and waiting has cost enough; 12 early, to save ordering this item again\"",
                        "quay,,2026-04-09T00:00:00.000Z,latch,1,\"due, and waiting has cost enough\"");
    }

    @Test
    void jsonHasAnOrderOfTheTopicOnEachLine() throws IOException {
        assertThat(plan("--format json")
                        .lines()
                        .map(line -> JsonSerde.of(ReplenishmentOrder.class)
                                .deserializer()
                                .deserialize("", line.getBytes(UTF_8))
                                .getLines()
                                .get(0)))
                .extracting(line -> line.getItem() + " " + line.getQuantity() + " "
                        + line.getAllocations().size())
                .containsExactly("=hinge 22 2", "latch 1 1");
    }

    @Test
    void textIsInTheGivenZoneOrElseTheBooks() throws IOException {
        assertThat(plan("--format text")).startsWith("Mon 2026-03-09 00:00:00 UTC");
        assertThat(plan("--format text --timezone Pacific/Auckland")).startsWith("Mon 2026-03-09 00:00:00 NZDT");
        assertThat(plan("--format text --order-timezone Europe/Berlin")).startsWith("Mon 2026-03-09 01:00:00 CET");
        assertThat(plan("--format text --order-timezone Europe/Berlin --timezone UTC"))
                .startsWith("Mon 2026-03-09 00:00:00 UTC");
    }
}
