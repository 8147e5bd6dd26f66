package dev.brim.app.cli;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.StockReader;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.OrderFormat;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import java.io.PrintWriter;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        header = "Print the stock of every item that has had some, as a stock file.",
        description = "It is read from the stock topic.%n")
final class StockListCommand extends BrimCommand {
    @Parameters(paramLabel = "RETAILER", arity = "0..1", description = "Only this retailer's.")
    @Nullable
    String retailer;

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Override
    void run() {
        Cluster cluster = clusterFlags.connect(this);
        Map<BookId, Map<String, Long>> balances = new TreeMap<>();
        StockReader.forEach(cluster, moved -> {
            if (retailer == null || retailer.equals(moved.book().retailer())) {
                balances.computeIfAbsent(moved.book(), book -> new TreeMap<>(Names.ORDER))
                        .put(moved.item(), moved.balance());
            }
        });
        PrintWriter out = console().out();
        out.print("retailer,supplier,item,quantity\n");
        balances.forEach((book, items) ->
                items.forEach((item, units) -> out.print(Stream.of(book.retailer(), book.supplier(), item)
                                .map(OrderFormat::cell)
                                .collect(Collectors.joining(","))
                        + "," + units + "\n")));
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            if (admin.hasLostRecords(cluster.stockTopic())) {
                console()
                        .note(
                                "Kafka has deleted old records of " + cluster.stockTopic()
                                        + ", so items that have not moved since are missing. The service's /api/v1/stock has them all.");
            }
        }
    }
}
