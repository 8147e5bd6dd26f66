package dev.brim.app.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.host.Ports;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.text.FailureException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One KRaft node. */
public final class LocalBroker implements AutoCloseable {
    private static final long FENCING_MILLIS = 4_000;

    private final KafkaRaftServer server;

    /** Starts a node from its settings, and formats its folder if that is new. */
    public LocalBroker(Properties settings, String clusterId) {
        KafkaConfig config = KafkaConfig.fromProps(settings, false);
        String dir = settings.getProperty("log.dirs");
        boolean isAlone = !settings.getProperty("controller.quorum.voters").contains(",");
        if (!Files.exists(Path.of(dir, "meta.properties"))) {
            try {
                new Formatter()
                        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                        .setNodeId(config.nodeId())
                        .setClusterId(clusterId)
                        .addDirectory(dir)
                        .setMetadataLogDirectory(dir)
                        .setControllerListenerName("CONTROLLER")
                        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                        .run();
            } catch (Exception e) {
                throw new FailureException("cannot prepare " + dir + " for Kafka: " + e.getMessage(), e);
            }
        } else if (isAlone && !Files.exists(Path.of(dir, ".kafka_cleanshutdown"))) {
            fenceLastRun(settings);
        }
        server = new KafkaRaftServer(config, Time.SYSTEM);
        server.startup();
    }

    /**
     * After a kill, the metadata still shows the broker as every partition's leader. Restarted on that, Kafka 4.4 begins
     * to finish the open transactions, is fenced halfway, and drops their markers, so that they block readers for ever.
     * Running the controller alone for a moment has the old broker fenced first.
     */
    private static void fenceLastRun(Properties settings) {
        Properties alone = new Properties();
        alone.putAll(settings);
        alone.put("process.roles", "controller");
        alone.put("listeners", settings.getProperty("controller.quorum.voters").replaceFirst("\\d+@", "CONTROLLER://"));
        alone.put("broker.session.timeout.ms", "400");
        alone.put("broker.heartbeat.interval.ms", "100");
        KafkaRaftServer controller = new KafkaRaftServer(KafkaConfig.fromProps(alone, false), Time.SYSTEM);
        controller.startup();
        Time.SYSTEM.sleep(FENCING_MILLIS);
        controller.shutdown();
        controller.awaitShutdown();
    }

    static LocalBroker alone(Path dir, int port) {
        return new LocalBroker(
                settings(dir, port, Ports.free()), Uuid.randomUuid().toString());
    }

    /** The settings of a node that is its own controller and keeps every record. */
    public static Properties settings(Path dir, int port, int controllerPort) {
        Properties settings = new Properties();
        settings.put("node.id", "1");
        settings.put("process.roles", "broker,controller");
        settings.put("log.dirs", dir.toAbsolutePath().toString());
        settings.put("listeners", "CLIENT://" + Ports.address(port) + ",CONTROLLER://" + Ports.address(controllerPort));
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENT");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("controller.quorum.voters", "1@" + Ports.address(controllerPort));
        settings.put("num.partitions", String.valueOf(Cluster.DEFAULT_PARTITIONS));
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
        // Input is kept for ever, so the place up to which it was read must be too, or it would be ordered again.
        settings.put("log.retention.ms", "-1");
        settings.put("offsets.retention.minutes", String.valueOf(Integer.MAX_VALUE));
        return settings;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
