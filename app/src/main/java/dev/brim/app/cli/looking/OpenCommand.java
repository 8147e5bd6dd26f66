package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.http.ServiceClient;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import picocli.CommandLine.Command;

@Command(
        name = "open",
        header = "List the open requests, when each will be ordered, and how late it will be.",
        description = "The last two hold if nothing arrives but the expected sales.%n")
public final class OpenCommand extends ListingCommand {
    private static final List<String> HEADER =
            List.of("retailer", "supplier", "request_id", "item", "open_units", "deadline", "order_at", "late_by");

    public static TextTable table(ServiceClient client, List<BookId> books, ZoneId zone, Predicate<JsonNode> wanted) {
        TextTable table = new TextTable(HEADER, column -> column == HEADER.indexOf("open_units"));
        for (BookId book : books) {
            // A request can move to the next page while the pages are read.
            Set<String> seen = new HashSet<>();
            client.list("book/requests", book, "/requests")
                    .filter(wanted)
                    .filter(request -> seen.add(request.path("request_id").asText()))
                    .forEach(request -> table.add(row(book, request, zone)));
        }
        return table;
    }

    @Override
    TextTable list(ServiceClient client, List<BookId> books, ZoneId zone) {
        return table(client, books, zone, request -> true);
    }

    @Override
    String sum(int rows) {
        return Text.count(rows, "open request");
    }

    private static List<String> row(BookId book, JsonNode request, ZoneId zone) {
        long lateMillis = request.path("late_ms").asLong();
        boolean isFromStock = request.path("from_stock_units").asLong()
                == request.path("open_units").asLong();
        boolean isPlanned = isFromStock || request.hasNonNull("order_at");
        return List.of(
                book.retailer(),
                book.supplier(),
                request.path("request_id").asText(),
                request.path("item").asText(),
                request.path("open_units").asText(),
                minute(request.path("deadline"), zone),
                isFromStock ? "from stock" : isPlanned ? minute(request.path("order_at"), zone) : "later",
                lateMillis == 0 ? "" : (isPlanned ? "" : "over ") + Times.describeSpan(lateMillis));
    }
}
