package dev.brim.app.cli;

import dev.brim.app.http.ServiceClient;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.StockReader;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.reopen.Reopening;
import dev.brim.app.reopen.Shortfall;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.avro.StockMode;
import dev.brim.engine.Order;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reopen",
        header = "Have the units of a rejected or short order ordered again.",
        description = {
            "They become open requests, with the deadlines that they had. Safe to repeat: each unit is reopened once.",
            "Example: brim reopen 20260109-b32731878935a394d7d8 --item flour --quantity 3%n"
        })
final class ReopenCommand extends WritingCommand {
    private static final int ORDERS_PER_PAGE = 50;

    @Parameters(paramLabel = "ORDER_ID", description = "As `brim orders` shows it.")
    String orderId = "";

    @Option(names = "--item", paramLabel = "NAME", description = "Only this line. Default: the whole order.")
    @Nullable
    String item;

    @Option(
            names = "--quantity",
            paramLabel = "N",
            description = "How many of the item are missing in all. Default: the whole line.")
    @Nullable
    Long quantity;

    @Mixin
    ServiceFlags service = new ServiceFlags();

    @Override
    void run() {
        requirePositive("--quantity", quantity);
        if (quantity != null && item == null) {
            throw new BadInputException(sourceOf("--quantity") + " needs --item");
        }
        requireAnswer();
        ServiceClient client = service.connect(this);
        Order order = findOrder();
        List<Shortfall> shortfalls = shortfalls(order);
        long nowMillis = requireRemembered(client, order);

        Reopening reopening = new Reopening(client, order, shortfalls, nowMillis, this::readStock);
        explain(reopening);
        if (!reopening.corrections.isEmpty()) {
            long units = -reopening.corrections.stream()
                    .mapToLong(StockEntry::quantity)
                    .sum();
            send(
                    "the removal from stock of " + Text.count(units, "unit") + " that did not come",
                    List.of(),
                    upload -> upload.stock(StockMode.ADJUST, reopening.correctionId(), reopening.corrections));
        }
        if (!reopening.requests.isEmpty()) {
            send(
                            "the shortfall of order " + orderId + ", with "
                                    + Text.count(reopening.neededUnits, "more unit") + " to order",
                            List.of(),
                            upload -> reopening.requests.forEach(request -> upload.demand(request, true)))
                    .ifPresent(receipts -> client.await(reopening.requests.get(reopening.requests.size() - 1)));
        }
        if (reopening.neededUnits > 0 && !guards.isDryRun) {
            console().note("`brim open` shows when they will be ordered, and `brim order-now` orders them at once.");
        }
    }

    private void explain(Reopening reopening) {
        if (reopening.reportedBeforeUnits > 0) {
            console()
                    .note("Reopened before, and not again: " + Text.count(reopening.reportedBeforeUnits, "unit") + ".");
        }
        if (reopening.unneededUnits > 0) {
            console()
                    .note("Not needed again, as they were cancelled or spare: "
                            + Text.count(reopening.unneededUnits, "unit") + ".");
        }
        reopening.countedItems.forEach(
                name -> console()
                        .note(
                                "The stock of " + Text.quote(name)
                                        + " has been counted since the order, and is left alone. If that count had the missing units as on their way, count again."));
    }

    private void readStock(Consumer<StockMovement> visitor) {
        try (TopicAdmin admin = new TopicAdmin(cluster())) {
            if (admin.partitions(cluster().stockTopic()).isPresent()) {
                StockReader.forEach(cluster(), visitor);
            }
        }
    }

    private Order findOrder() {
        List<Order> found = new ArrayList<>();
        TopicReader.readToEnd(cluster(), cluster().topics().orders(), new OrderReader(cluster(), order -> {
            if (order.id().equals(orderId)) {
                found.add(order);
            }
        }));
        if (found.isEmpty()) {
            throw new BadInputException("topic " + cluster().topics().orders() + " has no order " + Text.quote(orderId)
                    + "; `brim orders --format lines` lists them");
        }
        return found.get(0);
    }

    private List<Shortfall> shortfalls(Order order) {
        List<Order.Line> lines = order.lines().stream()
                .filter(line -> item == null || line.item().equals(item))
                .toList();
        if (item != null && lines.isEmpty()) {
            throw new BadInputException("order " + orderId + " has no item " + Text.quote(item)
                    + Text.didYouMean(
                            item, order.lines().stream().map(Order.Line::item).toList()));
        }
        if (quantity != null && quantity > lines.get(0).quantity()) {
            throw new BadInputException(sourceOf("--quantity") + " " + quantity + " is more than the "
                    + lines.get(0).quantity() + " that were ordered");
        }
        return lines.stream()
                .flatMap(line ->
                        Shortfall.of(order, line, Objects.requireNonNullElse(quantity, line.quantity())).stream())
                .toList();
    }

    /** While the service remembers an order, it remembers what was reopened of it. Returns the service's time. */
    private long requireRemembered(ServiceClient client, Order order) {
        if (client.list("book/orders", order.book(), "/orders", ORDERS_PER_PAGE)
                .noneMatch(known -> known.path("order_id").asText().equals(orderId))) {
            throw new BadInputException(
                    "the service does not remember order " + orderId
                            + ", so it cannot tell whether it was reopened before. It is older than --retention, or another service's; send new requests for what is missing");
        }
        return client.find("book/orders", order.book(), Map.of("limit", "1"))
                .filter(page -> page.has("now"))
                .map(page -> ServiceClient.millis(page.path("now")))
                .orElseGet(System::currentTimeMillis);
    }
}
