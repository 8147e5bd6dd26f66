package dev.brim.app.kafka;

import dev.brim.app.text.FailureException;
import dev.brim.topology.task.Author;
import dev.brim.topology.task.OnceMark;
import dev.brim.topology.task.UploadMark;
import dev.brim.topology.task.UploadMark.Wish;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * The records of one command. They go in one transaction where the user may have one. They all have one timestamp, and
 * a mark that says whether more follow, so that no order comes between them.
 */
public final class Upload extends Messages {
    /** Under the default application id, the service's own right to transactions covers this. */
    public static final String TRANSACTIONAL_PREFIX = "brim-send-";

    /** An acknowledgement for every so many records shows that the service is at work. */
    private static final int RECORDS_PER_SIGN_OF_LIFE = 5_000;

    private static final int RECORDS_PER_LOOK = 1_024;

    /** Follows the sending. */
    public interface Watcher {
        Watcher NONE = new Watcher() {
            @Override
            public void note(String message) {}

            @Override
            public void sent(int records, int of) {}
        };

        void note(String message);

        /** Throws to call the upload off. */
        void sent(int records, int of);
    }

    private record Placed(Message message, int partition) {
        TopicPartition place() {
            return new TopicPartition(message.topic(), partition);
        }
    }

    final UUID id = UUID.randomUUID();
    private final String by;
    private String onceId = "";
    private final List<Message> messages = new ArrayList<>();
    private final List<Placed> records = new ArrayList<>();
    private final Map<TopicPartition, Integer> lastNumbers = new HashMap<>();

    public Upload(Cluster cluster) {
        this(cluster, "");
    }

    /** {@code by} names the person, for the events that follow; it may be empty. */
    public Upload(Cluster cluster, String by) {
        super(cluster);
        this.by = by;
    }

    public List<String> topics() {
        return messages.stream().map(Message::topic).distinct().toList();
    }

    /** The empty name stands for every retailer. */
    public List<String> retailers() {
        return messages.stream().map(Message::retailer).distinct().toList();
    }

    public int size() {
        return messages.size();
    }

    /** Has the service carry out this upload's commands only if it has had none under this id. */
    public void onlyOnce(String id) {
        onceId = id;
    }

    public long requests() {
        return messages.stream()
                .filter(message -> !message.requestId().isEmpty())
                .count();
    }

    /** Returns once Kafka has it all. */
    public void send(boolean wantsAcknowledgements, Watcher watcher) {
        Sender transactional = messages.size() > 1
                        || messages.stream()
                                .anyMatch(message -> message.retailer().isEmpty())
                ? Transactions.open(
                        cluster, id, messages.stream().mapToLong(Message::bytes).sum(), watcher::note)
                : null;
        try (Sender sender = transactional == null ? new Sender(cluster) : transactional) {
            for (Message message : messages) {
                for (int partition : sender.partitionsOf(message)) {
                    records.add(new Placed(message, partition));
                    lastNumbers.put(new TopicPartition(message.topic(), partition), records.size() - 1);
                }
            }
            if (transactional != null) {
                sender.producer.beginTransaction();
            }
            try {
                write(sender, wantsAcknowledgements, watcher);
            } catch (RuntimeException e) {
                if (transactional != null) {
                    abort(sender, e);
                }
                watcher.note(
                        transactional != null
                                ? "None of it has gone in."
                                : "Some of it may have gone in. It is safe to run the same command again.");
                throw e;
            }
            if (transactional != null) {
                watcher.sent(records.size(), records.size());
                commit(sender);
            }
        }
    }

    /** The records whose acknowledgements prove that the service has read it all. */
    Set<Long> lastNumbers() {
        return lastNumbers.values().stream().map(Integer::longValue).collect(Collectors.toSet());
    }

    Message message(long number) {
        return records.get(Math.toIntExact(number)).message();
    }

    @Override
    void put(Message message) {
        messages.add(message);
    }

    private void write(Sender sender, boolean wantsAcknowledgements, Watcher watcher) {
        long nowMillis = System.currentTimeMillis();
        for (int number = 0; number < records.size(); number++) {
            if (number % RECORDS_PER_LOOK == 0) {
                watcher.sent(number, records.size());
            }
            Placed record = records.get(number);
            boolean isLast = lastNumbers.getOrDefault(record.place(), -1) == number;
            Wish wish = !wantsAcknowledgements
                    ? Wish.NEVER
                    : isLast || number % RECORDS_PER_SIGN_OF_LIFE == 0 ? Wish.ALWAYS : Wish.UNLESS_DONE;
            Headers headers = new RecordHeaders();
            new UploadMark(id, number, !isLast, wish).addTo(headers);
            Author.addTo(headers, by);
            if (!onceId.isEmpty()) {
                OnceMark.addTo(headers, onceId + " " + (number + 1) + "/" + records.size());
            }
            sender.send(record.message().toRecord(record.partition(), nowMillis, headers));
        }
        sender.flush();
    }

    /** A commit that times out goes on at the broker, so nobody knows how it ends. */
    private static void commit(Sender sender) {
        try {
            sender.producer.commitTransaction();
        } catch (TimeoutException e) {
            throw new FailureException(
                    "Kafka did not confirm the commit in time, so all of this may have gone in, or none. It is safe to run the same command again",
                    e);
        }
    }

    private static void abort(Sender sender, RuntimeException cause) {
        try {
            sender.producer.abortTransaction();
        } catch (KafkaException e) {
            // The broker ends it at its time-out.
            cause.addSuppressed(e);
        }
    }
}
