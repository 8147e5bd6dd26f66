package dev.brim.app.system;

import static org.apache.kafka.streams.StreamsConfig.AT_LEAST_ONCE;
import static org.apache.kafka.streams.StreamsConfig.EXACTLY_ONCE_V2;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.rig.Stack;
import dev.brim.engine.TermsTable;
import dev.brim.topology.BrimClients;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.Topics;
import dev.brim.topology.output.TransactionGuard;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** The topology in somebody else's {@code KafkaStreams}, with Kafka's defaults. */
@Tag("slow")
class EmbeddingIT extends OnLocalKafka {
    private static final int PARTITIONS = 2;

    @BeforeEach
    void createTopics() throws ExecutionException, InterruptedException {
        Topics topics = stack.topics();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.bootstrapServer()))) {
            admin.createTopics(Stream.of(
                                    topics.demand(),
                                    topics.orders(),
                                    topics.control(),
                                    topics.deadLetters(),
                                    topics.internal())
                            .map(name -> new NewTopic(name, PARTITIONS, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
    }

    @Test
    void withBrimsClientsItOrdersAndWarnsOfNothing() {
        assertThat(warningsUntilAnOrder(
                        EXACTLY_ONCE_V2,
                        (topology, config) -> new KafkaStreams(topology, config, new BrimClients(config))))
                .isEmpty();
    }

    @Test
    void withKafkasOwnClientsItStillOrdersAndWarnsOnce() {
        assertThat(warningsUntilAnOrder(EXACTLY_ONCE_V2, KafkaStreams::new))
                .singleElement()
                .asString()
                .contains(BrimClients.class.getName());
    }

    @Test
    void withKafkasDefaultGuaranteeItWarnsToo() {
        assertThat(warningsUntilAnOrder(AT_LEAST_ONCE, KafkaStreams::new))
                .singleElement()
                .asString()
                .contains(EXACTLY_ONCE_V2, "lose or double an order");
    }

    private List<String> warningsUntilAnOrder(
            String guarantee, BiFunction<Topology, StreamsConfig, KafkaStreams> embed) {
        Cluster cluster = stack.cluster();
        Topology topology = BrimTopology.withTerms(TermsTable.of("8", "2", "1", "hard"))
                .registry(stack.registryUrl())
                .topics(cluster.topics())
                .partitions(PARTITIONS)
                .build();
        StreamsConfig config = new StreamsConfig(Map.of(
                "application.id", stack.applicationId(),
                "bootstrap.servers", cluster.bootstrapServers(),
                "state.dir", dir.toString(),
                "processing.guarantee", guarantee));
        Logger logger = (Logger) LoggerFactory.getLogger(TransactionGuard.class);
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);
        logger.setLevel(Level.WARN);
        try (KafkaStreams streams = embed.apply(topology, config)) {
            streams.start();
            stack.send(List.of(Stack.dueIn(0, "shop", "r1", 5)));
            assertThat(stack.awaitOrders(1)).hasSize(1);
        } finally {
            logger.detachAppender(log);
            logger.setLevel(null);
        }
        return log.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
    }
}
