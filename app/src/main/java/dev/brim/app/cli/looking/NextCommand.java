package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
        name = "next",
        header = "List each book's next order, if nothing arrives but the sales that it expects.",
        description =
                "goods is what the supplier will charge, if every item has a price. ordering_cost is the joint, item, holding and backlog cost.%n")
public final class NextCommand extends ListingCommand {
    private static final List<String> HEADER =
            List.of("order_at", "retailer", "supplier", "items", "units", "goods", "ordering_cost", "what");
    /** More books than this are not asked for one by one. */
    private static final int FEW_BOOKS = 50;

    /** Asks for each book, which the service then works out. */
    public static TextTable table(ServiceClient client, List<BookId> books, ZoneId zone) {
        return table(
                books.stream()
                        .flatMap(book ->
                                client.find("book/next-order", book, Map.of("limit", "" + Text.LINES_SHOWN)).stream())
                        .filter(answer -> answer.hasNonNull("order"))
                        .map(NextCommand::asTask),
                zone);
    }

    @Override
    TextTable list(ServiceClient client, List<BookId> books, ZoneId zone) {
        if (books.size() <= FEW_BOOKS) {
            return table(client, books, zone);
        }
        List<JsonNode> tasks = client.currentTasks(
                "next", retailer, supplier, line -> console().progress(() -> line));
        // An older service does not say what is in them.
        return tasks.stream().anyMatch(task -> task.path("detail").asText().isEmpty())
                ? table(client, books, zone)
                : table(tasks.stream(), zone);
    }

    @Override
    String sum(int rows) {
        return Text.count(rows, "coming order");
    }

    private static TextTable table(Stream<JsonNode> tasks, ZoneId zone) {
        TextTable table =
                new TextTable(HEADER, column -> column >= HEADER.indexOf("items") && column < HEADER.indexOf("what"));
        tasks.sorted(Comparator.comparing(task -> task.path("at").asText()))
                .forEach(task -> table.add(List.of(
                        minute(task.path("at"), zone),
                        task.path("retailer").asText(),
                        task.path("supplier").asText(),
                        task.path("lines").asText(),
                        task.path("units").asText(),
                        money(task.path("value")),
                        money(task.path("cost")),
                        task.path("detail").asText())));
        return table;
    }

    /** One book's answer, as a row of the list of all. */
    private static JsonNode asTask(JsonNode answer) {
        JsonNode order = answer.path("order");
        Stream<String> lines = order.path("lines")
                .valueStream()
                .map(line ->
                        line.path("quantity").asText() + " " + line.path("item").asText());
        return JsonNodeFactory.instance
                .objectNode()
                .put("detail", Text.firstLines(lines, order.path("line_count").asLong()))
                .setAll(Map.of(
                        "retailer",
                        answer.path("retailer"),
                        "supplier",
                        answer.path("supplier"),
                        "at",
                        order.path("placed_at"),
                        "lines",
                        order.path("line_count"),
                        "units",
                        order.path("units"),
                        "value",
                        order.path("value"),
                        "cost",
                        order.at("/costs/total")));
    }
}
