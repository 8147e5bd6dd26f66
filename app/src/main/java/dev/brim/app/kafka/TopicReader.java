package dev.brim.app.kafka;

import dev.brim.app.text.FailureException;
import dev.brim.serde.BadRecordException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToLongBiFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;

/** Reads the committed records of a topic. */
public final class TopicReader {
    static final Duration POLL = Duration.ofMillis(100);

    private TopicReader() {}

    /** Up to the end that the topic has now. */
    public static void readToEnd(Cluster cluster, String topic, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        readFrom(cluster, topic, (partition, end) -> 0L, visitor);
    }

    /** The same for values that the service wrote. {@code what} names one, for the message if it cannot be read. */
    static <T> void readValues(Cluster cluster, String topic, Serde<T> serde, String what, Consumer<T> visitor) {
        Deserializer<T> deserializer = serde.deserializer();
        readToEnd(cluster, topic, record -> {
            try {
                T value = deserializer.deserialize(record.topic(), record.headers(), record.value());
                if (value == null) {
                    throw new IllegalArgumentException("the value is null");
                }
                visitor.accept(value);
            } catch (BadRecordException | IllegalArgumentException e) {
                throw new FailureException(
                        record.topic() + ", partition " + record.partition() + ", offset " + record.offset()
                                + " is not " + what + " that this Brim can read: " + e.getMessage(),
                        e);
            }
        });
    }

    /** Reads from an offset, which {@code start} gives for each partition and its end. */
    public static void readFrom(
            Cluster cluster,
            String topic,
            ToLongBiFunction<Integer, Long> start,
            Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        try (KafkaConsumer<byte[], byte[]> consumer = open(cluster, topic)) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            ends.forEach((place, end) -> consumer.seek(
                    place,
                    Math.min(end, Math.max(consumer.position(place), start.applyAsLong(place.partition(), end)))));
            long progressNanos = System.nanoTime();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    progressNanos = System.nanoTime();
                    if (record.offset() < ends.getOrDefault(new TopicPartition(topic, record.partition()), 0L)) {
                        visitor.accept(record);
                    }
                }
                if (System.nanoTime() - progressNanos > 4_000_000L * Cluster.TIMEOUT_MILLIS) {
                    throw new FailureException(Diagnosis.unreachable(cluster.bootstrapServers()));
                }
            }
        }
    }

    /** Until {@code goOn}, which is asked after each poll, says no. */
    public static void follow(
            Cluster cluster, String topic, Consumer<ConsumerRecord<byte[], byte[]>> visitor, BooleanSupplier goOn) {
        try (KafkaConsumer<byte[], byte[]> consumer = open(cluster, topic)) {
            do {
                consumer.poll(POLL).forEach(visitor);
            } while (goOn.getAsBoolean());
        }
    }

    static KafkaConsumer<byte[], byte[]> open(Cluster cluster, String topic) {
        KafkaConsumer<byte[], byte[]> consumer = cluster.consumer();
        try {
            List<PartitionInfo> partitions = consumer.partitionsFor(topic);
            if (partitions.isEmpty()) {
                throw new FailureException(
                        "topic " + topic + " does not exist; `brim run` creates it, or check the topic's name");
            }
            consumer.assign(partitions.stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            consumer.seekToBeginning(consumer.assignment());
            return consumer;
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }
}
