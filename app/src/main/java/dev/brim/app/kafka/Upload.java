package dev.brim.app.kafka;

import dev.brim.topology.task.UploadMark;
import dev.brim.topology.task.UploadMark.Wish;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * The records of one command. They go in one transaction where the user may have one. They all have one timestamp, and
 * a mark that says whether more follow, so that no order comes between them.
 */
public final class Upload extends Messages {
    /** Under the default application id, the service's own right to transactions covers this. */
    public static final String TRANSACTIONAL_PREFIX = "brim-send-";

    // An open transaction hides all later records of its partitions, so one whose sender dies must end soon.
    private static final int LEAST_TIMEOUT_MILLIS = 20_000;
    private static final int RECORDS_PER_MILLI = 4;
    private static final int BROKERS_LONGEST_TIMEOUT_MILLIS = 900_000;

    /** A receipt for every so many records shows that the service is at work. */
    private static final int RECORDS_PER_SIGN_OF_LIFE = 5_000;

    private static final int RECORDS_PER_LOOK = 1_024;

    /** Follows the sending. */
    public interface Watcher {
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
    private final List<Message> messages = new ArrayList<>();
    private final List<Placed> records = new ArrayList<>();
    private final Map<TopicPartition, Integer> lastNumbers = new HashMap<>();

    public Upload(Cluster cluster) {
        super(cluster);
    }

    public List<String> topics() {
        return messages.stream().map(Message::topic).distinct().toList();
    }

    public long requests() {
        return messages.stream()
                .filter(message -> !message.requestId().isEmpty())
                .count();
    }

    /** Returns once Kafka has it all. */
    public void send(boolean wantsReceipts, Watcher watcher) {
        Sender transactional = messages.size() > 1
                        || messages.stream()
                                .anyMatch(message -> message.retailer().isEmpty())
                ? transactional(watcher)
                : null;
        try (Sender sender = transactional == null ? new Sender(cluster) : transactional) {
            for (Message message : messages) {
                for (int partition : sender.partitionsOf(message)) {
                    records.add(new Placed(message, partition));
                    lastNumbers.put(new TopicPartition(message.topic(), partition), records.size() - 1);
                }
            }
            if (transactional == null) {
                write(sender, wantsReceipts, watcher);
                return;
            }
            sender.producer.beginTransaction();
            try {
                write(sender, wantsReceipts, watcher);
            } catch (RuntimeException e) {
                abort(sender, e);
                watcher.note("None of it has gone in.");
                throw e;
            }
            sender.producer.commitTransaction();
        }
    }

    /** The records whose receipts prove that the service has read it all. */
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

    private void write(Sender sender, boolean wantsReceipts, Watcher watcher) {
        long nowMillis = System.currentTimeMillis();
        for (int number = 0; number < records.size(); number++) {
            if (number % RECORDS_PER_LOOK == 0) {
                watcher.sent(number, records.size());
            }
            Placed record = records.get(number);
            boolean isLast = lastNumbers.getOrDefault(record.place(), -1) == number;
            Wish wish = !wantsReceipts
                    ? Wish.NEVER
                    : isLast || number % RECORDS_PER_SIGN_OF_LIFE == 0 ? Wish.ALWAYS : Wish.UNLESS_DONE;
            Headers headers = new RecordHeaders();
            new UploadMark(id, number, !isLast, wish).addTo(headers);
            sender.send(record.message().toRecord(record.partition(), nowMillis, headers));
        }
        sender.flush();
    }

    /** Null if this user, or these settings, can have no transaction. */
    private @Nullable Sender transactional(Watcher watcher) {
        Sender sender = null;
        try {
            sender = new Sender(
                    cluster,
                    Map.of(
                            "transactional.id",
                            TRANSACTIONAL_PREFIX + id,
                            "transaction.timeout.ms",
                            Math.min(
                                    BROKERS_LONGEST_TIMEOUT_MILLIS,
                                    LEAST_TIMEOUT_MILLIS + messages.size() / RECORDS_PER_MILLI)));
            sender.producer.initTransactions();
            return sender;
        } catch (KafkaException e) {
            if (sender != null) {
                sender.close();
            }
            Throwable cause = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .filter(one -> one instanceof AuthorizationException || one instanceof ConfigException)
                    .findFirst()
                    .orElseThrow(() -> e);
            watcher.note("Sending without a transaction, as "
                    + (cause instanceof ConfigException
                            ? "the kafka.* settings allow none"
                            : "this user may not use transactional ids that begin with " + TRANSACTIONAL_PREFIX)
                    + ". If this is cut short, run it again.");
            return null;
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
