package dev.brim.topology.intake;

import dev.brim.engine.ClockType;
import dev.brim.topology.task.Inbound;
import java.nio.ByteBuffer;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.Record;

/**
 * The times by which Streams merges a task's inputs. A tick must not overtake what was written before it, so input
 * stamped in the future becomes {@link Inbound#UNSTAMPED} and is read first, and a tick from a fast clock counts as
 * written now.
 */
public final class Stamps implements TimestampExtractor {
    /** Carries a future timestamp past the merge on the event clock, where it can be a request's arrival. */
    private static final String HEADER = "brim.timestamp";

    private final String internalTopic;
    private final ClockType clock;
    private final Fetched fetched;
    private final LongSupplier wallMillis;

    public Stamps(String internalTopic, ClockType clock, Fetched fetched, LongSupplier wallMillis) {
        this.internalTopic = internalTopic;
        this.clock = clock;
        this.fetched = fetched;
        this.wallMillis = wallMillis;
    }

    @Override
    public long extract(ConsumerRecord<Object, Object> record, long partitionMillis) {
        // Nothing else of ours sees a record that is fetched and never processed.
        fetched.note(record);
        long nowMillis = wallMillis.getAsLong();
        if (record.timestamp() <= nowMillis) {
            return Math.max(Inbound.UNSTAMPED, record.timestamp());
        }
        if (record.topic().equals(internalTopic)) {
            return nowMillis;
        }
        if (clock == ClockType.EVENT) {
            record.headers()
                    .add(
                            HEADER,
                            ByteBuffer.allocate(Long.BYTES)
                                    .putLong(record.timestamp())
                                    .array());
        }
        return Inbound.UNSTAMPED;
    }

    /** The timestamp that a record counts with. This also takes away the header that carried it. */
    public static long restore(Record<byte[], byte[]> record) {
        Header carried =
                record.timestamp() == Inbound.UNSTAMPED ? record.headers().lastHeader(HEADER) : null;
        if (carried == null || carried.value() == null || carried.value().length != Long.BYTES) {
            return record.timestamp();
        }
        record.headers().remove(HEADER);
        return ByteBuffer.wrap(carried.value()).getLong();
    }
}
