package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
        name = "deliveries",
        header = "List what is on its way, and when it is expected.",
        description = "`brim receive` takes what has come, and `brim expect` a new date.%n")
public final class DeliveriesCommand extends ListingCommand {
    private static final List<String> HEADER =
            List.of("retailer", "supplier", "order_id", "item", "ordered", "received", "expected");

    private int overdue;

    @Override
    List<BookId> books(ServiceClient client) {
        return client.booksWithGoods(retailer, supplier);
    }

    @Override
    TextTable list(ServiceClient client, List<BookId> books, ZoneId zone) {
        List<String> header = isCsv
                ? HEADER
                : Stream.concat(HEADER.stream(), Stream.of("remark")).toList();
        TextTable table = new TextTable(header, column -> header.get(column).matches("ordered|received"));
        if (!books.isEmpty()
                && client.find("deliveries", books.get(0), Map.of("limit", "1")).isEmpty()) {
            throw client.tooOld("know deliveries");
        }
        for (BookId book : books) {
            client.list("deliveries", book, "/deliveries").forEach(line -> {
                overdue += line.path("overdue_ms").asLong() > 0 ? 1 : 0;
                table.add(row(book, line, zone).subList(0, header.size()));
            });
        }
        return table;
    }

    @Override
    String sum(int rows) {
        return Text.count(rows, "line") + " on the way" + (overdue == 0 ? "" : ", " + overdue + " overdue");
    }

    private static List<String> row(BookId book, JsonNode line, ZoneId zone) {
        long overdueMillis = line.path("overdue_ms").asLong();
        long missing = line.path("missing").asLong();
        return List.of(
                book.retailer(),
                book.supplier(),
                line.path("order_id").asText(),
                line.path("item").asText(),
                line.path("ordered").asText(),
                line.path("received").asText(),
                minute(line.path("expected"), zone),
                Stream.of(
                                overdueMillis == 0 ? "" : "overdue by " + Times.describeSpan(overdueMillis),
                                missing == 0 ? "" : missing + " will not come")
                        .filter(remark -> !remark.isEmpty())
                        .collect(Collectors.joining("; ")));
    }
}
