package dev.brim.app.cli.goods;

import dev.brim.app.kafka.KnownOrders;
import dev.brim.app.text.BadInputException;
import dev.brim.avro.ReopenOrder;
import dev.brim.topology.intake.Control;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reopen",
        header = "Have the units of a rejected or short order ordered again.",
        description = {
            "They become open requests, with the deadlines that they had. Safe to repeat: each unit is reopened once.",
            "Example: brim reopen 20260109-b32731878935a394d7d8 --item flour --quantity 3%n"
        })
public final class ReopenCommand extends OrderNewsCommand {
    @Parameters(paramLabel = "ORDER_ID", description = "As `brim orders` shows it.")
    String orderId = "";

    @Option(
            names = "--quantity",
            paramLabel = "N",
            description = "How many of the item are missing in all. Default: the whole line.")
    @Nullable
    Long quantity;

    @Override
    public void run() {
        requirePositive("--quantity", quantity);
        if (quantity != null && item == null) {
            throw new BadInputException(sourceOf("--quantity") + " needs --item");
        }
        KnownOrders.Found order = find(orderId);
        Long ordered = order.units().get(itemOrAll());
        if (quantity != null && ordered != null && quantity > ordered) {
            throw new BadInputException(
                    sourceOf("--quantity") + " " + quantity + " is more than the " + ordered + " that were ordered");
        }
        Control shortfall =
                new Control.Reopen(new ReopenOrder(order.book().supplier(), orderId, itemOrAll(), quantity));
        sendShortfall(
                "the shortfall of order " + orderId,
                orderId,
                order,
                upload -> upload.command(order.book().retailer(), shortfall));
    }
}
