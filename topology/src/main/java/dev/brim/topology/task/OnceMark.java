package dev.brim.topology.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.engine.Names;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The header by which a command asks to be carried out once, however often it is sent. */
public final class OnceMark {
    public static final String HEADER = "brim.once";

    private OnceMark() {}

    /** Fit for a key of the store. Null if the record has none. */
    public static @Nullable String of(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        return header == null || header.value() == null ? null : Names.hash(new String(header.value(), UTF_8));
    }

    public static void addTo(Headers headers, String id) {
        headers.add(HEADER, id.getBytes(UTF_8));
    }
}
