package dev.brim.app.service;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Subjects;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.FailureException;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.Monitor;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prepares the topics that many services never need. One that cannot have them still starts. */
record SideTopics(Cluster cluster, TopicAdmin admin, int partitions, Monitor monitor) {
    private static final Logger LOG = LoggerFactory.getLogger(SideTopics.class);

    /** Creates those that are missing, and tells the topology which it can use. */
    void prepare(BrimTopology builder) {
        builder.stockTopic(cluster.stockTopic()).eventsTopic(cluster.eventsTopic());
        obstacle(cluster.stockTopic(), "ReplenishmentStock", Subjects::stock).ifPresent(why -> {
            LOG.warn("Keeping no stock, and refusing what could leave some: {}", why);
            builder.withoutStock(why);
        });
        obstacle(cluster.eventsTopic(), "ReplenishmentOrderEvent", Subjects::events)
                .ifPresent(why -> {
                    LOG.warn("Publishing no order events, and refusing receipts and new dates: {}", why);
                    builder.withoutEvents(why);
                });
    }

    private Optional<String> obstacle(String topic, String schema, Consumer<Cluster> register) {
        return Optional.ofNullable(topicObstacle(topic))
                .or(() -> Optional.ofNullable(schemaObstacle(topic, schema, register)))
                .map(why -> why + ", and restart the service");
    }

    private @Nullable String topicObstacle(String topic) {
        try {
            admin.ensure(topic, partitions);
            if (!admin.mayWrite(topic)) {
                return "the service may not write to topic " + topic + "; grant it Write";
            }
            return admin.isCompacted(topic).orElse(false)
                    ? "topic " + topic + " is compacted, which would lose records; set its cleanup.policy to delete"
                    : null;
        } catch (AuthorizationException | FailureException e) {
            if (e instanceof FailureException && e.getCause() == null) {
                // Kafka has refused nothing, so this may pass, and must not cost a service the topic.
                throw e;
            }
            return "topic " + topic
                    + " is missing or hidden, and the service may not create it; have it created, grant Describe and Write on it";
        }
    }

    private @Nullable String schemaObstacle(String topic, String schema, Consumer<Cluster> register) {
        try {
            monitor.awaitRegistry(() -> {
                register.accept(cluster);
                return cluster;
            });
            return null;
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            return "the registry lacks or refuses the schema of topic " + topic + "; register " + schema
                    + ".avsc for it";
        }
    }
}
