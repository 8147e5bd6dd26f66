package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "outlook",
        header = "Show the orders and the spend to expect, by week and supplier, and what will run out or expire.",
        description =
                "It supposes that each item sells just what is expected, that goods come when they are expected, and that nothing else is requested.%n")
public final class OutlookCommand extends ListingCommand {
    private static final int MOST_WEEKS = 52;

    @Option(names = "--weeks", paramLabel = "N", description = "How far to look, from today: 1 to 52. Default: 8.")
    int weeks = 8;

    @Option(
            names = "--items",
            description = "Print only the items that will run out or expire, as --csv leaves them out.")
    boolean isOfItems;

    private final TextTable items = new TextTable(
            List.of("retailer", "supplier", "item", "runs_out", "short_units", "expires", "expiring_units"),
            column -> column == 4 || column == 6);

    private long orders;

    static void checkWeeks(int weeks) {
        if (weeks < 1 || weeks > MOST_WEEKS) {
            throw new BadInputException("--weeks " + weeks + " is outside 1 to " + MOST_WEEKS);
        }
    }

    @Override
    List<BookId> books(ServiceClient client) {
        return client.booksWithGoods(retailer, supplier);
    }

    @Override
    TextTable list(ServiceClient client, List<BookId> books, ZoneId zone) {
        checkWeeks(weeks);
        List<List<String>> rows = new ArrayList<>();
        for (BookId book : books) {
            List<JsonNode> pages = client.pages("outlook", book, Map.of("weeks", "" + weeks));
            for (JsonNode week : pages.get(0).path("weeks")) {
                orders += week.path("orders").asLong();
                if (week.path("orders").asLong() > 0) {
                    rows.add(List.of(
                            week.path("from").asText(),
                            book.retailer(),
                            book.supplier(),
                            week.path("orders").asText(),
                            week.path("units").asText(),
                            money(week.path("value")),
                            money(week.path("order_costs"))));
                }
            }
            pages.forEach(page -> page.path("items")
                    .forEach(item -> items.add(List.of(
                            book.retailer(),
                            book.supplier(),
                            item.path("item").asText(),
                            minute(item.path("runs_out"), zone),
                            item.path("runs_out").isNull()
                                    ? ""
                                    : item.path("short_units").asText(),
                            minute(item.path("expires"), zone),
                            item.path("expires").isNull()
                                    ? ""
                                    : item.path("expiring_units").asText()))));
        }
        TextTable table = new TextTable(
                List.of("week", "retailer", "supplier", "orders", "units", "value", "order_costs"),
                column -> column > 2);
        rows.stream().sorted(Comparator.comparing(row -> row.get(0))).forEach(table::add);
        return isOfItems ? items : table;
    }

    @Override
    List<String> further() {
        return isOfItems || items.size() == 0
                ? List.of()
                : Stream.concat(Stream.of(""), items.text().stream()).toList();
    }

    @Override
    String sum(int rows) {
        return Text.count(orders, "order") + " in " + Text.count(weeks, "week") + ", and "
                + Text.count(items.size(), "item") + " that will run out or expire";
    }
}
