package dev.brim.app.rig;

import dev.brim.app.local.LocalKafka;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/** The one broker and registry of all the tests that do them no harm. They start at first use, and end with the JVM. */
public final class SharedKafka {
    private static LocalKafka kafka;

    private SharedKafka() {}

    public static synchronized LocalKafka get() {
        if (kafka == null) {
            try {
                Path data = Path.of("target", "shared-kafka");
                Utils.delete(data.toFile());
                kafka = new LocalKafka(Files.createDirectories(data), 0, 0);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return kafka;
    }
}
