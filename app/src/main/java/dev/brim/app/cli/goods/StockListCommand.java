package dev.brim.app.cli.goods;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.StockReader;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.CsvText;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        header = "Print the stock of every item that has had some, as a stock file.",
        description = "It is read from the stock topic or, with --detail, from the service.%n")
final class StockListCommand extends BrimCommand {
    private static final int MOST_NAMED = 12;

    @Parameters(paramLabel = "RETAILER", arity = "0..1", description = "Only this retailer's.")
    @Nullable
    String retailer;

    @Option(names = "--detail", description = "Also print what is on the shelf, on its way and promised.")
    boolean isDetailed;

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Mixin
    ServiceFlags service = new ServiceFlags();

    @Override
    public void run() {
        if (isDetailed) {
            listFromService();
        } else {
            listFromTopic();
        }
    }

    private void listFromService() {
        if (retailer != null) {
            requireName("the retailer", retailer);
        }
        ServiceClient client = service.connect(this);
        TextTable table = new TextTable(
                List.of("retailer", "supplier", "item", "on_shelf", "on_way", "promised", "quantity"),
                column -> column > 2);
        List<String> lacking = new ArrayList<>();
        List<String> doubted = new ArrayList<>();
        for (BookId book : client.booksWithGoods(retailer, null)) {
            client.list("stock", book, Map.of("all", "1"), "/stock").forEach(entry -> {
                if (!entry.has("on_shelf")) {
                    throw client.tooOld("tell the shelf from what is on its way");
                }
                if (entry.path("on_shelf").asLong() < 0) {
                    lacking.add(entry.path("item").asText());
                }
                if (entry.path("found_units").asLong() > 0) {
                    doubted.add(Text.quote(entry.path("item").asText()));
                }
                table.add(Stream.concat(
                                Stream.of(book.retailer(), book.supplier()),
                                Stream.of("item", "on_shelf", "on_way", "promised", "quantity")
                                        .map(field -> entry.path(field).asText()))
                        .toList());
            });
        }
        table.csv().forEach(line -> console().out().print(line + "\n"));
        if (!doubted.isEmpty()) {
            console()
                    .note("Please count " + Text.count(doubted.size(), "item")
                            + " that sold from a shelf which Brim took for empty: "
                            + doubted.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                            + (doubted.size() > MOST_NAMED ? ", and more." : "."));
        }
        if (!lacking.isEmpty()) {
            console()
                    .note(
                            "The shelf is below zero for " + Text.count(lacking.size(), "item") + ", such as "
                                    + Text.quote(lacking.get(0))
                                    + ": the stock was set without what is on its way. `brim stock set --on-shelf` puts that right.");
        }
    }

    private void listFromTopic() {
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
                                .map(CsvText::cell)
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
