package dev.brim.app.cli;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;

/** A command that writes to the control topic. */
abstract class ControlCommand extends BrimCommand {
    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    /** Returns once Kafka has the records. A service that is down acts on them when it returns. */
    final void send(Consumer<Sender> commands) {
        Cluster cluster = clusterFlags.connect(this);
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            if (admin.partitions(cluster.topics().control()).isEmpty()) {
                admin.ensure(
                        cluster.topics().control(),
                        admin.partitions(cluster.topics().demand()).orElse(Cluster.DEFAULT_PARTITIONS));
            }
        }
        try (Sender sender = new Sender(cluster)) {
            commands.accept(sender);
            sender.flush();
        }
    }
}
