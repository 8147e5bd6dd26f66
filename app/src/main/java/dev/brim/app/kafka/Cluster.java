package dev.brim.app.kafka;

import dev.brim.serde.RegistrySettings;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.RecordSerdes;
import dev.brim.topology.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * How to reach Kafka and the registry.
 *
 * @param overrides the user's {@code kafka.*} settings, without that prefix
 */
public record Cluster(
        String bootstrapServers,
        Map<String, String> overrides,
        RecordSerdes serdes,
        Topics topics,
        String stockTopic,
        String eventsTopic) {
    public static final int DEFAULT_PARTITIONS = 4;

    /** Large enough for any dead letter that came from a topic of ordinary limits, even compressed. */
    public static final int MAX_RECORD_BYTES = 16 << 20;

    static final int TIMEOUT_MILLIS = 15_000;

    /** With the default events topic. */
    public Cluster(
            String bootstrapServers,
            Map<String, String> overrides,
            RecordSerdes serdes,
            Topics topics,
            String stockTopic) {
        this(bootstrapServers, overrides, serdes, topics, stockTopic, BrimTopology.DEFAULT_EVENTS_TOPIC);
    }

    /** With the default stock topic too. */
    public Cluster(String bootstrapServers, Map<String, String> overrides, RecordSerdes serdes, Topics topics) {
        this(bootstrapServers, overrides, serdes, topics, BrimTopology.DEFAULT_STOCK_TOPIC);
    }

    /** With default topics and no security, as {@code local} is. */
    public static Cluster plain(String bootstrapServers, String registryUrl) {
        return new Cluster(
                bootstrapServers,
                Map.of(),
                new RecordSerdes(Map.of(RegistrySettings.URL, registryUrl), null),
                Topics.DEFAULT);
    }

    public Admin admin() {
        return Admin.create(settings(
                "admin.", Map.of("default.api.timeout.ms", TIMEOUT_MILLIS, "request.timeout.ms", TIMEOUT_MILLIS)));
    }

    public KafkaProducer<byte[], byte[]> producer(Map<String, Object> extra) {
        Map<String, Object> settings = settings(
                "producer.",
                Map.of("max.block.ms", TIMEOUT_MILLIS, "batch.size", 262_144, "max.request.size", MAX_RECORD_BYTES));
        settings.putAll(extra);
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    boolean setsForProducer(String name) {
        return overrides.containsKey(name) || overrides.containsKey("producer." + name);
    }

    /** Sees committed records only, and belongs to no group. */
    public KafkaConsumer<byte[], byte[]> consumer() {
        Map<String, Object> settings = settings("consumer.", Map.of("default.api.timeout.ms", TIMEOUT_MILLIS));
        settings.keySet().removeAll(Set.of("group.id", "group.instance.id", "group.protocol"));
        settings.putAll(Map.of(
                "isolation.level",
                "read_committed",
                "enable.auto.commit",
                false,
                "allow.auto.create.topics",
                false,
                "auto.offset.reset",
                "earliest"));
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** As in Streams, a setting with the client's prefix beats the same one without. */
    private Map<String, Object> settings(String prefix, Map<String, Object> defaults) {
        Map<String, Object> settings = new HashMap<>(defaults);
        settings.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        settings.putAll(overrides);
        overrides.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                settings.put(name.substring(prefix.length()), value);
            }
        });
        return settings;
    }
}
