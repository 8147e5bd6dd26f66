package dev.brim.app.kafka;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.serde.RegistryUnavailableException;
import dev.brim.topology.UnusableStateException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.InvalidTxnTimeoutException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.jspecify.annotations.Nullable;

/** Turns the failures that an operator can mend into a message that says how. */
public final class Diagnosis {
    private static final String RIGHTS = "; grant the rights listed under \"Rights\" in docs/engineers/operations.md";

    private Diagnosis() {}

    /** A {@link BadInputException} or a {@link FailureException} if any cause is understood, and otherwise null. */
    public static @Nullable RuntimeException of(Throwable failure, String bootstrapServers) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof FailureException) {
                return (RuntimeException) cause;
            }
            if (cause instanceof ConfigException || cause instanceof InvalidTopicException) {
                return new BadInputException(String.valueOf(cause.getMessage()));
            }
            if (cause.getCause() == null && String.valueOf(cause.getMessage()).contains("JAAS config")) {
                return new BadInputException("kafka.sasl.jaas.config is not a JAAS entry that ends in a semicolon");
            }
            String advice = advice(cause, bootstrapServers);
            if (advice != null) {
                return new FailureException(advice, failure);
            }
        }
        return null;
    }

    /** For a command that needs what the service's image leaves out. Any other missing class is thrown again. */
    public static FailureException ofMissingPart(NoClassDefFoundError error) {
        String name = String.valueOf(error.getMessage()).replace('/', '.');
        if (!name.matches(".*\\b(kafka\\.(server|metadata|raft|storage)|scala)\\..*")) {
            throw error;
        }
        return new FailureException(
                "this command needs the local broker, which the service's image does not have; run it from the archive or a checkout",
                error);
    }

    public static String unreachable(String bootstrapServers) {
        return "Kafka at " + bootstrapServers
                + " does not answer; check --bootstrap-server and kafka.security.protocol, or start one with `brim local`";
    }

    /** The client passes this refusal on in words only. */
    static boolean isTimeoutAboveLimit(Throwable failure) {
        return failure instanceof InvalidTxnTimeoutException
                || String.valueOf(failure.getMessage()).contains(Errors.INVALID_TRANSACTION_TIMEOUT.message());
    }

    private static @Nullable String advice(Throwable cause, String bootstrapServers) {
        if (cause instanceof TopicAuthorizationException topics) {
            return "Kafka denies access to "
                    + (topics.unauthorizedTopics().isEmpty()
                            ? "a topic"
                            : "topic " + String.join(", ", topics.unauthorizedTopics()))
                    + RIGHTS;
        }
        if (cause instanceof GroupAuthorizationException group) {
            return "Kafka denies access to the consumer group" + (group.groupId() == null ? "" : " " + group.groupId())
                    + RIGHTS;
        }
        if (cause instanceof TransactionalIdAuthorizationException) {
            return "Kafka denies the use of transactional ids that begin with the application id" + RIGHTS;
        }
        if (cause instanceof AuthorizationException) {
            return "Kafka denies access: " + cause.getMessage() + RIGHTS;
        }
        if (cause instanceof AuthenticationException) {
            return "Kafka refuses the login (" + cause.getMessage()
                    + "); check kafka.security.protocol and the kafka.sasl and kafka.ssl settings";
        }
        if (cause instanceof TimeoutException) {
            return unreachable(bootstrapServers);
        }
        if (cause instanceof InvalidProducerEpochException
                || cause instanceof ProducerFencedException
                || cause instanceof InvalidTxnStateException
                || cause instanceof TransactionAbortableException) {
            return "Kafka has aborted the transaction, most likely as it outlasted its time-out, so none of it has gone in;"
                    + " run the same command again, if need be with a higher kafka.transaction.timeout.ms";
        }
        if (isTimeoutAboveLimit(cause)) {
            return "the transaction's time-out is above the broker's transaction.max.timeout.ms; set a lower kafka.transaction.timeout.ms";
        }
        if (cause instanceof InvalidTimestampException) {
            return "Kafka refuses a record's timestamp; check this machine's clock, and the topic's message.timestamp.before.max.ms"
                    + " and message.timestamp.after.max.ms. Kafka says: " + cause.getMessage();
        }
        if (cause instanceof MissingSourceTopicException) {
            return "an input topic has been deleted; start again to create it, with the partition count that it had";
        }
        if (cause instanceof FencedInstanceIdException) {
            return "another instance runs with the same instance id; give each its own --state-dir and kafka.group.instance.id";
        }
        if (cause instanceof RecordTooLargeException) {
            return "Kafka refuses a record as too large; Brim's topics and changelogs need max.message.bytes of at least 1 MB";
        }
        boolean speaksForItself = cause instanceof UnusableStateException
                || cause instanceof RegistryUnavailableException
                || cause instanceof SerializationException;
        return speaksForItself ? cause.getMessage() : null;
    }
}
