package dev.brim.topology.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The header by which Brim's own commands say that a record is part of an upload: the records that one command sends.
 *
 * @param number the record's place in the upload
 * @param hasMore whether more of the upload follows in the same topic and partition
 */
public record UploadMark(UUID upload, long number, boolean hasMore, Wish wish) {
    public static final String HEADER = "brim.upload";

    /** When the sender wants an acknowledgement. */
    public enum Wish {
        NEVER,
        UNLESS_DONE,
        ALWAYS
    }

    /** Null if there is none that this Brim can read; the record then stands alone. */
    public static @Nullable UploadMark in(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        if (header == null || header.value() == null) {
            return null;
        }
        String[] words = new String(header.value(), UTF_8).split(" ", -1);
        try {
            return words.length < 4
                    ? null
                    : new UploadMark(
                            UUID.fromString(words[0]),
                            Long.parseLong(words[1]),
                            words[2].equals("more"),
                            Wish.valueOf(words[3]));
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    public void addTo(Headers headers) {
        headers.add(HEADER, (upload + " " + number + (hasMore ? " more " : " last ") + wish).getBytes(UTF_8));
    }
}
