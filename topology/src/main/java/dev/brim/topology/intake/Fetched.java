package dev.brim.topology.intake;

import dev.brim.topology.store.Progress;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * How far each stream thread's consumer has got. When Streams aborts a transaction, it leaves it to the revived task
 * to rewind the consumer. Kafka 4.4 may then replace that task in a rebalance, and the new one goes on from where the
 * consumer stands: the input of the aborted transaction would be lost.
 */
public final class Fetched {
    /** By partition, then by topic: the offset of the last record that was offered to a task. */
    @SuppressWarnings("ThreadLocalUsage") // One per topology, which must not see another's.
    private final ThreadLocal<Map<Integer, Map<String, Long>>> offsets = ThreadLocal.withInitial(HashMap::new);

    void note(ConsumerRecord<?, ?> record) {
        offsets.get()
                .computeIfAbsent(record.partition(), unused -> new HashMap<>())
                .put(record.topic(), record.offset());
    }

    /** Whether this thread has fetched input that the partition's state does not show as read. */
    public boolean isAheadOf(int partition, Progress progress) {
        return offsets.get().getOrDefault(partition, Map.of()).entrySet().stream()
                .anyMatch(fetched -> !progress.hasRead(fetched.getKey(), fetched.getValue()));
    }

    /** This thread's consumer is going back to the committed offsets of one partition. */
    public void rewound(int partition) {
        offsets.get().remove(partition);
    }

    public void allRewound() {
        offsets.remove();
    }
}
