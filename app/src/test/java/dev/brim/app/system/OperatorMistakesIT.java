package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.local.LocalKafka;
import dev.brim.app.rig.Auditor;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class OperatorMistakesIT extends OnLocalKafka {
    private void assertStops(Instance service, String... words) {
        assertThat(service.process().awaitExit()).as(service.process().log()).isEqualTo(1);
        assertThat(service.process().log().lines().filter(line -> line.startsWith("brim: ")))
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void anUnreachableBrokerAndAMissingTopicAreNamed() {
        Cli.run("orders --bootstrap-server", Ports.address(Ports.free())).failed(1, "does not answer", "brim local");
        Cli.run("orders", stack.flags()).failed(1, stack.topics().orders(), "`brim run` creates it");
    }

    @Test
    void mismatchedPartitionCountsAreNamed() {
        try (TopicAdmin admin = new TopicAdmin(stack.cluster())) {
            admin.ensure(stack.topics().demand(), 6);
            admin.ensure(stack.topics().control(), 2);
        }
        assertStops(
                stack.run("a", Map.of(), HARD),
                "has 2 partitions",
                "raise " + stack.topics().control() + " to 6");
    }

    @Test
    void aCompactedTopicIsRefused() throws Exception {
        try (Admin admin = stack.cluster().admin()) {
            admin.createTopics(List.of(new NewTopic(stack.topics().orders(), 1, (short) 1)
                            .configs(Map.of("cleanup.policy", "compact"))))
                    .all()
                    .get();
        }
        assertStops(stack.run("a", Map.of(), HARD), stack.topics().orders() + " is compacted", "cleanup.policy");
    }

    @Test
    void aChangedPartitionCountStopsTheServiceAndItsNextStart() throws Exception {
        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady();
                Admin admin = stack.cluster().admin()) {
            admin.createPartitions(Map.of(stack.topics().demand(), NewPartitions.increaseTo(7)))
                    .all()
                    .get();
            assertStops(service, "has 7 partitions", "built for 4");
        }
        assertStops(stack.run("a", Map.of(), HARD), "has 7 partitions", "built for 4");
    }

    @Test
    void theRepairForAddedPartitionsLosesNothingAndDoublesNothing() throws Exception {
        List<Request> early = IntStream.range(0, 12)
                .mapToObj(i -> Stack.dueIn(i < 6 ? 0 : 9 * Times.DAY_MILLIS, "shop" + i, "early", 5))
                .toList();
        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady()) {
            stack.send(early);
            stack.awaitOrders(6);
            stack.stopAndAudit(service);
        }
        String repair = "repair-partitions " + stack.topics().demand() + "-2 " + stack.flags() + " --application-id "
                + stack.applicationId();
        Cli.run(repair).refused("nothing to repair");
        stack.send(List.of(Stack.dueIn(9 * Times.DAY_MILLIS, "shop0", "unread", 1)));
        try (Admin admin = stack.cluster().admin();
                TopicAdmin topics = new TopicAdmin(stack.cluster())) {
            admin.createPartitions(Map.of(stack.topics().demand(), NewPartitions.increaseTo(7)))
                    .all()
                    .get();
            Child.until(
                    "7 partitions",
                    () -> topics.partitions(stack.topics().demand()).orElseThrow() == 7);
        }
        stack.send(early.stream()
                .map(old ->
                        new Request(old.book(), old.id(), old.item(), 8, old.arrivalMillis(), old.deadlineMillis(), 1))
                .toList());

        assertThat(Cli.run(repair, "--dry-run").ok().err()).contains("Would copy 13 unread records");
        Cli.run(repair).ok();
        String flags = Cli.run(repair).ok().out().strip();
        try (Instance service = stack.run("a", Map.of(), HARD, flags).awaitReady()) {
            early.forEach(request -> Cli.run("order-now --wait", request.book().retailer(), stack.flags(), flags)
                    .ok());
            assertThat(service.process().stop()).isZero();
        }

        // By the old topic, which has every request once.
        assertThat(Auditor.findings(stack.cluster(), stack.applicationId())).isEmpty();
        assertThat(stack.orders().stream()
                        .flatMap(order -> order.lines().stream())
                        .mapToLong(Order.Line::quantity)
                        .sum())
                .isEqualTo(12 * 8 + 1);
    }

    @Test
    void stateOfANewerFormatStopsTheServiceUntouched() throws IOException {
        try (Instance service = stack.run("a", Map.of(), HARD, "--partitions 1").awaitReady()) {
            stack.send(List.of(Stack.dueIn(Times.DAY_MILLIS, "shop", "a", 5)));
            stack.stopAndAudit(service);
        }
        String changelog = stack.applicationId() + "-books-changelog";
        try (Sender sender = new Sender(stack.cluster())) {
            sender.send(new ProducerRecord<>(changelog, new byte[] {'m'}, new byte[] {3, 0, 0}));
            sender.demand(Stack.dueIn(0, "shop", "b", 5), true);
            sender.flush();
        }
        List<Long> before = new ArrayList<>();
        TopicReader.readToEnd(stack.cluster(), changelog, record -> before.add(record.offset()));

        assertStops(stack.run("a", Map.of(), HARD), "format version 3", "newer Brim");
        List<Long> after = new ArrayList<>();
        TopicReader.readToEnd(stack.cluster(), changelog, record -> after.add(record.offset()));
        assertThat(after).isEqualTo(before);
        assertThat(stack.unread()).isEqualTo(1);
        assertThat(stack.orders()).isEmpty();

        Path marker = Files.writeString(dir.resolve("a/brim.properties"), "format=2\n");
        assertStops(stack.run("a", Map.of(), HARD), "format version 2");
        assertThat(marker).hasContent("format=2");
    }

    @Test
    void aStateFolderFromAnotherClusterIsNotBelieved(@TempDir Path otherData) {
        Request request = Stack.dueIn(0, "shop", "a", 5);
        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady()) {
            stack.send(List.of(request));
            stack.awaitOrders(1);
            stack.stopAndAudit(service);
        }
        try (LocalKafka other = new LocalKafka(otherData, 0, 0)) {
            Stack moved = new Stack(
                    Cluster.plain(other.bootstrapServer(), other.registryUrl()),
                    other.registryUrl(),
                    stack.applicationId(),
                    dir);
            try (Instance service = moved.run("a", Map.of(), HARD).awaitReady()) {
                moved.send(List.of(request));

                assertThat(moved.awaitOrders(1)).hasSize(1);
                moved.stopAndAudit(service);
            }
        }
    }
}
