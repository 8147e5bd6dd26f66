package dev.brim.app.cli.buyer;

import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.cli.flags.ZoneFlag;
import dev.brim.app.cli.looking.OpenCommand;
import dev.brim.app.cli.writing.RecentNames;
import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.files.values.Dates;
import dev.brim.app.kafka.Acknowledgements;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.avro.OrderNow;
import dev.brim.engine.BookId;
import dev.brim.topology.intake.Control;
import dev.brim.topology.output.Acknowledgement;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "order-now",
        header = "Order what a retailer has open, without waiting.",
        description =
                "Places one order for each supplier with something open. It ignores order_times and keeps the other terms, holidays and approval too. Safe to repeat: no unit is ordered twice. --dry-run lists what is open, from --service.%n")
public final class OrderNowCommand extends WritingCommand {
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

    @Mixin
    ServiceFlags service = new ServiceFlags();

    @Override
    public boolean waitsByDefault() {
        return true;
    }

    @Override
    public void run() {
        requireName("the retailer", retailer);
        if (supplier != null && !supplier.isEmpty()) {
            requireName("--supplier", supplier);
        }
        ZoneId zone = parse("--timezone", timezone, ZoneFlag::parse);
        Instant dueBy = until == null
                ? null
                : Instant.ofEpochMilli(parse("--until", until, text -> Dates.parseUntil(text, zone)));
        String whose = Text.quote(retailer) + (supplier == null ? "" : " at " + Text.quote(supplier));

        List<String> slips = RecentNames.warningsOfRetailers(List.of(retailer), recent());
        Optional<Acknowledgements> acknowledgements = send(
                "the command to order what is open for " + whose + (dueBy == null ? "" : " and due by " + dueBy),
                slips,
                upload -> upload.command(retailer, new Control.Order(new OrderNow(supplier, dueBy))));
        if (guards.isDryRun) {
            listOpen(dueBy, zone);
        } else if (acknowledgements.isPresent()
                && !acknowledgements.get().remarks(Acknowledgement.Kind.UNKNOWN).isEmpty()) {
            String unknown = "nothing was ordered, as the service has never had demand for " + whose
                    + Text.didYouMean(
                            retailer, recent().retailers().contains(retailer) ? Set.of() : recent().retailers());
            // A script may well run this for a retailer that has yet to send its first request.
            if (!slips.isEmpty() || guards.isStrict || Boolean.TRUE.equals(waits) || brim().terminal != null) {
                throw new BadInputException(unknown);
            }
            console().error("Warning: " + unknown);
        } else if (acknowledgements.isPresent()
                && acknowledgements.get().remarks(Acknowledgement.Kind.DONE).isEmpty()) {
            console()
                    .note(
                            acknowledgements
                                            .get()
                                            .remarks(Acknowledgement.Kind.NOTHING_OPEN)
                                            .isEmpty()
                                    ? "It is ordered; `brim orders` shows the result."
                                    : "There was nothing to order.");
        }
    }

    private void listOpen(@Nullable Instant dueBy, ZoneId zone) {
        try {
            ServiceClient client = service.connect(this);
            List<BookId> books = client.books(retailer, supplier);
            OpenCommand.table(
                            client,
                            books,
                            zone,
                            request -> dueBy == null
                                    || !Instant.parse(request.path("due").asText())
                                            .isAfter(dueBy))
                    .text()
                    .forEach(console().out()::println);
        } catch (FailureException e) {
            console().note("What is open cannot be listed: " + e.getMessage());
        }
    }
}
