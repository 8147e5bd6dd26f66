package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.app.text.Text;
import dev.brim.engine.Order;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user starts them. */
@Tag("slow")
class CommandsIT {
    @TempDir
    Path dir;

    @Test
    void theDemoShowsReadableOrdersAndEndsByItself() {
        String output = Child.brim(Map.of(), "demo").output();

        assertThat(output)
                .contains("Harbour Cafe orders from Dairy", "whole milk", "107 requests became 17 orders")
                .doesNotContain("INFO", "WARN", "Exception");
    }

    @Test
    void replayPrintsTheSameBytesAsPlan() throws IOException {
        RandomCase demand = RandomCase.rich(5, 12, 2_000);
        Path file = Files.write(
                dir.resolve("demand.csv"),
                Stream.concat(
                                Stream.of("request_id,retailer,supplier,item,quantity,arrival,deadline,revision"),
                                demand.requests().stream()
                                        .map(r -> String.join(
                                                ",",
                                                r.id(),
                                                r.book().retailer(),
                                                r.book().supplier(),
                                                r.item(),
                                                "" + r.quantity(),
                                                Text.time(r.arrivalMillis()),
                                                Text.time(r.deadlineMillis()),
                                                "" + r.revision())))
                        .toList());
        for (int i = 1; i <= 4; i++) {
            Request sale = demand.requests().get(400 * i);
            Files.writeString(
                    file,
                    String.join(
                            ",",
                            "back" + i,
                            sale.book().retailer(),
                            sale.book().supplier(),
                            sale.item(),
                            "-30",
                            Text.time(sale.arrivalMillis()),
                            "",
                            "0\n"),
                    StandardOpenOption.APPEND);
        }
        Path terms = Files.writeString(dir.resolve("terms.csv"), """
                retailer,item,policy,backlog_cost,max_late,pack_size,order_times,unit_price,min_order_value,stock
                shop1,,single-item,,,,,,,
                shop2,,lookahead,,,,,,,
                shop2,b,,,,,,,,ahead
                shop3,,lookahead,,,6,"Mon,Thu 11:00",,,
                shop3,a,,,,,,,,ahead
                shop4,,,,,4,,2.5,90,
                ,a,,0 1@2d,3d,,,,,
                """);
        Path stock = Files.writeString(
                dir.resolve("stock.csv"), "retailer,supplier,item,quantity\nshop0,mill,a,40\nshop3,,b,9\n");
        Object[] flags = {file, Cli.COSTS, "--terms", terms, "--opening-stock", stock, "--timezone Asia/Tokyo"};

        Cli plan = Cli.run("plan", Cli.arguments(flags)).ok();
        Cli replay = Cli.run("replay", Cli.arguments(flags)).ok();

        assertThat(plan.rows()).hasSizeGreaterThan(1_500);
        assertThat(plan.err()).contains("a return of 120 units");
        assertThat(replay.out()).isEqualTo(plan.out()).contains("FORECAST");
        assertThat(replay.err())
                .endsWith(plan.err()
                        .substring(plan.err().lastIndexOf('\n', plan.err().indexOf(" orders, ")) + 1));
    }

    @Test
    void oneRequestToAQuietTopicIsOrderedWhenDueAndLocalKeepsItOverARestart() throws IOException {
        Object[] local = {
            "local --data-dir", dir.resolve("data"), "--kafka-port", Ports.free(), "--registry-port", Ports.free()
        };
        Stack stack =
                Stack.withDefaultNames(Ports.address((int) local[3]), "http://" + Ports.address((int) local[5]), dir);
        String orders;
        try (Child kafka = Child.brim(Map.of(), local).awaitLog("ready");
                Instance service = stack.run("a", Map.of(), OnLocalKafka.HARD).awaitReady();
                Child follower = Child.brim(Map.of(), "orders --follow", stack.flags())) {
            Instant due = Instant.now().plusSeconds(4);
            Path file = Files.writeString(
                    dir.resolve("one.csv"), "retailer,item,quantity,deadline\nshop,flour,5," + due + "\n");
            Cli.run("send", file, stack.flags()).ok();
            Cli.run("send", file, stack.flags()).ok();
            follower.awaitLog(",5,MATURE");

            assertThat(stack.orders())
                    .singleElement()
                    .extracting(Order::placedAtMillis)
                    .matches(millis -> millis >= due.toEpochMilli());
            stack.stopAndAudit(service);
            orders = Cli.run("orders", stack.flags()).ok().out();
            Cli.run(local).failed(1, "is in use by another Brim");
            assertThat(follower.stop()).isZero();
            assertThat(kafka.stop()).isZero();
            assertThat(kafka.log().lines())
                    .as("broker logs stay off the screen")
                    .hasSize(2);
        }
        try (Child kafka = Child.brim(Map.of(), local)) {
            kafka.awaitLog("ready");

            assertThat(Cli.run("orders", stack.flags()).ok().out()).isEqualTo(orders);
        }
    }
}
