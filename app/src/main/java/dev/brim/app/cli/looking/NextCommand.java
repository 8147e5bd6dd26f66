package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

@Command(
        name = "next",
        header = "List each book's next order, if nothing arrives but the sales that it expects.",
        description =
                "goods is what the supplier will charge, if every item has a price. ordering_cost is the joint, item, holding and backlog cost.%n")
public final class NextCommand extends ListingCommand {
    private static final List<String> HEADER =
            List.of("order_at", "retailer", "supplier", "items", "units", "goods", "ordering_cost", "what");
    private static final int LINES_SHOWN = 3;

    public static TextTable table(ServiceClient client, List<BookId> books, ZoneId zone) {
        TextTable table =
                new TextTable(HEADER, column -> column >= HEADER.indexOf("items") && column < HEADER.indexOf("what"));
        books.stream()
                .flatMap(book -> client.find("book/next-order", book, Map.of("limit", "" + LINES_SHOWN)).stream())
                .filter(answer -> answer.hasNonNull("order"))
                .sorted(Comparator.comparing(
                        answer -> answer.at("/order/placed_at").asText()))
                .forEach(answer -> table.add(row(answer, zone)));
        return table;
    }

    @Override
    TextTable list(ServiceClient client, List<BookId> books, ZoneId zone) {
        return table(client, books, zone);
    }

    @Override
    String sum(int rows) {
        return Text.count(rows, "coming order");
    }

    private static List<String> row(JsonNode answer, ZoneId zone) {
        JsonNode order = answer.path("order");
        String what = order.path("lines")
                .valueStream()
                .map(line ->
                        line.path("quantity").asText() + " " + line.path("item").asText())
                .collect(Collectors.joining(", "));
        return List.of(
                minute(order.path("placed_at"), zone),
                answer.path("retailer").asText(),
                answer.path("supplier").asText(),
                order.path("line_count").asText(),
                order.path("units").asText(),
                money(order.path("value")),
                money(order.at("/costs/total")),
                what + (order.path("line_count").asInt() > LINES_SHOWN ? ", ..." : ""));
    }
}
