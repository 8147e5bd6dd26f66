package dev.brim.app.cli;

import dev.brim.app.files.DemandFile;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.Text;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "send",
        header = "Send a demand file to the service.",
        description =
                "The whole file is checked first. Sending it twice orders nothing twice. A row without an arrival arrives now.%n")
final class SendCommand extends BrimCommand {
    @Mixin
    DemandFlags demand = new DemandFlags();

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Override
    void run() {
        List<DemandFile.Entry> entries = DemandFile.read(demand.file, false, demand.options(this));
        Cluster cluster = clusterFlags.connect(this);
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            admin.ensure(cluster.topics().demand(), Cluster.DEFAULT_PARTITIONS);
        }
        try (Sender sender = new Sender(cluster)) {
            for (int i = 0; i < entries.size(); i++) {
                int sent = i;
                sender.demand(entries.get(i).request(), entries.get(i).hasArrival());
                console().progress(() -> "Sent " + Text.share(sent, entries.size(), "request"));
            }
            sender.flush();
        }
        console()
                .note("Sent " + Text.count(entries.size(), "request") + " to "
                        + cluster.topics().demand());
    }
}
