package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.client.ServiceClient;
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
        description =
                "The last two hold if nothing arrives but the expected sales. A request that is served in parts has a row for each.%n")
public final class OpenCommand extends ListingCommand {
    private static final List<String> HEADER =
            List.of("retailer", "supplier", "request_id", "item", "open_units", "deadline", "order_at", "late_by");

    private int requests;

    public static TextTable table(ServiceClient client, List<BookId> books, ZoneId zone, Predicate<JsonNode> wanted) {
        TextTable table = new TextTable(HEADER, column -> column == HEADER.indexOf("open_units"));
        for (BookId book : books) {
            // A request can move to the next page while the pages are read.
            Set<String> seen = new HashSet<>();
            client.list("book/requests", book, "/requests")
                    .filter(request -> seen.add(request.path("request_id").asText()))
                    .filter(wanted)
                    .forEach(request -> rows(book, request, zone).forEach(table::add));
        }
        return table;
    }

    @Override
    TextTable list(ServiceClient client, List<BookId> books, ZoneId zone) {
        return table(client, books, zone, request -> {
            requests++;
            return true;
        });
    }

    @Override
    String sum(int rows) {
        return Text.count(requests, "open request");
    }

    /** A row for each part that is served at another time. A service before 1.3.0 knows no parts. */
    private static List<List<String>> rows(BookId book, JsonNode request, ZoneId zone) {
        if (!request.has("parts")) {
            return List.of(row(
                    book,
                    request,
                    request.path("open_units"),
                    request.path("from_stock_units").equals(request.path("open_units")),
                    request,
                    zone));
        }
        return request.path("parts")
                .valueStream()
                .map(part -> row(
                        book,
                        request,
                        part.path("units"),
                        part.path("from_stock").asBoolean(),
                        part,
                        zone))
                .toList();
    }

    private static List<String> row(
            BookId book, JsonNode request, JsonNode units, boolean isFromStock, JsonNode part, ZoneId zone) {
        long lateMillis = part.path("late_ms").asLong();
        boolean isPlanned = isFromStock || part.hasNonNull("order_at");
        return List.of(
                book.retailer(),
                book.supplier(),
                request.path("request_id").asText(),
                request.path("item").asText(),
                units.asText(),
                minute(request.path("deadline"), zone),
                isFromStock
                        ? "from stock"
                        : part.hasNonNull("proposal_id")
                                ? "on approval"
                                : isPlanned ? minute(part.path("order_at"), zone) : "later",
                lateMillis == 0 ? "" : (isPlanned ? "" : "over ") + Times.describeSpan(lateMillis));
    }
}
