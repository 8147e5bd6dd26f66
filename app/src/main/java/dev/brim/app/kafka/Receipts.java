package dev.brim.app.kafka;

import dev.brim.topology.output.Receipt;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** What the service says of one upload. It must be opened before the upload is sent. */
public final class Receipts implements AutoCloseable {
    /** A record that was neither simply accepted nor a repeat. */
    public record Remark(Messages.Message message, Receipt receipt) {}

    private final Upload upload;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final List<Remark> remarks = new ArrayList<>();
    private long repeats;

    public Receipts(Upload upload) {
        this.upload = upload;
        consumer = TopicReader.open(upload.cluster, upload.cluster.topics().internal());
        try {
            consumer.seekToEnd(consumer.assignment());
            consumer.assignment().forEach(consumer::position);
            // A user who may see the topic and not read it is told only now.
            consumer.poll(TopicReader.POLL);
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    /** Returns true once the service has dealt with every record, and false if it falls silent or {@code goOn} says no. */
    public boolean await(Duration silence, BooleanSupplier goOn) {
        Set<Long> awaited = new HashSet<>(upload.lastNumbers());
        long heardNanos = System.nanoTime();
        while (!awaited.isEmpty() && System.nanoTime() - heardNanos < silence.toNanos() && goOn.getAsBoolean()) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(TopicReader.POLL)) {
                Receipt receipt = Receipt.in(record.value(), record.headers());
                if (receipt != null && receipt.upload().equals(upload.id)) {
                    heardNanos = System.nanoTime();
                    awaited.remove(receipt.number());
                    note(receipt);
                }
            }
        }
        return awaited.isEmpty();
    }

    public long repeats() {
        return repeats;
    }

    /** In the order of sending. */
    public List<Remark> remarks(Receipt.Kind kind) {
        return remarks.stream()
                .filter(remark -> remark.receipt().kind() == kind)
                .sorted(Comparator.comparingLong(remark -> remark.receipt().number()))
                .toList();
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void note(Receipt receipt) {
        if (receipt.kind() == Receipt.Kind.REPEAT) {
            repeats++;
        } else if (receipt.kind() != Receipt.Kind.DONE) {
            remarks.add(new Remark(upload.message(receipt.number()), receipt));
        }
    }
}
