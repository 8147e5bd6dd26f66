package dev.brim.app.kafka;

import dev.brim.topology.DeadLetters;
import java.util.HashSet;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The input that the service has refused, by its dead letters. */
final class Refused {
    private final Set<String> places = new HashSet<>();

    Refused(Cluster cluster, TopicAdmin admin) {
        if (admin.partitions(cluster.topics().deadLetters()).isPresent()) {
            TopicReader.readToEnd(cluster, cluster.topics().deadLetters(), record -> {
                DeadLetter letter = new DeadLetter(record);
                places.add(String.join(
                        "/",
                        letter.header(DeadLetters.TOPIC),
                        letter.header(DeadLetters.PARTITION),
                        letter.header(DeadLetters.OFFSET)));
            });
        }
    }

    boolean has(ConsumerRecord<byte[], byte[]> record) {
        return places.contains(record.topic() + "/" + record.partition() + "/" + record.offset());
    }
}
