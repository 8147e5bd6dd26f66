package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.brim.app.cli.Cli;
import dev.brim.app.files.lists.TermsFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.local.LocalBroker;
import dev.brim.app.local.LocalRegistry;
import dev.brim.app.rig.Auditor;
import dev.brim.app.rig.BrokerMain;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Feeder;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.ClockType;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Faults under load. After each the audit must balance, with nothing left open; on the event clock, the orders must
 * also equal those of an undisturbed run.
 */
@Tag("slow")
@org.junit.jupiter.api.Order(1)
@ParameterizedClass
@EnumSource(ClockType.class)
class CrashIT {
    /** A unit's backlog is 1 a second, so that on the wall clock cups fill within seconds. */
    private static final String LIVE_COSTS =
            "--joint-cost 80 --item-cost 20 --holding-cost 86400 --backlog-cost 86400 --max-late 3s";

    private static final String TERMS_FILE = """
            retailer,policy,pack_size,stock,unit_price,min_order_value
            shop0,single-item,,,,
            shop1,lookahead,,,,
            shop2,lookahead,6,,,
            shop3,,12,keep,,
            shop4,,4,,2,150
            shop5,lookahead,,ahead,,
            """;
    private static final Map<String, String> STANDBYS = Map.of("BRIM_KAFKA_NUM_STANDBY_REPLICAS", "1");

    @TempDir
    Path dir;

    @Parameter
    ClockType clock;

    private final List<AutoCloseable> running = new ArrayList<>();
    private final Map<Integer, Child> brokers = new HashMap<>();
    private final String clusterId = Uuid.randomUuid().toString();
    private Stack stack;
    private Feeder feeder;
    private Path terms;

    @AfterEach
    void killAll() throws Exception {
        for (AutoCloseable process : running) {
            process.close();
        }
    }

    @Test
    void twelveKillsAndADeletedStateFolder() throws Exception {
        Instance service = begin(1, Map.of());
        Random random = new Random(11);
        for (int kill = 1; kill <= 12; kill++) {
            // Most kills fall in the middle of the work, and every sixth in the middle of the start.
            if (kill % 6 != 0) {
                service.awaitReady();
            }
            Thread.sleep(random.nextInt(kill % 6 == 0 ? 5_000 : 2_000));
            service.close();
            if (kill == 5) {
                Utils.delete(dir.resolve("a").toFile());
            }
            service = run("a", Map.of());
        }
        finish(service);
    }

    @Test
    void instancesJoinLeaveAndFreeze() throws Exception {
        assumeTrue(clock == ClockType.WALL, "three instances are too costly for both clocks");
        Instance first = begin(1, STANDBYS);
        Instance second = run("b", STANDBYS);
        Instance third = run("c", STANDBYS);
        awaitWorkers(3);

        first.process().signal("STOP");
        awaitWorkers(2);
        first.process().signal("CONT");
        awaitWorkers(3);

        assertThat(second.process().stop()).isZero();
        awaitWorkers(2);
        third.close();
        awaitWorkers(1);
        finish(first);
    }

    @Test
    void theBrokerIsKilledAndReturns() throws Exception {
        // One clock has the default patience with a commit, and the other less.
        long patienceMillis = clock == ClockType.WALL ? 60_000 : 15_000;
        Instance service = begin(
                1,
                clock == ClockType.WALL
                        ? Map.of()
                        : Map.of(
                                "BRIM_KAFKA_MAX_BLOCK_MS",
                                "" + patienceMillis,
                                "BRIM_KAFKA_TRANSACTION_TIMEOUT_MS",
                                "10000"));
        stack.awaitOrders(30);
        brokers.get(1).close();
        long givenUpMillis = System.currentTimeMillis() + patienceMillis + 5_000;
        service.awaitReadiness("Kafka does not answer");
        assertThat(service.get("/health/live").statusCode()).isEqualTo(200);
        // It has nothing to give up if the kill fell between two transactions.
        Child.until(
                "the service has given up its transaction",
                () -> service.process().log().contains("rejoins its group")
                        || System.currentTimeMillis() > givenUpMillis);
        startBroker(1).awaitLog("ready");
        finish(service);
        assertThat(service.process().log()).as("an outage is no stack trace").doesNotContain("\tat ");
    }

    @Test
    void aLeaderAmongThreeBrokersIsLost() throws Exception {
        assumeTrue(clock == ClockType.EVENT, "three brokers are too costly for both clocks");
        Instance service = begin(3, Map.of());
        stack.awaitCaughtUp();
        try (TopicAdmin admin = new TopicAdmin(stack.cluster())) {
            brokers.get(admin.describe(stack.topics().orders())
                            .orElseThrow()
                            .partitions()
                            .get(0)
                            .leader()
                            .id())
                    .close();
        }
        finish(service);
    }

    private Instance begin(int nodes, Map<String, String> environment) throws IOException {
        int[] ports = IntStream.range(0, 2 * nodes).map(i -> Ports.free()).toArray();
        for (int id = 1; id <= nodes; id++) {
            Properties settings =
                    LocalBroker.settings(dir.resolve("broker" + id), ports[id - 1], ports[nodes + id - 1]);
            settings.put("node.id", "" + id);
            settings.put(
                    "controller.quorum.voters",
                    IntStream.range(0, nodes)
                            .mapToObj(i -> (i + 1) + "@" + Ports.address(ports[nodes + i]))
                            .collect(Collectors.joining(",")));
            Stream.of("default", "offsets.topic", "transaction.state.log")
                    .forEach(name -> settings.put(name + ".replication.factor", "" + nodes));
            Stream.of("min.insync.replicas", "transaction.state.log.min.isr")
                    .forEach(name -> settings.put(name, "" + Math.min(2, nodes)));
            try (Writer file = Files.newBufferedWriter(dir.resolve(id + ".properties"))) {
                settings.store(file, null);
            }
            startBroker(id);
        }
        brokers.values().forEach(broker -> broker.awaitLog("ready"));
        LocalRegistry registry = keep(new LocalRegistry(dir.resolve("schemas.json"), 0));
        stack = Stack.withDefaultNames(
                Arrays.stream(ports, 0, nodes).mapToObj(Ports::address).collect(Collectors.joining(",")),
                registry.url(),
                dir);
        terms = Files.writeString(dir.resolve("terms.csv"), TERMS_FILE);
        Instance first = run("a", environment).awaitReady();
        feeder = keep(new Feeder(stack, 500, clock));
        return first;
    }

    private void finish(Instance survivor) throws Exception {
        survivor.awaitReady();
        stack.awaitCaughtUp();
        List<Request> sent = feeder.finish();
        stack.awaitRead();
        if (clock == ClockType.WALL) {
            Child.until("nothing open", () -> Auditor.openRequests(stack.cluster(), stack.applicationId()) == 0);
            assertThat(stack.orders()).hasSizeGreaterThan(60);
            stack.stopAndAudit(survivor);
            return;
        }
        List<TermsRow> rows = TermsFile.read(terms, ReadOptions.quiet(false));
        List<Order> undisturbed =
                Plan.of(sent, TermsTable.of("8", "2", "1", "1").with(rows)).orders();
        stack.endTime();

        assertThat(stack.awaitOrders(undisturbed.size())).hasSizeGreaterThan(60).isEqualTo(undisturbed);
        stack.stopAndAudit(survivor);
    }

    /** Waits until so many instances have partitions, and have worked on them. */
    private void awaitWorkers(int count) {
        try (Admin admin = stack.cluster().admin()) {
            Child.until(count + " working instances", () -> {
                Collection<MemberDescription> members = admin.describeConsumerGroups(List.of("brim"))
                        .all()
                        .get()
                        .get("brim")
                        .members();
                return members.size() == count
                        && members.stream()
                                .noneMatch(member ->
                                        member.assignment().topicPartitions().isEmpty());
            });
        }
        stack.awaitCaughtUp();
    }

    private Child startBroker(int id) {
        brokers.put(
                id, keep(Child.java(Map.of(), BrokerMain.class.getName(), dir.resolve(id + ".properties"), clusterId)));
        return brokers.get(id);
    }

    private Instance run(String name, Map<String, String> environment) {
        Map<String, String> all = new HashMap<>(environment);
        // Hand partitions over at once, without the warm-up that a large state would want.
        all.put("BRIM_KAFKA_ACCEPTABLE_RECOVERY_LAG", "100000000");
        return keep(stack.run(
                name, all, clock == ClockType.WALL ? LIVE_COSTS : "--clock event " + Cli.COSTS, "--terms", terms));
    }

    private <T extends AutoCloseable> T keep(T process) {
        running.add(process);
        return process;
    }
}
