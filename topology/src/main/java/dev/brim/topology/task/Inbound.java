package dev.brim.topology.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A record as its producer wrote it, and where. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Inbound(
        byte @Nullable [] key,
        byte @Nullable [] value,
        Headers headers,
        String topic,
        int partition,
        long offset,
        long timestampMillis) {
    /** Stands for a timestamp that is missing or, on the wall clock, in the future. */
    public static final long UNSTAMPED = 0;

    private static final int HEADER_FRAME_BYTES = 10;

    public static int partitionOf(byte[] key, int partitions) {
        return Utils.toPositive(Utils.murmur2(key)) % partitions;
    }

    /** The key as text; empty if there is none. */
    public String retailer() {
        return key == null ? "" : new String(key, UTF_8);
    }

    public Inbound withKey(byte[] other) {
        return new Inbound(other, value, headers, topic, partition, offset, timestampMillis);
    }

    public long size() {
        long size = length(key) + length(value);
        for (Header header : headers) {
            size += HEADER_FRAME_BYTES + header.key().getBytes(UTF_8).length + length(header.value());
        }
        return size;
    }

    private static long length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }
}
