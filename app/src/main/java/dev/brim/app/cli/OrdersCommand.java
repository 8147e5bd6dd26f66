package dev.brim.app.cli;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.text.OrderFormat;
import dev.brim.engine.Order;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "orders",
        header = "Print the committed orders, from the beginning to the present end.",
        description = "They come in order of time, as plan prints them; with --follow, as they are read.%n")
final class OrdersCommand extends BrimCommand {
    @Option(names = "--follow", description = "Keep printing new orders until stopped.")
    boolean follow;

    @Mixin
    FormatFlag output = new FormatFlag();

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Override
    void run() {
        Cluster cluster = clusterFlags.connect(this);
        PrintWriter out = console().out();
        if (follow) {
            CompletableFuture<Boolean> stop = brim().stop.listen();
            output.format.begin(out);
            TopicReader.follow(
                    cluster,
                    cluster.topics().orders(),
                    new OrderReader(cluster, order -> output.format.print(order, out)),
                    () -> !out.checkError() && !stop.isDone());
        } else {
            List<Order> orders = OrderReader.readAll(cluster);
            output.format.printAll(orders, out);
            console().note(OrderFormat.summary(orders));
        }
    }
}
