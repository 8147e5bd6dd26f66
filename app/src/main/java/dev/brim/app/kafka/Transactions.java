package dev.brim.app.kafka;

import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** Gets an upload its transaction, with a time-out that suits its size. */
final class Transactions {
    private static final String TIMEOUT = "transaction.timeout.ms";

    // An open transaction hides all later records of its partitions, so one whose sender dies must end soon.
    private static final int LEAST_TIMEOUT_MILLIS = 20_000;
    private static final int BROKERS_USUAL_LIMIT_MILLIS = 900_000;

    /** A slow link, or a machine that is very busy. */
    private static final int BYTES_PER_MILLI = 200;

    private Transactions() {}

    static int timeoutMillis(long bytes) {
        return (int) Math.min(BROKERS_USUAL_LIMIT_MILLIS, LEAST_TIMEOUT_MILLIS + bytes / BYTES_PER_MILLI);
    }

    /** Null, with a note, if this user or these settings can have no transaction. The user's own time-out holds. */
    static @Nullable Sender open(Cluster cluster, UUID upload, long bytes, Consumer<String> notes) {
        for (int millis = timeoutMillis(bytes); ; millis = Math.max(LEAST_TIMEOUT_MILLIS, millis * 2 / 3)) {
            try {
                return open(cluster, upload, millis);
            } catch (KafkaException e) {
                if (!Diagnosis.isTimeoutAboveLimit(e)
                        || cluster.setsForProducer(TIMEOUT)
                        || millis == LEAST_TIMEOUT_MILLIS) {
                    notes.accept("Sending without a transaction, as " + whyNone(e)
                            + ". If this is cut short, run it again.");
                    return null;
                }
            }
        }
    }

    private static Sender open(Cluster cluster, UUID upload, int timeoutMillis) {
        String id = Upload.TRANSACTIONAL_PREFIX + upload;
        Sender sender = new Sender(
                cluster,
                cluster.setsForProducer(TIMEOUT)
                        ? Map.of("transactional.id", id)
                        : Map.of("transactional.id", id, TIMEOUT, timeoutMillis));
        try {
            sender.producer.initTransactions();
            return sender;
        } catch (KafkaException e) {
            sender.close();
            throw e;
        }
    }

    /** Throws any failure that does not mean that there can be none. */
    private static String whyNone(KafkaException failure) {
        Throwable cause = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(one -> one instanceof AuthorizationException || one instanceof ConfigException)
                .findFirst()
                .orElseThrow(() -> failure);
        return cause instanceof ConfigException
                ? "the kafka.* settings allow none"
                : "this user may not use transactional ids that begin with " + Upload.TRANSACTIONAL_PREFIX;
    }
}
