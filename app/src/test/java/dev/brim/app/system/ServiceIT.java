package dev.brim.app.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.rig.Auditor;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.Times;
import dev.brim.topology.BrimTopology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ServiceIT extends OnLocalKafka {
    @Test
    void producersThatPartitionByCrc32AndByMurmur2FeedOneBook() {
        CRC32 crc = new CRC32();
        crc.update("shop-7".getBytes(UTF_8));
        int stray = (int) (crc.getValue() % Cluster.DEFAULT_PARTITIONS);
        assertThat(stray).isNotEqualTo(BrimTopology.partitionOf("shop-7", Cluster.DEFAULT_PARTITIONS));

        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady()) {
            stack.sendRaw(stray, "shop-7", stack.bytes(Stack.dueIn(600_000, "shop-7", "by-crc32", 2)));
            stack.sendRaw(stray, "shop-7", "garbage".getBytes(UTF_8));
            Child.until(
                    "the stray has arrived",
                    () -> Cli.run("dead-letters", stack.flags())
                            .ok()
                            .out()
                            .contains("partition " + stray + ", offset 1"));
            stack.send(List.of(Stack.dueIn(0, "shop-7", "by-murmur2", 3)));

            assertThat(stack.awaitOrders(1).get(0).lines().get(0).allocations())
                    .extracting(Order.Allocation::requestId)
                    .containsExactly("by-murmur2", "by-crc32");
            stack.stopAndAudit(service);
        }
    }

    @Test
    void deadLettersAreListedAndCanBeSentAgain() {
        try (Instance small = stack.run("a", Map.of(), HARD, "--max-open 1").awaitReady()) {
            stack.send(List.of(
                    Stack.dueIn(Times.DAY_MILLIS * 100, "shop", "first", 1), Stack.dueIn(0, "shop", "second", 7)));
            stack.sendRaw(null, "evil\u001b[2J", new byte[1_040_000], new RecordHeader("trace", new byte[1]));
            stack.sendRaw(null, null, null);
            stack.send(List.of(Stack.dueIn(0, "shop", "first", 2)));
            stack.stopAndAudit(small);
        }
        Cli listing = Cli.run("dead-letters", stack.flags()).ok();
        assertThat(listing.out())
                .contains(
                        "OVER_LIMIT",
                        "the limit is 1",
                        "\"request_id\": \"second\"",
                        "TOO_LARGE",
                        "1,040,000 bytes",
                        "BAD_KEY")
                .doesNotContain("\u001b");

        try (Instance roomy = stack.run("a", Map.of(), HARD).awaitReady()) {
            assertThat(Cli.run("dead-letters --resend --cause OVER_LIMIT", stack.flags())
                            .ok()
                            .err())
                    .contains("1 dead letter, 1 sent again");
            Cli.run("dead-letters --resend --cause OVER_LIMIT", stack.flags()).ok();
            assertThat(Cli.run("dead-letters --resend --cause CONFLICT", stack.flags())
                            .ok()
                            .err())
                    .contains("1 dead letter, 0 sent again");

            assertThat(stack.awaitOrders(1).get(0).lines().get(0).quantity()).isEqualTo(7);
            stack.stopAndAudit(roomy);
        }
    }

    @Test
    @Tag("slow")
    void liveTermsAndOrderNowAreSafeToRepeatAndSurviveARestart() throws IOException {
        Path terms = Files.writeString(dir.resolve("terms.csv"), "Store;Order cost;Max late\n;12,5;\nshop-1;;0\n");
        try (Instance service = stack.run("a", Map.of(), Cli.COSTS).awaitReady()) {
            stack.send(List.of(Stack.dueIn(0, "shop-1", "a", 1), Stack.dueIn(0, "shop-2", "b", 1)));
            Cli.run("terms set", terms, stack.flags()).ok();
            Cli.run("terms set", terms, stack.flags()).ok();
            assertThat(stack.awaitOrders(1)
                            .get(0)
                            .lines()
                            .get(0)
                            .allocations()
                            .get(0)
                            .reason())
                    .isEqualTo(Reason.MAX_LATE);
            stack.stopAndAudit(service);
        }
        Cli.run("order-now shop-2", stack.flags()).ok();
        Cli.run("order-now shop-2", stack.flags()).ok();
        try (Instance service = stack.run("elsewhere", Map.of(), Cli.COSTS)) {
            Order forced = stack.awaitOrders(2).get(1);

            assertThat(forced.lines().get(0).allocations().get(0).reason()).isEqualTo(Reason.ORDER_NOW);
            assertThat(forced.costs().joint()).isEqualByComparingTo("12.5");
            stack.stopAndAudit(service);
        }
    }

    @Test
    void sendChecksTheWholeFileBeforeItSendsAnything() throws IOException {
        Path file = Files.writeString(
                dir.resolve("demand.csv"),
                "retailer,item,quantity,deadline\nshop,x,1,2026-01-05\nshop,x,many,2026-01-05\n");
        Cli.run("send", file, stack.flags()).refused("row 3, column quantity: \"many\"");

        try (TopicAdmin admin = new TopicAdmin(stack.cluster())) {
            assertThat(admin.partitions(stack.topics().demand())).isEmpty();
        }
    }

    @Test
    void theAuditorCatchesAPlantedDoubleAndAPlantedLoss() {
        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady()) {
            stack.send(List.of(Stack.dueIn(0, "shop", "a", 5), Stack.dueIn(Times.DAY_MILLIS * 100, "shop", "open", 1)));
            stack.awaitOrders(1);
            stack.stopAndAudit(service);
        }
        try (Sender sender = new Sender(stack.cluster())) {
            TopicReader.readToEnd(
                    stack.cluster(),
                    stack.topics().orders(),
                    order -> sender.send(new ProducerRecord<>(order.topic(), order.key(), order.value())));
            sender.demand(Stack.dueIn(0, "shop", "never-read", 3), true);
            sender.flush();
        }

        assertThat(Auditor.findings(stack.cluster(), stack.applicationId()))
                .hasSize(3)
                .contains(
                        "doubled: shop/a wants 5, ordered 10, open 0",
                        "lost: shop/never-read wants 3, ordered 0, open 0");
    }
}
