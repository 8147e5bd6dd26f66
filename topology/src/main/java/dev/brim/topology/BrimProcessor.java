package dev.brim.topology;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.ClockType;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Ties a {@link Partition} to the life cycle of a task. Streams initialises the same processor again after an aborted
 * transaction, so nothing in the heap may outlive {@link #close}.
 */
final class BrimProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Duration WALL_INTERVAL = Duration.ofMillis(20);

    private final Setup setup;
    private @Nullable ProcessorContext<byte[], byte[]> context;
    private @Nullable Partition partition;

    BrimProcessor(Setup setup) {
        this.setup = setup;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        Partition started = new Partition(context, setup);
        this.context = context;
        this.partition = started;
        if (setup.clock() == ClockType.EVENT) {
            context.schedule(Duration.ofMillis(1), PunctuationType.STREAM_TIME, millis -> started.punctuate());
        }
        // The event clock needs this one too, to finish what a budget cut short when no further record comes.
        context.schedule(WALL_INTERVAL, PunctuationType.WALL_CLOCK_TIME, millis -> started.punctuate());
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = requireNonNull(context).recordMetadata().orElseThrow();
        requireNonNull(partition)
                .receive(new Inbound(
                        record.key(),
                        record.value(),
                        record.headers(),
                        origin.topic(),
                        origin.partition(),
                        origin.offset(),
                        record.timestamp()));
    }

    @Override
    public void close() {
        if (partition != null) {
            partition.close();
            partition = null;
        }
    }
}
