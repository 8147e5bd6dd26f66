package dev.brim.app.kafka;

import static java.util.Objects.requireNonNull;

import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks topics up, and creates the missing ones where the user may. */
public final class TopicAdmin implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicAdmin.class);
    private static final int DEFAULT_MAX_MESSAGE_BYTES = 1_000_000;
    private static final int CREATION_POLLS = 100;
    private static final List<Integer> DEAD_LETTER_BYTES = List.of(Cluster.MAX_RECORD_BYTES, 8 << 20, 2 << 20);

    private final Admin admin;
    private final Cluster cluster;
    private final Set<String> created = new HashSet<>();

    public TopicAdmin(Cluster cluster) {
        admin = cluster.admin();
        this.cluster = cluster;
    }

    public Optional<TopicDescription> describe(String topic) {
        try {
            return Optional.ofNullable(
                    get(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic));
        } catch (UnknownTopicOrPartitionException e) {
            return Optional.empty();
        } catch (TopicAuthorizationException e) {
            throw new TopicAuthorizationException(Set.of(topic));
        }
    }

    public Optional<Integer> partitions(String topic) {
        return describe(topic).map(description -> description.partitions().size());
    }

    /** Creates the topic if it is missing, and returns the partition count that it has. */
    public int ensure(String topic, int partitions) {
        Optional<Integer> found = partitions(topic);
        if (found.isEmpty()) {
            create(topic, partitions);
        }
        // A broker learns of a new topic a moment after the controller has confirmed it.
        for (int poll = 0; found.isEmpty() && poll < CREATION_POLLS; poll++) {
            LockSupport.parkNanos(poll == 0 ? 0 : 100_000_000);
            found = partitions(topic);
        }
        return found.orElseThrow(() -> new FailureException(
                "topic " + topic + " was created but does not appear; is it still being deleted?"));
    }

    /** Whether {@link #ensure} had to create the topic. */
    public boolean hasCreated(String topic) {
        return created.contains(topic);
    }

    /** The largest record that a topic takes, or Kafka's default if the user may not ask. */
    public int maxMessageBytes(String topic) {
        return setting(topic, TopicConfig.MAX_MESSAGE_BYTES_CONFIG)
                .map(Integer::parseInt)
                .orElse(DEFAULT_MAX_MESSAGE_BYTES);
    }

    /** Whether the topic keeps only the last record of each key; empty if the user may not ask. */
    public Optional<Boolean> isCompacted(String topic) {
        return setting(topic, TopicConfig.CLEANUP_POLICY_CONFIG)
                .map(policy -> policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT));
    }

    /** False only if Kafka says that this user may not write to the topic. */
    public boolean mayWrite(String topic) {
        Set<AclOperation> allowed = requireNonNull(get(admin.describeTopics(
                                        List.of(topic), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                                .allTopicNames())
                        .get(topic))
                .authorizedOperations();
        return allowed == null || allowed.isEmpty() || allowed.contains(AclOperation.WRITE);
    }

    /** Whether Kafka has deleted any of a topic's records. */
    public boolean hasLostRecords(String topic) {
        return offsets(topic, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED).values().stream()
                .anyMatch(first -> first > 0);
    }

    /** Whether Kafka answers within a short time. */
    public boolean answersWithin(Duration time) {
        try {
            get(admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) time.toMillis()))
                    .clusterId());
            return true;
        } catch (KafkaException e) {
            return !(e instanceof RetriableException);
        }
    }

    private Optional<String> setting(String topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            return Optional.ofNullable(get(requireNonNull(admin.describeConfigs(List.of(resource))
                                    .values()
                                    .get(resource)))
                            .get(name))
                    .map(ConfigEntry::value);
        } catch (AuthorizationException | UnknownTopicOrPartitionException e) {
            return Optional.empty();
        }
    }

    /** How many offsets of a topic lie beyond those that a group has committed. */
    public long unread(String group, String topic) {
        Map<TopicPartition, Long> read = committed(group);
        return ends(topic, IsolationLevel.READ_UNCOMMITTED).entrySet().stream()
                .mapToLong(end -> end.getValue() - read.getOrDefault(end.getKey(), 0L))
                .sum();
    }

    Map<TopicPartition, Long> committed(String group) {
        return get(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()).entrySet().stream()
                .filter(read -> read.getValue() != null)
                .collect(Collectors.toMap(
                        Map.Entry::getKey, read -> read.getValue().offset()));
    }

    public boolean hasOpenTransaction(String topic) {
        return !ends(topic, IsolationLevel.READ_COMMITTED).equals(ends(topic, IsolationLevel.READ_UNCOMMITTED));
    }

    Map<TopicPartition, Long> ends(String topic, IsolationLevel isolation) {
        return offsets(topic, OffsetSpec.latest(), isolation);
    }

    private Map<TopicPartition, Long> offsets(String topic, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> asked = IntStream.range(
                        0, partitions(topic).orElse(0))
                .boxed()
                .collect(Collectors.toMap(partition -> new TopicPartition(topic, partition), partition -> which));
        return get(admin.listOffsets(asked, new ListOffsetsOptions(isolation)).all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    /** The settings that a topic should have, best first. Managed clusters refuse some, and it then makes do without. */
    private List<Map<String, String>> wishes(String topic) {
        if (topic.equals(cluster.topics().deadLetters())) {
            return DEAD_LETTER_BYTES.stream()
                    .map(size -> Map.of(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, size.toString()))
                    .toList();
        }
        // An item's last movement has its balance, and a line's last event its state, however long ago they were.
        return topic.equals(cluster.stockTopic()) || topic.equals(cluster.eventsTopic())
                ? List.of(Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1"))
                : List.of();
    }

    private void create(String topic, int partitions) {
        Queue<Map<String, String>> wishes = new ArrayDeque<>(wishes(topic));
        while (true) {
            Map<String, String> wish = wishes.poll();
            NewTopic wanted = new NewTopic(topic, Optional.of(partitions), Optional.empty())
                    .configs(wish == null ? Map.of() : wish);
            try {
                get(admin.createTopics(List.of(wanted)).all());
                created.add(topic);
                return;
            } catch (TopicExistsException e) {
                // Another instance was quicker.
                return;
            } catch (AuthorizationException e) {
                throw missing(topic, partitions, "this user may not create it", e);
            } catch (PolicyViolationException | InvalidConfigurationException | InvalidRequestException e) {
                if (wish == null) {
                    throw missing(topic, partitions, "Kafka refuses to create it", e);
                }
                LOG.info("Kafka refuses {} for {}; asking for less. It says: {}", wish, topic, e.getMessage());
            }
        }
    }

    private static FailureException missing(String topic, int partitions, String why, KafkaException refusal) {
        return new FailureException(
                "topic " + topic + " is missing, and " + why + "; have it created with "
                        + Text.count(partitions, "partition") + ". Kafka says: " + refusal.getMessage(),
                refusal);
    }

    private static <T> T get(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException failure ? failure : new KafkaException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
