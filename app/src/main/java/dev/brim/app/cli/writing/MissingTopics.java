package dev.brim.app.cli.writing;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.BadInputException;
import dev.brim.topology.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.errors.AuthorizationException;

/** The topics that a command would write to and that do not exist: a first use, or a mistyped name. */
final class MissingTopics {
    private final Cluster cluster;
    private final TopicAdmin admin;
    private final List<String> missing;

    MissingTopics(Cluster cluster, TopicAdmin admin, List<String> topics) {
        this.cluster = cluster;
        this.admin = admin;
        missing = topics.stream()
                .filter(topic -> admin.partitions(topic).isEmpty())
                .toList();
    }

    /** Throws where the name must be wrong: a service creates its topics together, and has created the others. */
    List<String> warnings(boolean isMeant) {
        Topics topics = cluster.topics();
        List<String> warnings = new ArrayList<>();
        for (String topic : missing) {
            boolean isDemand = topic.equals(topics.demand());
            String fault = "topic " + topic + " does not exist, so no service reads it; check "
                    + (isDemand ? "--demand-topic" : "--control-topic");
            if (!isMeant && exists(topics.orders()) && exists(isDemand ? topics.control() : topics.demand())) {
                throw new BadInputException(fault
                        + ", since the service's other topics are there. Nothing was sent; --yes creates the topic");
            }
            warnings.add(fault + ". It will be created, for a service that starts later.");
        }
        return warnings;
    }

    void create() {
        Topics topics = cluster.topics();
        for (String topic : missing) {
            admin.ensure(
                    topic,
                    partitions(topic.equals(topics.demand()) ? topics.control() : topics.demand())
                            .orElse(Cluster.DEFAULT_PARTITIONS));
        }
    }

    private boolean exists(String topic) {
        return partitions(topic).isPresent();
    }

    /** A user who may only send need not be allowed to see the other topics. */
    private Optional<Integer> partitions(String topic) {
        try {
            return admin.partitions(topic);
        } catch (AuthorizationException e) {
            return Optional.empty();
        }
    }
}
