package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.base.Invocation;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.text.BadInputException;
import dev.brim.serde.RegistrySettings;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.RecordSerdes;
import dev.brim.topology.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where Kafka, the registry and the topics are. */
public final class ClusterFlags {
    public static final int LOCAL_KAFKA_PORT = 9092;
    public static final int LOCAL_REGISTRY_PORT = 8081;

    /** How the values of the topics are written. */
    enum TopicFormat {
        AVRO,
        JSON
    }

    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "Default: 127.0.0.1:9092, as `brim local` has it.")
    String bootstrapServer = Ports.address(LOCAL_KAFKA_PORT);

    @Option(
            names = "--topic-format",
            paramLabel = "avro|json",
            description = "avro (the default) uses a schema registry; json is plain text, and needs none.")
    TopicFormat topicFormat = TopicFormat.AVRO;

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description = "Default: http://127.0.0.1:8081, as `brim local` has it.")
    String schemaRegistry = "http://" + Ports.address(LOCAL_REGISTRY_PORT);

    @Option(
            names = "--serde-class",
            paramLabel = "CLASS",
            description = "Another Avro serde, such as Confluent's GenericAvroSerde, from CLASSPATH.")
    @Nullable
    String serdeClass;

    @Option(names = "--demand-topic", paramLabel = "NAME", description = "Default: demand-requests.")
    String demandTopic = Topics.DEFAULT.demand();

    @Option(names = "--orders-topic", paramLabel = "NAME", description = "Default: replenishment-orders.")
    String ordersTopic = Topics.DEFAULT.orders();

    @Option(names = "--control-topic", paramLabel = "NAME", description = "Default: replenishment-control.")
    String controlTopic = Topics.DEFAULT.control();

    @Option(names = "--stock-topic", paramLabel = "NAME", description = "Default: replenishment-stock.")
    String stockTopic = BrimTopology.DEFAULT_STOCK_TOPIC;

    @Option(names = "--order-events-topic", paramLabel = "NAME", description = "Default: replenishment-order-events.")
    String eventsTopic = BrimTopology.DEFAULT_EVENTS_TOPIC;

    @Option(names = "--dead-letter-topic", paramLabel = "NAME", description = "Default: the demand topic with -dlq.")
    @Nullable
    String deadLetterTopic;

    @Option(names = "--internal-topic", paramLabel = "NAME", description = "Default: the demand topic with -internal.")
    @Nullable
    String internalTopic;

    public Cluster connect(BrimCommand command) {
        Invocation brim = command.brim();
        if (brim.hosting != null) {
            return brim.hosting.cluster();
        }
        brim.bootstrapServers = bootstrapServer;
        brim.settings.secrets().consider("schema-registry", schemaRegistry);
        Map<String, String> serde = new HashMap<>(brim.settings.serde());
        serde.put(RegistrySettings.URL, schemaRegistry);
        Topics topics;
        try {
            topics = new Topics(
                    demandTopic,
                    ordersTopic,
                    controlTopic,
                    Objects.requireNonNullElse(deadLetterTopic, demandTopic + "-dlq"),
                    Objects.requireNonNullElse(internalTopic, demandTopic + "-internal"));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
        if (topicFormat == TopicFormat.JSON && serdeClass != null) {
            throw new BadInputException(command.sourceOf("--serde-class") + " names a serde for Avro, and "
                    + command.sourceOf("--topic-format") + " is json; leave one of them out");
        }
        RecordSerdes serdes =
                topicFormat == TopicFormat.JSON ? RecordSerdes.json() : new RecordSerdes(serde, serdeClass);
        return new Cluster(bootstrapServer, brim.settings.kafka(), serdes, topics, stockTopic, eventsTopic);
    }
}
