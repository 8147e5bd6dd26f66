package dev.brim.app.rig;

import dev.brim.topology.BrimTopology;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;

/**
 * Real clients that fix the timing of one fault. A rebalance begins as the second request is read, and stays open until
 * an order has been written. Then a task with another partition is found corrupted.
 */
public final class UntimelyWipe extends DefaultKafkaClientSupplier {
    public static final String RETAILER = "shop";
    public static final int PARTITIONS = 2;
    public static final String STRUCK = "The other task is corrupted now";

    private boolean hasBegun;
    private boolean hasOrdered;
    private boolean hasStruck;

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
            @Override
            public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
                hasOrdered |= record.topic().endsWith("-orders");
                return super.send(record, callback);
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                if (isHolding()) {
                    strikeAfterTheOrder();
                    return ConsumerRecords.empty();
                }
                ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
                if (!hasBegun && hasTheSecondRequest(records)) {
                    hasBegun = true;
                    Set<TopicPartition> assigned = assignment();
                    pause(assigned);
                    enforceRebalance();
                    // Long enough to ask to join, and too short for the two answers.
                    super.poll(Duration.ZERO);
                    resume(assigned);
                }
                return records;
            }

            /** A task waits for input that it knows of, such as a tick, and none is fetched before the order. */
            @Override
            public OptionalLong currentLag(TopicPartition partition) {
                return isHolding() ? OptionalLong.of(0) : super.currentLag(partition);
            }
        };
    }

    private boolean isHolding() {
        return hasBegun && !hasStruck;
    }

    private void strikeAfterTheOrder() {
        if (hasOrdered) {
            hasStruck = true;
            System.out.println(STRUCK);
            throw new TaskCorruptedException(Set.of(new TaskId(0, 1 - BrimTopology.partitionOf(RETAILER, PARTITIONS))));
        }
    }

    private static boolean hasTheSecondRequest(ConsumerRecords<byte[], byte[]> records) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (record.topic().endsWith("-demand") && record.offset() == 1) {
                return true;
            }
        }
        return false;
    }
}
