package dev.brim.app.cli.operate;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.PartitionRepair;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.topology.Topics;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "repair-partitions",
        header = "Recover from partitions that were added to the demand topic.",
        description =
                "Stop the producers first. It copies what the service has not read to a new topic with the old count, and changes nothing else. Safe to repeat.%n")
public final class RepairCommand extends BrimCommand {
    @Parameters(paramLabel = "NEW_TOPIC", description = "The name for the new demand topic.")
    String topic = "";

    @Option(names = "--application-id", paramLabel = "NAME", description = "As the service has it. Default: brim.")
    String applicationId = "brim";

    @Option(names = "--dry-run", description = "Check, say what would be copied, and copy nothing.")
    boolean isDryRun;

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Override
    public void run() {
        Cluster cluster = clusterFlags.connect(this);
        Topics old = cluster.topics();
        if (List.of(
                        old.demand(),
                        old.orders(),
                        old.control(),
                        old.deadLetters(),
                        old.internal(),
                        cluster.stockTopic(),
                        cluster.eventsTopic())
                .contains(topic)) {
            throw new BadInputException("topic " + topic + " is one of the service's own; choose a new name");
        }
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            PartitionRepair repair = new PartitionRepair(cluster, admin, applicationId);
            console()
                    .note((isDryRun ? "Would copy " : "Copied ")
                            + Text.count(isDryRun ? repair.countUnread() : repair.copyTo(topic), "unread record")
                            + " to " + topic + ", with " + Text.count(repair.partitions, "partition") + ".");
        }
        if (!isDryRun) {
            console().note("Point the producers at it, and add these flags to `brim run` and the other commands:");
            console()
                    .out()
                    .println("--demand-topic " + topic + " --internal-topic " + old.internal() + " --dead-letter-topic "
                            + old.deadLetters());
        }
    }
}
