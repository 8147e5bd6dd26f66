package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.app.cli.Cli;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.engine.Order;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** A buyer's day, on the wall clock, with a service in a process of its own. */
class BuyersDayIT extends OnLocalKafka {
    private static final String TERMS =
            "--joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost hard --unit-price 2";
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);
    private Instance service;

    private Cli write(Object... words) {
        return Cli.run(Cli.arguments(words), stack.flags(), service.flag());
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(dir.resolve(name), content);
    }

    /** Each open request as "id units", whatever the orders that it is split between. The stores show a commit a moment after Kafka does. */
    private void assertOpen(String... expected) {
        await().atMost(Duration.ofSeconds(20))
                .untilAsserted(() -> assertThat(Cli.run("open cafe --csv", service.flag()).rows().stream()
                                .map(row -> row.split(",", -1))
                                .collect(Collectors.groupingBy(
                                        cells -> cells[1], Collectors.summingLong(cells -> Long.parseLong(cells[3]))))
                                .entrySet())
                        .map(open ->
                                open.getKey().replaceFirst("^brim-reopen-\\w+-\\w+-", "again-") + " " + open.getValue())
                        .containsExactlyInAnyOrder(expected));
    }

    private static List<String> lines(Order order) {
        return order.lines().stream()
                .map(line -> line.item() + " " + line.quantity())
                .toList();
    }

    @Test
    void sendLookAmendCancelOrderReopenAndReport() throws IOException {
        try (Instance started = stack.run("a", Map.of(), TERMS).awaitReady()) {
            service = started;
            sendAndLook();
            correct();
            orderAndReopen();
            report();
            assertThat(service.process().log())
                    .contains("Refused " + stack.topics().demand(), "request \"a\" already has revision 0");
            stack.stopAndAudit(service);
        }
    }

    private void sendAndLook() throws IOException {
        String header = "request_id,retailer,supplier,item,quantity,deadline\n";
        Path demand = file(
                "monday.csv",
                header + "a,cafe,mill,flour,10," + today.plusDays(5) + "\nb,cafe,mill,sugar,4," + today.plusDays(60)
                        + "\nc,cafe,mill,salt,3," + today.plusDays(90) + "\n");
        assertThat(write("send --wait", demand).ok().err()).contains("3 accepted, 0 repeated, 0 refused");
        assertThat(Cli.atTerminal("", "send", demand, stack.flags()).ok().err()).contains("0 accepted, 3 repeated");

        Cli slip = write(
                "send --wait",
                file(
                        "slip.csv",
                        header + "a,cafe,mill,flour,0," + today.plusDays(5) + "\nd,cafe,mill,oats,2,"
                                + today.plusDays(120) + "\n"));
        slip.refused("the service refused 1 of 2 requests");
        assertThat(slip.err())
                .contains("1 accepted, 0 repeated, 1 refused", "Refused \"a\" of \"cafe\"", "needs a higher revision");

        assertOpen("a 10", "b 4", "c 3", "d 2");
        assertThat(Cli.run("next", service.flag()).ok().out().lines().skip(1))
                .singleElement()
                .asString()
                .containsIgnoringWhitespaces(today.plusDays(5) + " 00:00 cafe mill 1 10 20.00 50.00 10 flour");
        Cli.run("open Cafe", service.flag()).refused("did you mean \"cafe\"?");
    }

    private void correct() throws IOException {
        write("amend cafe a --quantity 99 --dry-run").ok();
        assertThat(write("amend cafe a --quantity 15 --deadline", today.plusDays(6))
                        .ok()
                        .err())
                .contains("revision 1", "15 units open");
        assertThat(write("amend cafe a --quantity 15").ok().err()).contains("is already 15");
        write("cancel cafe c").ok();
        write("cancel cafe c").ok();
        write("cancel cafe e").refused("knows no request \"e\"");
        write(
                        "send --wait",
                        file(
                                "bare.csv",
                                "request_id,revision,retailer,item,quantity,deadline\nd,1,cafe,oats,0," + today + "\n"))
                .ok();
        assertOpen("a 15", "b 4");
    }

    private void orderAndReopen() throws IOException {
        Cli.run("terms set --wait", file("terms.csv", "retailer,item,pack_size\ncafe,flour,12\n"), stack.flags())
                .ok();
        Cli.run("terms set --strict", file("slip.csv", "retailer,pack_size\nCafe,6\n"), stack.flags())
                .refused("--strict");
        assertThat(Cli.run("terms clear Cafe --dry-run", stack.flags()).ok().err())
                .contains("did you mean \"cafe\"?");
        write("order-now Cafe").refused("did you mean \"cafe\"?");
        assertThat(write("order-now cafe --dry-run").ok().out()).contains("flour", "sugar");
        assertThat(stack.orders()).isEmpty();
        write("order-now cafe").ok();
        Order first = stack.awaitOrders(1).get(0);
        assertThat(lines(first)).containsExactly("flour 24", "sugar 4");
        assertOpen();

        write("reopen", first.id(), "--item sugar --quantity 5").refused("more than the 4");
        write("reopen", first.id(), "--item sugar --quantity 1").ok();
        assertOpen("again-b 1");
        assertThat(write("reopen", first.id(), "--item sugar --quantity 1").ok().err())
                .contains("Reopened before, and not again: 1 unit");
        write("reopen", first.id()).ok();
        write("reopen", first.id()).ok();
        // The nine spare units never came, and leave the stock.
        assertOpen("again-a 15", "again-b 4");
        Child.until("no stock", () -> Cli.run("stock list", stack.flags()).out().contains("cafe,mill,flour,0"));

        Cli.run("terms clear cafe --wait", stack.flags()).ok();
        write("order-now cafe").ok();
        assertThat(lines(stack.awaitOrders(2).get(1))).containsExactly("flour 15", "sugar 4");
        assertOpen();
        assertThat(write("reopen", first.id()).ok().err()).contains("Reopened before, and not again: 28 units");
        assertOpen();
    }

    private void report() throws IOException {
        write("cancel cafe b")
                .refused(
                        "too late",
                        "4 units are in order " + stack.orders().get(1).id() + ",");
        Path page = dir.resolve("report.html");
        JsonNode asked = new ObjectMapper()
                .readTree(write("report --json --html", page).ok().out());
        JsonNode told = new ObjectMapper()
                .readTree(Cli.run("report --json", TERMS, stack.flags()).ok().out());

        // The second order only replaced the first.
        double spent = stack.orders().get(0).costs().total().doubleValue();
        // The orders' own figure lacks the moments for which the spare units counted as stock.
        assertThat(asked.at("/policies/actual/full_cost").asDouble()).isCloseTo(spent, Offset.offset(0.1));
        assertThat(asked.at("/policies/actual/orders").asInt()).isEqualTo(1);
        assertThat(asked.at("/optimum/upper").asDouble()).isPositive().isLessThan(spent);
        assertThat(told.path("policies")).isEqualTo(asked.path("policies"));
        assertThat(page).content().contains("Brim spent ", "left out with what those orders cost: 19 units");
    }
}
