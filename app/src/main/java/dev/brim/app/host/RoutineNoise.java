package dev.brim.app.host;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.List;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortedException;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.errors.TaskMigratedException;

/** Drops Kafka's stack traces for what mends itself, and its warnings that do not apply. Brim has a line for each. */
final class RoutineNoise extends Filter<ILoggingEvent> {
    private static final List<Class<?>> PASSING = List.of(
            RetriableException.class,
            InterruptException.class,
            // What a transaction that outlived an outage can end in.
            InvalidTxnStateException.class,
            InvalidPidMappingException.class,
            InvalidProducerEpochException.class,
            ProducerFencedException.class,
            TransactionAbortedException.class,
            TaskCorruptedException.class,
            TaskMigratedException.class);

    private static final List<String> HARMLESS = List.of(
            // A state folder is only a copy, so it may be anywhere.
            "Using an OS temp directory",
            // What such a task had not committed is dropped in any case.
            "Error flushing cache of dirty task",
            "Error flushing cache for corrupted task");

    @Override
    public FilterReply decide(ILoggingEvent event) {
        if (!event.getLoggerName().startsWith("org.apache.kafka.")) {
            return FilterReply.NEUTRAL;
        }
        Throwable thrown = event.getThrowableProxy() instanceof ThrowableProxy proxy ? proxy.getThrowable() : null;
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            Throwable each = cause;
            if (PASSING.stream().anyMatch(type -> type.isInstance(each))) {
                return FilterReply.DENY;
            }
        }
        return HARMLESS.stream().anyMatch(String.valueOf(event.getMessage())::contains)
                ? FilterReply.DENY
                : FilterReply.NEUTRAL;
    }
}
