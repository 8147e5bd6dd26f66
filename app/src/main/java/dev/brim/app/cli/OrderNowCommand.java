package dev.brim.app.cli;

import dev.brim.app.files.Dates;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.avro.OrderNow;
import dev.brim.engine.Names;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "order-now",
        header = "Order what a retailer has open, without waiting.",
        description =
                "Places one order for each supplier with something open. It ignores order_times and keeps the other terms, holidays too. Safe to repeat: no unit is ordered twice.%n")
final class OrderNowCommand extends ControlCommand {
    @Parameters(paramLabel = "RETAILER", description = "The retailer, exactly as its demand names it.")
    String retailer = "";

    @Option(names = "--supplier", paramLabel = "NAME", description = "Only from this supplier.")
    @Nullable
    String supplier;

    @Option(
            names = "--until",
            paramLabel = "DATE",
            description = "Only what is due by this time, or by the end of this day.")
    @Nullable
    String until;

    @Option(names = "--timezone", paramLabel = "ZONE", description = "For an --until that names no zone. Default: UTC.")
    String timezone = "UTC";

    @Override
    void run() {
        try {
            Names.require("the retailer", retailer);
            Names.check("--supplier", supplier == null ? "" : supplier);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
        ZoneId zone = parse("--timezone", timezone, SpellingFlags::zone);
        Instant dueBy = until == null
                ? null
                : Instant.ofEpochMilli(parse("--until", until, text -> Dates.parseUntil(text, zone)));
        send(sender -> sender.command(retailer, new OrderNow(supplier, dueBy)));
        console()
                .note("Asked the service to order what " + Text.quote(retailer) + " has open"
                        + (supplier == null ? "" : " at " + Text.quote(supplier))
                        + (dueBy == null ? "" : " and due by " + dueBy) + ". `brim orders` shows the result.");
    }
}
