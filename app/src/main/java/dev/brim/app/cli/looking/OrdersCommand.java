package dev.brim.app.cli.looking;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.cli.flags.FormatFlag;
import dev.brim.app.cli.flags.SpellingFlags;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.text.OrderFormat;
import dev.brim.engine.Order;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "orders",
        header = "Print the committed orders, from the beginning to the present end.",
        description = "They come in order of time, as plan prints them; with --follow, as they are read.%n")
public final class OrdersCommand extends BrimCommand {
    @Option(names = "--follow", description = "Keep printing new orders until stopped.")
    boolean follow;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "For --format text, such as Europe/Berlin. Default: UTC.")
    String timezone = "UTC";

    @Mixin
    FormatFlag output = new FormatFlag();

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Override
    public void run() {
        ZoneId zone = parse("--timezone", timezone, SpellingFlags::zone);
        Cluster cluster = clusterFlags.connect(this);
        PrintWriter out = console().out();
        if (follow) {
            CompletableFuture<Boolean> stop = brim().stop.listen();
            output.format.begin(out);
            TopicReader.follow(
                    cluster,
                    cluster.topics().orders(),
                    new OrderReader(cluster, order -> output.format.print(order, zone, out)),
                    () -> !out.checkError() && !stop.isDone());
        } else {
            List<Order> orders = OrderReader.readAll(cluster);
            output.format.printAll(orders, book -> zone, out);
            console().note(OrderFormat.summary(orders));
        }
    }
}
