package dev.brim.app.kafka;

import dev.brim.topology.output.Acknowledgement;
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
public final class Acknowledgements implements AutoCloseable {
    /** A record of which the service has more to say than that it was accepted, or a repeat. */
    public record Remark(Messages.Message message, Acknowledgement acknowledgement) {}

    private final Upload upload;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final List<Remark> remarks = new ArrayList<>();
    private long repeats;

    public Acknowledgements(Upload upload) {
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
                Acknowledgement acknowledgement = Acknowledgement.in(record.value(), record.headers());
                if (acknowledgement != null && acknowledgement.upload().equals(upload.id)) {
                    heardNanos = System.nanoTime();
                    awaited.remove(acknowledgement.number());
                    note(acknowledgement);
                }
            }
        }
        return awaited.isEmpty();
    }

    public long repeats() {
        return repeats;
    }

    /** In the order of sending. */
    public List<Remark> remarks(Acknowledgement.Kind... kinds) {
        return remarks.stream()
                .filter(remark ->
                        List.of(kinds).contains(remark.acknowledgement().kind()))
                .sorted(Comparator.comparingLong(
                        remark -> remark.acknowledgement().number()))
                .toList();
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void note(Acknowledgement acknowledgement) {
        Messages.Message message = upload.message(acknowledgement.number());
        boolean isRepeat = acknowledgement.kind() == Acknowledgement.Kind.REPEAT;
        boolean isPlain = isRepeat || acknowledgement.kind() == Acknowledgement.Kind.DONE;
        repeats += isRepeat ? 1 : 0;
        if (!isPlain
                || (message.requestId().isEmpty() && !acknowledgement.detail().isEmpty())) {
            remarks.add(new Remark(message, acknowledgement));
        }
    }
}
