package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.local.LocalBroker;
import dev.brim.app.local.LocalRegistry;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.topology.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SASL, and the rights that docs/engineers/operations.md lists, granted one by one. */
@Tag("slow")
class SecuredBrokerIT {
    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    Path dir;

    private Stack stack;

    private static Map<String, String> login(String password) {
        return Map.of(
                "BRIM_KAFKA_SECURITY_PROTOCOL",
                "SASL_PLAINTEXT",
                "BRIM_KAFKA_SASL_MECHANISM",
                "PLAIN",
                "BRIM_KAFKA_SASL_JAAS_CONFIG",
                MODULE + "username=\"brim\" password=\"" + password + "\";");
    }

    @Test
    void eachMissingRightIsNamedAndWithThemAllItOrders() throws Exception {
        int open = Ports.free();
        int secured = Ports.free();
        Properties settings = LocalBroker.settings(dir.resolve("kafka"), open, Ports.free());
        settings.put("listeners", settings.get("listeners") + ",SECURED://" + Ports.address(secured));
        settings.put(
                "listener.security.protocol.map",
                settings.get("listener.security.protocol.map") + ",SECURED:SASL_PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("listener.name.secured.plain.sasl.jaas.config", MODULE + "user_brim=\"right-password\";");
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:ANONYMOUS");
        LocalBroker broker = new LocalBroker(settings, Uuid.randomUuid().toString());
        try (broker;
                LocalRegistry registry = new LocalRegistry(dir.resolve("schemas.json"), 0)) {
            stack = Stack.withDefaultNames(Ports.address(open), registry.url(), dir);
            String flags = OnLocalKafka.HARD + " --log-level info --bootstrap-server " + Ports.address(secured);

            assertStops(stack.run("a", login("wrong-password"), flags), "refuses the login");
            assertStops(
                    stack.run("a", login("right-password"), flags), "denies access to topic brim-requests-changelog");
            grant(
                    ResourceType.TOPIC,
                    "brim-",
                    AclOperation.CREATE,
                    AclOperation.READ,
                    AclOperation.WRITE,
                    AclOperation.DESCRIBE_CONFIGS);
            grant(ResourceType.TOPIC, "demand-requests", AclOperation.READ, AclOperation.WRITE);
            grant(ResourceType.TOPIC, "replenishment-", AclOperation.READ, AclOperation.WRITE);
            assertStops(
                    stack.run("a", login("right-password"), flags),
                    "demand-requests is missing, and this user may not create it");
            try (TopicAdmin admin = new TopicAdmin(stack.cluster())) {
                Topics topics = stack.topics();
                Stream.of(topics.demand(), topics.control(), topics.internal(), topics.orders(), topics.deadLetters())
                        .forEach(topic -> admin.ensure(topic, 2));
            }
            Path later = Files.writeString(
                    dir.resolve("later.csv"),
                    "retailer,item,quantity,deadline\nshop,x,1,2200-01-01\nshop,y,1,2200-01-01\n");
            assertThat(Cli.run(
                                    login("right-password"),
                                    "send",
                                    later,
                                    stack.flags(),
                                    "--bootstrap-server",
                                    Ports.address(secured))
                            .ok()
                            .err())
                    .contains("without a transaction", "Sent 2 requests");
            grant(ResourceType.GROUP, "brim", AclOperation.READ);
            assertStops(stack.run("a", login("right-password"), flags), "transactional ids");
            grant(ResourceType.TRANSACTIONAL_ID, "brim-", AclOperation.WRITE);

            try (Instance service =
                    stack.run("a", login("right-password"), flags).awaitReady()) {
                stack.send(List.of(Stack.dueIn(0, "shop", "a", 5)));
                assertThat(stack.awaitOrders(1)).hasSize(1);
                assertThat(Cli.run(
                                        login("right-password"),
                                        "send --wait",
                                        later,
                                        stack.flags(),
                                        "--bootstrap-server",
                                        Ports.address(secured))
                                .ok()
                                .err())
                        .contains("2 repeated")
                        .doesNotContain("without a transaction");
                Cli.run(
                                "stock set --no-wait",
                                Files.writeString(dir.resolve("stock.csv"), "retailer,item,quantity\nshop,flour,3\n"),
                                stack.flags())
                        .ok();
                Cli receipt = Cli.run("receive --order", stack.orders().get(0).id(), stack.flags());
                receipt.refused("the service refused");
                assertThat(receipt.err()).contains("replenishment-order-events is missing");
                Child.until(
                        "the refusal",
                        () -> Cli.run("dead-letters", stack.flags()).out().contains("replenishment-stock is missing"));
                stack.stopAndAudit(service);
                assertThat(service.process().log())
                        .doesNotContain("right-password")
                        .contains(
                                "Cannot check that topic demand-requests is not compacted",
                                "Keeping no stock",
                                "Publishing no order events");
            }
            grant(ResourceType.TOPIC, "demand-requests", AclOperation.DESCRIBE_CONFIGS);
            grant(ResourceType.TOPIC, "replenishment-", AclOperation.DESCRIBE_CONFIGS);
            try (Instance service =
                    stack.run("a", login("right-password"), flags).awaitReady()) {
                assertThat(service.process().log()).doesNotContain("Cannot check");
            }
        }
    }

    private static void assertStops(Instance service, String words) {
        assertThat(service.process().awaitLog(words).awaitExit()).isEqualTo(1);
        assertThat(service.process().log()).doesNotContain("-password");
    }

    private void grant(ResourceType type, String prefix, AclOperation... operations) throws Exception {
        try (Admin admin = stack.cluster().admin()) {
            admin.createAcls(Arrays.stream(operations)
                            .map(operation -> new AclBinding(
                                    new ResourcePattern(type, prefix, PatternType.PREFIXED),
                                    new AccessControlEntry("User:brim", "*", operation, AclPermissionType.ALLOW)))
                            .toList())
                    .all()
                    .get();
        }
    }
}
