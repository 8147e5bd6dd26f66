package dev.brim.app.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.cli.Main;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.local.LocalBroker;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A first run as a newcomer has it: JSON with no registry, a broker that is late or strict, and a quiet terminal. */
class PatienceIT {
    private static final String JSON = "--topic-format json";

    @TempDir
    Path dir;

    /** As a managed cluster has it. */
    public static final class Caps implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (Integer.parseInt(topic.configs().getOrDefault("max.message.bytes", "0")) > 8 << 20) {
                throw new PolicyViolationException("max.message.bytes may be 8 MiB at most");
            }
            if (topic.topic().equals("forbidden")) {
                throw new PolicyViolationException("names must begin with the team's");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @Test
    void runWaitsForAManagedKafkaOrdersAJsonLineAndOutlivesTheBrokerQuietly() throws Exception {
        int port = Ports.free();
        Properties settings = LocalBroker.settings(dir.resolve("kafka"), port, Ports.free());
        settings.put("create.topic.policy.class.name", Caps.class.getName());
        Stack stack = Stack.withDefaultNames(Ports.address(port), "http://127.0.0.1:1", dir);
        try (Instance service = stack.run("a", Map.of(), OnLocalKafka.HARD, JSON)) {
            service.process().awaitLog("Waiting, and losing nothing: Kafka at");
            LocalBroker broker = new LocalBroker(settings, Uuid.randomUuid().toString());
            try (broker;
                    TopicAdmin admin = new TopicAdmin(stack.cluster())) {
                service.awaitReady();
                stack.sendRaw(null, null, """
                        {"retailer": "shop", "request_id": "a", "item": "flour", "quantity": 5, "deadline": "2026-01-05"}""".getBytes(UTF_8));
                Child.until(
                        "the order",
                        () -> Cli.run("orders", JSON, stack.flags()).out().contains(",5,MATURE"));

                assertThat(admin.maxMessageBytes(stack.topics().deadLetters())).isEqualTo(8 << 20);
                Cli.run("order-now shop --yes", JSON, stack.flags(), "--control-topic forbidden")
                        .failed(1, "Kafka refuses to create it", "names must begin with the team's");
                assertThat(service.process().log().lines().filter(line -> line.matches(".* (WARN|ERROR) .*")))
                        .hasSize(1);
            }
            service.awaitReadiness("Kafka does not answer");

            assertThat(service.process().stop()).isZero();
            assertThat(service.process().log())
                    .contains("8 MiB at most", "Stopped.")
                    .doesNotContain("\tat ", "after 25 s");
        }
    }

    @Test
    void aPipeThatClosesEarlyEndsQuietlyAndAFullDiskDoesNot() throws IOException {
        Path file = Files.write(
                dir.resolve("demand.csv"),
                IntStream.range(0, 20_000)
                        .mapToObj(i -> i == 0
                                ? "retailer,item,quantity,arrival,deadline"
                                : "shop" + i + ",x,1,2026-01-05,2026-01-05")
                        .toList());
        String plan = "java " + Main.class.getName() + " plan " + file + " --policy cups " + Cli.COSTS;
        Map<String, String> classPath = Map.of("CLASSPATH", Child.classPath());

        assertThat(new Child(dir, classPath, "bash -o pipefail -c", List.of(plan + " | head -1"))
                        .output()
                        .lines()
                        .filter(line -> !line.matches("(Reading|Checking|Planned) .*|.*: read 19,999 rows.*")))
                .singleElement()
                .asString()
                .startsWith("order_id,");
        if (Files.exists(Path.of("/dev/full"))) {
            assertThat(new Child(dir, classPath, "sh -c", List.of(plan + " >/dev/full"))
                            .awaitLog("cannot write to standard output")
                            .awaitExit())
                    .isOne();
        }
    }
}
