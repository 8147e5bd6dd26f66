package dev.brim.app.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Writes records as they come. An {@link Upload} sends them together. */
public final class Sender extends Messages implements AutoCloseable {
    final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final Map<String, Integer> partitions = new HashMap<>();

    public Sender(Cluster cluster) {
        this(cluster, Map.of());
    }

    Sender(Cluster cluster, Map<String, Object> settings) {
        super(cluster);
        this.producer = cluster.producer(settings);
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        check();
        Future<?> unused = producer.send(record, (metadata, e) -> failure.compareAndSet(null, e));
    }

    /** Returns once Kafka has everything sent so far, or throws. */
    public void flush() {
        producer.flush();
        check();
    }

    /** Drops whatever has not been flushed. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    @Override
    void put(Message message) {
        for (int partition : partitionsOf(message)) {
            send(message.toRecord(partition, null, new RecordHeaders()));
        }
    }

    int[] partitionsOf(Message message) {
        return message.partitionsAmong(partitions.computeIfAbsent(
                message.topic(), topic -> producer.partitionsFor(topic).size()));
    }

    private void check() {
        Exception first = failure.get();
        if (first != null) {
            throw new KafkaException("a record was not sent", first);
        }
    }
}
