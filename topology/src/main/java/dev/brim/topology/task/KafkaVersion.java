package dev.brim.topology.task;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the Kafka Streams on an embedding program's class path against the one that Brim needs. */
public final class KafkaVersion {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaVersion.class);
    private static final Pattern VERSION = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})\\..*");

    /** Confluent's builds count four higher: its 8.0 is Kafka 4.0. */
    private static final int CONFLUENTS_LEAD = 4;

    private KafkaVersion() {}

    /** Warns of a version on which Brim is unsafe, and throws {@link IllegalStateException} where it cannot run. */
    public static void check() {
        Properties built = new Properties();
        try (InputStream in = Topology.class.getResourceAsStream("/kafka/kafka-streams-version.properties")) {
            if (in != null) {
                built.load(in);
            }
        } catch (IOException e) {
            // As in a jar that has been repackaged: the version is not known.
        }
        warning(built.getProperty("version", "")).ifPresent(LOG::warn);
    }

    static Optional<String> warning(String version) {
        Matcher parts = VERSION.matcher(version);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int major = Integer.parseInt(parts.group(1)) - (version.matches(".*-(ccs|ce)") ? CONFLUENTS_LEAD : 0);
        String needs = "Brim needs Kafka Streams 4.4 or newer, and the class path has " + version;
        if (major < 4) {
            throw new IllegalStateException(needs);
        }
        return major == 4 && Integer.parseInt(parts.group(2)) < 4
                ? Optional.of(needs + ". On that it can lose an order when a transaction fails during a shutdown")
                : Optional.empty();
    }
}
