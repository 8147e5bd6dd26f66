package dev.brim.app.kafka;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.task.UploadMark;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;

/** Moves what the service has not read of a demand topic that was given more partitions, to one with the old count. */
public final class PartitionRepair {
    private final Cluster cluster;
    private final TopicAdmin admin;
    private final String from;
    private final Map<TopicPartition, Long> ends;
    private final Map<Integer, Long> read = new HashMap<>();

    /** The count that the service's state was built for. */
    public final int partitions;

    /** Throws unless this repair is the right one. */
    public PartitionRepair(Cluster cluster, TopicAdmin admin, String applicationId) {
        this.cluster = cluster;
        this.admin = admin;
        from = cluster.topics().demand();
        partitions = admin.partitions(applicationId + "-" + BrimTopology.REQUESTS + "-changelog")
                .orElseThrow(() -> new BadInputException("no service has run with the application id "
                        + Text.quote(applicationId) + "; check --application-id"));
        int found = admin.partitions(from)
                .orElseThrow(() -> new BadInputException("topic " + from + " does not exist; check --demand-topic"));
        if (found <= partitions) {
            throw new BadInputException(
                    "topic " + from + " has " + Text.count(found, "partition") + " and the state was built for "
                            + partitions + ", so none were added, and there is nothing to repair");
        }
        for (String topic : List.of(cluster.topics().control(), cluster.topics().internal())) {
            if (admin.partitions(topic).orElse(partitions) != partitions) {
                throw new BadInputException(
                        "topic " + topic + " does not have " + Text.count(partitions, "partition")
                                + " either. Delete it, and run this again; the service creates it anew, without the commands that it had not read");
            }
        }
        ends = admin.ends(from, IsolationLevel.READ_UNCOMMITTED);
        admin.committed(applicationId).forEach((place, offset) -> {
            if (place.topic().equals(from) && place.partition() < partitions) {
                read.put(place.partition(), offset);
            }
        });
    }

    public long countUnread() {
        AtomicLong count = new AtomicLong();
        forEachUnread(record -> count.incrementAndGet());
        return count.get();
    }

    /** Copies the records byte for byte, with their timestamps, and returns how many. Repeats do no harm. */
    public long copyTo(String topic) {
        int found = admin.ensure(topic, partitions);
        if (found != partitions) {
            throw new BadInputException("topic " + topic + " exists with " + Text.count(found, "partition")
                    + ", and must have " + partitions + "; choose a new name");
        }
        AtomicLong count = new AtomicLong();
        try (Sender sender = new Sender(cluster)) {
            forEachUnread(record -> {
                List<Header> headers = Arrays.stream(record.headers().toArray())
                        .filter(header -> !header.key().equals(UploadMark.HEADER))
                        .toList();
                int partition = BrimTopology.partitionOf(DemandReader.retailer(cluster, record), partitions);
                sender.send(new ProducerRecord<>(
                        topic,
                        partition,
                        record.timestamp() < 0 ? null : Long.valueOf(record.timestamp()),
                        record.key(),
                        record.value(),
                        headers));
                count.incrementAndGet();
            });
            sender.flush();
        }
        if (admin.hasOpenTransaction(from)
                || !admin.ends(from, IsolationLevel.READ_UNCOMMITTED).equals(ends)) {
            throw new FailureException("a producer is still writing to " + from
                    + ", so the copy is not whole. Stop it, and run this again; repeats do no harm");
        }
        return count.get();
    }

    private void forEachUnread(Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        TopicReader.readFrom(cluster, from, (partition, end) -> read.getOrDefault(partition, 0L), visitor);
    }
}
