package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.cli.flags.ZoneFlag;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that prints a table of what the service has, for some books or for all. */
abstract class ListingCommand extends BrimCommand {
    @Parameters(paramLabel = "RETAILER", arity = "0..1", description = "Only this retailer's.")
    @Nullable
    String retailer;

    @Option(names = "--supplier", paramLabel = "NAME", description = "Only at this supplier.")
    @Nullable
    String supplier;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "For the times, such as Europe/Berlin. Default: UTC.")
    String timezone = "UTC";

    @Option(names = "--csv", description = "Print CSV, whose columns are always the same.")
    boolean isCsv;

    @Mixin
    ServiceFlags service = new ServiceFlags();

    abstract TextTable list(ServiceClient client, List<BookId> books, ZoneId zone);

    List<BookId> books(ServiceClient client) {
        return client.books(retailer, supplier);
    }

    /** Lines that follow the table, unless it is CSV. */
    List<String> further() {
        return List.of();
    }

    /** What so many rows are. */
    abstract String sum(int rows);

    @Override
    public final void run() {
        ZoneId zone = parse("--timezone", timezone, ZoneFlag::parse);
        if (retailer != null) {
            requireName("the retailer", retailer);
        }
        ServiceClient client = service.connect(this);
        TextTable table = list(client, books(client), zone);
        (isCsv ? table.csv().stream() : Stream.concat(table.text().stream(), further().stream()))
                .forEach(line -> console().out().print(line + "\n"));
        console().note(sum(table.size()) + (table.size() == 0 ? "." : "; times are in " + zone + "."));
    }

    /** Empty for null. */
    static String minute(JsonNode time, ZoneId zone) {
        return time.isTextual() ? Text.minute(ServiceClient.millis(time), zone) : "";
    }

    /** Empty for null. */
    static String money(JsonNode amount) {
        return amount.isTextual() ? Text.money(new BigDecimal(amount.asText())).replace(",", "") : "";
    }
}
