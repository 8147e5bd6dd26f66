package dev.brim.topology.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Tells a sender what became of one record of its upload. It is written to the internal topic in the transaction that
 * consumes the record, as an answer to a tick that nobody sent, which every release of Brim passes over.
 */
public record Acknowledgement(UUID upload, long number, Kind kind, String detail) {
    private static final String HEADER = "brim.receipt";
    private static final int MAX_DETAIL_CHARS = 2_000;

    /** What became of the record. */
    public enum Kind {
        DONE,
        REPEAT,
        /** Ignored, as a higher revision is known. */
        OUTDATED,
        /** Accepted, but there is no such request to cancel, or no such book to order from. */
        UNKNOWN,
        /** Accepted, but it takes back units that have been ordered. */
        TOO_LATE,
        /** Accepted, but there was nothing to order. */
        NOTHING_OPEN,
        REFUSED
    }

    /** Null for any other record of the internal topic. */
    public static @Nullable Acknowledgement in(byte @Nullable [] value, Headers headers) {
        Header header = headers.lastHeader(HEADER);
        if (header == null || value == null || !(Hop.decode(value) instanceof Hop.Answer answer)) {
            return null;
        }
        String[] words = new String(header.value(), UTF_8).split(" ", 2);
        return new Acknowledgement(answer.life(), answer.number(), Kind.valueOf(words[0]), words[1]);
    }

    Record<byte[], byte[]> toRecord(int partition, long nowMillis) {
        String text = kind + " " + detail.substring(0, Math.min(detail.length(), MAX_DETAIL_CHARS));
        return new Record<>(
                null,
                new Hop.Answer(upload, number).encode(partition),
                nowMillis,
                new RecordHeaders().add(HEADER, text.getBytes(UTF_8)));
    }
}
