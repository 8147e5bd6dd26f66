package dev.brim.topology.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.topology.DeadLetters;
import dev.brim.topology.task.Inbound;
import java.util.Arrays;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Makes the records that {@link DeadLetters} describes. */
final class DeadLetterRecords {
    private static final int MAX_DETAIL_CHARS = 2_000;
    private static final int ADDED_HEADER_BYTES = 4 * MAX_DETAIL_CHARS + 1_000;

    private DeadLetterRecords() {}

    static Record<byte[], byte[]> of(
            Inbound refused, DeadLetters.Cause cause, String detail, int maxBytes, long nowMillis) {
        int room = Math.max(0, maxBytes - ADDED_HEADER_BYTES);
        boolean whole = refused.size() <= room;
        Headers headers = new RecordHeaders();
        if (whole) {
            refused.headers().forEach(headers::add);
        } else {
            add(headers, DeadLetters.TRUNCATED, refused.size());
        }
        add(headers, DeadLetters.CAUSE, cause);
        add(headers, DeadLetters.DETAIL, detail.substring(0, Math.min(detail.length(), MAX_DETAIL_CHARS)));
        add(headers, DeadLetters.TOPIC, refused.topic());
        add(headers, DeadLetters.PARTITION, refused.partition());
        add(headers, DeadLetters.OFFSET, refused.offset());
        add(headers, DeadLetters.TIMESTAMP, refused.timestampMillis());
        return whole
                ? new Record<>(refused.key(), refused.value(), nowMillis, headers)
                : new Record<>(cut(refused.key(), room / 2), cut(refused.value(), room / 2), nowMillis, headers);
    }

    private static void add(Headers headers, String name, Object value) {
        headers.add(name, value.toString().getBytes(UTF_8));
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes, int length) {
        return bytes == null || bytes.length <= length ? bytes : Arrays.copyOf(bytes, length);
    }
}
