package dev.brim.app.service;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Subjects;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.FailureException;
import dev.brim.topology.Monitor;
import java.util.Optional;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prepares the stock topic. Many services never need it, so one that cannot have it still starts. */
final class StockTopic {
    private static final Logger LOG = LoggerFactory.getLogger(StockTopic.class);

    private StockTopic() {}

    /** Creates it if it is missing, and returns why it cannot be used, if it cannot. */
    static Optional<String> prepare(Cluster cluster, TopicAdmin admin, int partitions, Monitor monitor) {
        Optional<String> obstacle = Optional.ofNullable(topicObstacle(cluster.stockTopic(), admin, partitions))
                .or(() -> Optional.ofNullable(schemaObstacle(cluster, monitor)))
                .map(why -> why + ", and restart the service");
        obstacle.ifPresent(why -> LOG.warn("Keeping no stock, and refusing what could leave some: {}", why));
        return obstacle;
    }

    private static @Nullable String topicObstacle(String topic, TopicAdmin admin, int partitions) {
        try {
            admin.ensure(topic, partitions);
            if (!admin.mayWrite(topic)) {
                return "the service may not write to topic " + topic + "; grant it Write";
            }
            return admin.isCompacted(topic).orElse(false)
                    ? "topic " + topic + " is compacted, which would lose movements; set its cleanup.policy to delete"
                    : null;
        } catch (AuthorizationException | FailureException e) {
            if (e instanceof FailureException && e.getCause() == null) {
                // Kafka has refused nothing, so this may pass, and must not cost a service its stock.
                throw e;
            }
            return "topic " + topic
                    + " is missing or hidden, and the service may not create it; have it created, grant Describe and Write on it";
        }
    }

    private static @Nullable String schemaObstacle(Cluster cluster, Monitor monitor) {
        try {
            monitor.awaitRegistry(() -> {
                Subjects.stock(cluster);
                return cluster;
            });
            return null;
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            return "the registry lacks or refuses the schema of topic " + cluster.stockTopic()
                    + "; register ReplenishmentStock.avsc for it";
        }
    }
}
