package dev.brim.topology.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.engine.Names;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** The header by which a command says who gave it. The events that it causes have that name. */
public final class Author {
    public static final String HEADER = "brim.by";

    private Author() {}

    /** Empty if the record names nobody. */
    public static String of(Inbound record) throws Refusal {
        Header header = record.headers().lastHeader(HEADER);
        String name = header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
        return Refusal.ifInvalid(() -> {
            Names.check("the header " + HEADER, name);
            return name;
        });
    }

    public static void addTo(Headers headers, String name) {
        if (!name.isEmpty()) {
            headers.add(HEADER, name.getBytes(UTF_8));
        }
    }
}
