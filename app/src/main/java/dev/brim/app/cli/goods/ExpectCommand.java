package dev.brim.app.cli.goods;

import dev.brim.app.cli.flags.ZoneFlag;
import dev.brim.app.files.values.Dates;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.avro.ExpectDelivery;
import dev.brim.engine.BookId;
import dev.brim.topology.intake.Control;
import java.time.Instant;
import java.time.ZoneId;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "expect",
        header = "Give the supplier's new date for an order.",
        description = {
            "It holds for all that has not been received. Safe to repeat.",
            "Example: brim expect 20260109-b32731878935a394d7d8 2026-01-14 --item flour%n"
        })
public final class ExpectCommand extends OrderNewsCommand {
    @Parameters(index = "0", paramLabel = "ORDER_ID", description = "As `brim deliveries` shows it.")
    String orderId = "";

    @Parameters(
            index = "1",
            paramLabel = "DATE",
            description = "When the goods will come. A date alone is its midnight.")
    String date = "";

    @Mixin
    ZoneFlag zoneFlag = new ZoneFlag();

    @Override
    public void run() {
        ZoneId zone = zoneFlag.zone(this);
        long millis;
        try {
            millis = Dates.parseMoment(date, zone);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("the date " + Text.quote(date) + " " + e.getMessage());
        }
        BookId book = find(orderId).book();
        Control news = new Control.Expect(
                new ExpectDelivery(book.supplier(), orderId, itemOrAll(), Instant.ofEpochMilli(millis)));
        sendNews(
                "the new date of order " + orderId + ", " + Text.when(millis, zone),
                upload -> upload.command(book.retailer(), news));
    }
}
