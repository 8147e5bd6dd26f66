package dev.brim.app.service;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.Topics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes sure that the topics exist and fit each other and the state. */
final class Preflight {
    private static final Logger LOG = LoggerFactory.getLogger(Preflight.class);

    private final TopicAdmin admin;
    private final Topics topics;
    private final String changelog;

    Preflight(TopicAdmin admin, Topics topics, String applicationId) {
        this.admin = admin;
        this.topics = topics;
        this.changelog = applicationId + "-" + BrimTopology.REQUESTS + "-changelog";
    }

    /** Creates what is missing, and returns the partition count. */
    int prepare(@Nullable Integer wanted) {
        Optional<Integer> ofState = admin.partitions(changelog);
        int partitions = admin.ensure(
                topics.demand(),
                wanted != null && ofState.isEmpty()
                        ? wanted
                        : ofState.or(() -> admin.partitions(topics.control())).orElse(Cluster.DEFAULT_PARTITIONS));
        if (ofState.isPresent() && ofState.get() != partitions) {
            throw changed(topics.demand(), ofState.get(), partitions);
        }
        if (wanted != null && wanted != partitions) {
            throw new FailureException("--partitions is " + wanted + ", but topic " + topics.demand() + " exists with "
                    + partitions + "; leave the flag out");
        }
        for (String topic : List.of(topics.control(), topics.internal())) {
            int found = admin.ensure(topic, partitions);
            if (found != partitions) {
                throw new FailureException("topic " + topic + " has " + Text.count(found, "partition") + " and "
                        + topics.demand() + " has " + partitions + ", but they must match; "
                        + (found < partitions
                                ? "raise " + topic + " to " + partitions
                                : "delete " + topic + " once it has been read, and start again"));
            }
        }
        admin.ensure(topics.orders(), partitions);
        admin.ensure(topics.deadLetters(), partitions);
        for (String topic :
                List.of(topics.demand(), topics.control(), topics.internal(), topics.orders(), topics.deadLetters())) {
            Optional<Boolean> compacted = admin.isCompacted(topic);
            if (compacted.isEmpty()) {
                LOG.warn(
                        "Cannot check that topic {} is not compacted, which would lose records: this user lacks"
                                + " DescribeConfigs on it. Grant that, or make sure that its cleanup.policy is delete",
                        topic);
            } else if (compacted.get()) {
                throw new FailureException(
                        "topic " + topic
                                + " is compacted, so Kafka would delete all but each retailer's last record; set its cleanup.policy to delete");
            }
        }
        return partitions;
    }

    /** Fails if an input topic has changed under the running service. */
    void recheck(int partitions) {
        for (String topic : List.of(topics.demand(), topics.control(), topics.internal())) {
            int found = admin.partitions(topic).orElse(partitions);
            if (found != partitions) {
                throw changed(topic, partitions, found);
            }
        }
    }

    /** Differs after a reset and on another cluster, when what a state folder holds is no longer true. */
    Optional<String> stateIdentity() {
        return admin.describe(changelog).map(topic -> topic.topicId().toString());
    }

    private static FailureException changed(String topic, int before, int now) {
        return new FailureException(
                "topic " + topic + " has " + Text.count(now, "partition") + ", but the state was built for " + before
                        + ", so retailers would be parted from their open requests. Nothing is lost; see `brim repair-partitions`, and \"Partitions\" in docs/engineers/operations.md");
    }
}
