package dev.brim.app.cli;

import dev.brim.app.http.ServiceClient;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.supplier.StockRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

    private long reopenedBefore;
    private long unwanted;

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

        List<Request> requests = shortfalls.stream()
                .flatMap(shortfall -> request(client, shortfall, nowMillis).stream())
                .toList();
        if (reopenedBefore > 0) {
            console().note("Reopened before, and not again: " + Text.count(reopenedBefore, "unit") + ".");
        }
        if (unwanted > 0) {
            console()
                    .note("Not needed again, as they were cancelled or were surplus that is not kept: "
                            + Text.count(unwanted, "unit") + ".");
        }
        if (!requests.isEmpty()) {
            long units = shortfalls.stream().mapToLong(Shortfall::units).sum() - reopenedBefore - unwanted;
            send(
                    Text.count(requests.size(), "request") + " for " + Text.count(units, "more unit") + " of order "
                            + orderId,
                    List.of(),
                    upload -> requests.forEach(request -> upload.demand(request, true)));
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

    /**
     * Spare units are in the service's stock, though they never came. A request for them draws that stock away, and has
     * whatever others have drawn meanwhile ordered.
     */
    private Optional<Request> request(ServiceClient client, Shortfall shortfall, long nowMillis) {
        String retailer = shortfall.order().book().retailer();
        Optional<Fate> served =
                shortfall.requestId().isEmpty() ? Optional.empty() : Fate.of(client, retailer, shortfall.requestId());
        long needed = shortfall.requestId().isEmpty() && keepsNoSurplus(client, shortfall)
                ? 0
                : Math.max(
                        0, shortfall.units() - served.map(Fate::writtenOffUnits).orElse(0L));
        unwanted += shortfall.units() - needed;

        Optional<Request> earlier = Fate.of(client, retailer, shortfall.id()).map(Fate::request);
        long done = Math.min(needed, earlier.map(Request::revision).orElse(0));
        reopenedBefore += done;
        long deadlineMillis = earlier.or(() -> served.map(Fate::request))
                .map(Request::deadlineMillis)
                .orElse(nowMillis);
        return needed == done ? Optional.empty() : Optional.of(shortfall.request(needed, nowMillis, deadlineMillis));
    }

    private static boolean keepsNoSurplus(ServiceClient client, Shortfall shortfall) {
        return client.find("terms", shortfall.order().book(), Map.of("item", shortfall.item()))
                .filter(terms -> StockRule.parse(terms.at("/terms/stock/value").asText("unset")) == StockRule.OFF)
                .isPresent();
    }
}
