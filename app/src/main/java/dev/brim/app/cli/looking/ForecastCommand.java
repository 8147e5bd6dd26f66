package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "forecast",
        header = "Show what a retailer's items are expected to sell: by week or, for one item, by day.",
        description =
                "Sales fall between low and high eight times in ten. Expected is rate x weekday x season x event, for each day."
                        + " Past error is by how much the last four weeks' forecasts were off, as a share of the sales.%n")
public final class ForecastCommand extends BrimCommand {
    private static final List<String> FIGURES =
            List.of("expected", "low", "high", "rate", "weekday", "season", "event");

    /** An item that has sold for fewer days gets a word of caution. */
    private static final int LITTLE_DAYS = 28;

    @Parameters(index = "0", paramLabel = "RETAILER", description = "Whose items.")
    String retailer = "";

    @Parameters(index = "1", paramLabel = "ITEM", arity = "0..1", description = "Only this item, day by day.")
    @Nullable
    String item;

    @Option(names = "--supplier", paramLabel = "NAME", description = "Only at this supplier.")
    @Nullable
    String supplier;

    @Option(names = "--weeks", paramLabel = "N", description = "How far to look, from tomorrow: 1 to 52. Default: 4.")
    int weeks = 4;

    @Option(names = "--csv", description = "Print CSV, whose columns are always the same.")
    boolean isCsv;

    @Mixin
    ServiceFlags service = new ServiceFlags();

    @Override
    public void run() {
        requireName("the retailer", retailer);
        OutlookCommand.checkWeeks(weeks);
        ServiceClient client = service.connect(this);
        List<String> header = Stream.of(
                        List.of("retailer", "supplier", "item", "from", "to"),
                        FIGURES,
                        List.of("past_error", "on_shelf"))
                .flatMap(List::stream)
                .toList();
        TextTable table = new TextTable(header, column -> column > 4);
        List<String> little = new ArrayList<>();
        for (BookId book : client.booksWithGoods(retailer, supplier)) {
            client.listOnce("forecast", book, Map.of("item", item == null ? "" : item, "weeks", "" + weeks), "items")
                    .forEach(own -> {
                        if (own.path("known_days").asInt() < LITTLE_DAYS
                                || !own.path("is_stocked").asBoolean()) {
                            little.add(own.path("item").asText());
                        }
                        own.path(item == null ? "weeks" : "days").forEach(span -> table.add(row(book, own, span)));
                    });
        }
        if (table.size() == 0) {
            String why = "no sales of " + (item == null ? "any item" : Text.quote(item))
                    + " that is ordered ahead. It needs --policy lookahead --stock ahead, and sales or `brim send --history`";
            if (item != null) {
                throw new BadInputException("the service knows " + why);
            }
            console().note("The service knows " + why + ".");
        }
        (isCsv ? table.csv() : table.text()).forEach(line -> console().out().print(line + "\n"));
        if (!little.isEmpty()) {
            console()
                    .note(
                            "Brim knows little of " + Text.count(little.size(), "item") + ", such as "
                                    + Text.quote(little.get(0))
                                    + ": under four weeks of sales, or hardly any. It buys these with caution; `brim send --history` teaches it more.");
        }
    }

    private List<String> row(BookId book, JsonNode own, JsonNode span) {
        JsonNode error = own.path("past_error");
        return Stream.of(
                        Stream.of(
                                book.retailer(),
                                book.supplier(),
                                own.path("item").asText()),
                        Stream.of(
                                span.path("from").asText(),
                                isCsv || item == null ? span.path("to").asText() : ""),
                        FIGURES.stream().map(figure -> span.path(figure).asText()),
                        Stream.of(
                                !error.isNumber()
                                        ? ""
                                        : isCsv ? error.asText() : Math.round(100 * error.asDouble()) + "%",
                                span.path("on_shelf").asText("")))
                .flatMap(cells -> cells)
                .toList();
    }
}
