package dev.brim.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.text.Text;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.task.UploadMark;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/** A record on the dead-letter topic. */
public record DeadLetter(ConsumerRecord<byte[], byte[]> record) {
    private static final int SHOWN_BYTES = 32;
    private static final int SHOWN_CHARS = 1_000;

    /** Its place in the dead-letter topic. */
    public String number() {
        return record.partition() + ":" + record.offset();
    }

    public String key() {
        return text(record.key());
    }

    /** Empty if there is no such header. */
    public String header(String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? "" : text(header.value());
    }

    public List<String> describe(Cluster cluster) {
        return List.of(
                number() + "  " + Text.time(record.timestamp()) + "  " + header(DeadLetters.CAUSE),
                "  why    " + header(DeadLetters.DETAIL),
                "  from   " + header(DeadLetters.TOPIC) + ", partition " + header(DeadLetters.PARTITION) + ", offset "
                        + header(DeadLetters.OFFSET),
                "  key    " + (record.key() == null ? "null" : Text.quote(key())),
                "  value  " + value(cluster));
    }

    /** The refused record, for the topic that it came from. It is stamped now, as an old stamp would soon be deleted. */
    public ProducerRecord<byte[], byte[]> original() {
        List<Header> own = Arrays.stream(record.headers().toArray())
                .filter(header -> !header.key().startsWith(DeadLetters.PREFIX)
                        && !header.key().equals(UploadMark.HEADER))
                .toList();
        // A command without a retailer is meant for the partition that it was written to.
        Integer partition = key().isEmpty() && header(DeadLetters.PARTITION).matches("\\d{1,9}")
                ? Integer.valueOf(header(DeadLetters.PARTITION))
                : null;
        return new ProducerRecord<>(header(DeadLetters.TOPIC), partition, record.key(), record.value(), own);
    }

    private String value(Cluster cluster) {
        byte[] value = record.value();
        if (value == null) {
            return "null";
        }
        String origin = header(DeadLetters.TOPIC);
        Serde<?> serde = origin.equals(cluster.topics().control())
                ? cluster.serdes().control()
                : cluster.serdes().demand();
        try {
            String decoded = String.valueOf(serde.deserializer()
                    .deserialize(origin, new RecordHeaders(record.headers().toArray()), value));
            return decoded.length() > SHOWN_CHARS ? decoded.substring(0, SHOWN_CHARS) + "..." : decoded;
        } catch (RuntimeException e) {
            int shown = Math.min(value.length, SHOWN_BYTES);
            return Text.count(value.length, "byte") + ": " + HexFormat.of().formatHex(value, 0, shown)
                    + (shown < value.length ? "... " : " ")
                    + new String(value, 0, shown, StandardCharsets.ISO_8859_1).replaceAll("[^ -~]", ".");
        }
    }

    private static String text(byte @Nullable [] bytes) {
        return bytes == null ? "" : new String(bytes, UTF_8);
    }
}
