package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Dairy;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** A buyer's day at the desk, by keyboard alone, with each figure held against a command's. */
@Tag("slow")
class DeskIT extends InBrowser {
    private static final String TOKEN = "anns-token-for-the-desk";

    private Instance start(String terms) throws IOException {
        Path writers = Files.writeString(dir.resolve("writers.csv"), "name,token,retailer\nann," + TOKEN + ",*\n");
        return stack.run("a", Map.of(), terms, "--currency EUR --deliveries confirmed --http-writers", writers)
                .awaitReady();
    }

    private static List<String[]> rows(String command, Instance service) {
        return Cli.run(command, service.flag())
                .ok()
                .out()
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .toList();
    }

    private void awaitStock(Instance service, String row) {
        Child.until(
                row,
                () -> Cli.run("stock list --detail", service.flag()).ok().out().contains(row + "\n"));
    }

    private void submit(String action, String... told) {
        press("dialog .actions", action);
        see("#told", told);
    }

    @Test
    void approveReceiveCountAndSteer() throws IOException {
        try (Instance service = start(Dairy.TERMS + " --approval always --pack-size 10")) {
            Dairy.goLive(dir, LocalDate.now(ZoneOffset.UTC), service, stack.flags());
            open(service.port(), "retailer=shop&item=coffee");
            see("#totals", "On the shelf150");
            assertThat(text("#forecast")).contains("About 140 in the next seven days");
            assertThat(List.of(count("#forecast-chart polyline"), count("#forecast-chart .event")))
                    .containsExactly(2L, 1L);

            resize(390, 800);
            press(".title", "Count");
            key("dialog", "Your token", "not the token", Keys.ENTER);
            see("dialog", "knows no such token");
            key("dialog", "Cancel");
            key("dialog", "Your token", TOKEN, Keys.ENTER);
            see("dialog", "Brim has 150");
            key("dialog", "Units of coffee", "0");
            shoot("count-phone");
            submit("Save the count", "saved");
            awaitStock(service, "shop,,coffee,0,0,0,0");
            stack.send(List.of(new Request(
                    new BookId("shop", ""),
                    "sale",
                    "coffee",
                    2,
                    System.currentTimeMillis(),
                    System.currentTimeMillis(),
                    0)));

            resize(1240, 900);
            press("header", "Today");
            see("#shelves tbody", "coffee", "sold out");
            see("#counts tbody", "coffee");
            Child.until("a proposal", () -> !rows("proposals --csv", service).isEmpty());
            String id = rows("proposals --csv", service).get(0)[0];
            List<String> line = List.of(rows("proposals --csv", service).get(0));
            press("#proposals tbody", "shop");
            see(
                    "#lines tbody tr",
                    "coffee",
                    line.get(line.size() - 2) + " EUR",
                    line.get(line.size() - 3) + " EUR",
                    "for stock");
            assertThat(browser.findElement(By.cssSelector("#lines input.units")).getDomProperty("value"))
                    .isEqualTo(line.get(4));
            key("#lines", "Units of coffee", "45");
            see("#decision", line.get(4) + " → 45", "Goods90.00 EUR", "packs of 10");
            key("#decision", "Another item", "tea", Keys.TAB, "20", Keys.ENTER);
            see("#decision", "0 → 20", "0.40 EUR a day", "Goods130.00 EUR");
            press("#decision", "Approve");
            key("dialog", "against the supplier", Keys.SPACE);
            assertThat(stack.orders()).isEmpty();
            submit("Place the order", "Placed order " + id + ": 65 units, worth 130.00");
            see("#steps", "Approved by ann");
            assertThat(Cli.run("orders --format lines", stack.flags()).rows())
                    .map(row -> row.replaceFirst(".*Z,(\\w+,\\d+),.*", "$1"))
                    .containsExactly("coffee,45", "tea,20");
            assertThat(count("a[download]")).isEqualTo(2);

            resize(390, 800);
            press(".title", "Receive");
            key("dialog", "Units of coffee", "30");
            key("dialog", "Units of tea", "15");
            key("dialog [aria-label=tea]", "The rest will not come", Keys.SPACE);
            shoot("receive-phone");
            submit("Receive", "Received 45 units");
            see("#lines", "30 received15 expected", "15 received5 will not come");
            shoot("order-phone");
            awaitStock(service, "shop,,coffee,30,15,0,45");
            assertThat(rows("deliveries --csv", service))
                    .singleElement()
                    .satisfies(row -> assertThat(row).contains(id, "coffee", "45", "30"));

            resize(820, 1100);
            press("#lines", "coffee");
            see("#totals", "On the shelf30", "On its way15");
            assertThat(count("#forecast-chart .delivery")).isEqualTo(1);
            shoot("item-tablet");
            press("#events", "Add an event");
            key("dialog", "Name", "fair");
            key("dialog", "First day", "01012031");
            key("dialog", "Last day", "02022031");
            submit("Add it", "added");
            assertThat(Cli.run("events list", service.flag()).out())
                    .contains("coffee,2031-01-01,2031-02-02,fair", "offer");
            press("#terms", "Change a term");
            key("dialog", "Term", "unit price", Keys.TAB, "two", Keys.ENTER);
            see("dialog .answer", "two");
            key("dialog", "Cancel");
            key("dialog", "Value", "2.5");
            submit("Change it", "changed");
            see("#terms", "unit price2.5 EUR a unitlive: set by ann");
        }
    }

    @Test
    void uploadApproveManyRejectAndFollowARequest() throws IOException {
        String tomorrow = "" + LocalDate.now(ZoneOffset.UTC).plusDays(1);
        String name = "The Very Long-Established Neighbourhood Provisions Company of the Northern Districts no. ";
        Path demand = Files.write(
                dir.resolve("demand.csv"),
                IntStream.rangeClosed(0, 150)
                        .mapToObj(n -> n == 0
                                ? "retailer,supplier,request_id,item,quantity,deadline"
                                : name + (10 + (n - 1) / 5) + ",mill " + n % 5 + ",r" + n + ",flour,40," + tomorrow)
                        .toList());
        try (Instance service = start(HARD + " --lead-time 3d --unit-price 2 --approval 50")) {
            open(service.port(), "token=" + TOKEN);
            press(".title", "Upload a file");
            browser.findElement(By.cssSelector("dialog [type=file]")).sendKeys(demand.toString());
            press("dialog .actions", "Check it");
            see("dialog", "Would send 150 requests", "6,000 units in 150 books");
            submit("Send it", "150 accepted");
            see("#proposals .pager", "1 to 8 of 150");
            see("#late .pager", "of 150");
            for (int width : List.of(390, 820, 1000, 1024, 1240)) {
                resize(width, 1500);
                shoot("today-" + width);
                assertThat(
                                (Number)
                                        browser.executeScript(
                                                "return Math.round(Math.min(...[...document.querySelectorAll('td.lead')].map(cell => cell.offsetWidth)))"))
                        .matches(least -> least.longValue() >= 130);
            }

            press("#proposals", "Choose all of these");
            press("#proposals", "Approve 8 chosen");
            see("dialog", "worth 640.00 EUR");
            submit("Place 8 orders", "Placed order");
            see("#proposals .pager", "of 142");
            assertThat(stack.awaitOrders(8)).hasSize(8);
            press("#proposals tbody", name);
            press("#decision", "Reject");
            submit("Reject it", "proposes nothing before");
            see("#totals", "Rejected");
            assertThat(rows("proposals --csv", service)).hasSize(141);

            Order order = stack.orders().get(0);
            String request = order.lines().get(0).allocations().get(0).requestId();
            Cli.run("reopen", order.id(), "--item flour --quantity 15", stack.flags(), service.flag())
                    .ok();
            String again = stack.awaitOrders(9).get(8).id();
            key("header", "Search", request);
            press("#found-request", request);
            see("#fate", "15 of order " + order.id() + " did not come", "15 of those are in order " + again);
            press(".title", "Cancel");
            submit("Cancel the request", "still come");
            see("#fate", "had been ordered from " + order.book().supplier(), "The goods still come");
            shoot("request");
            press("#fate", order.id());
            see("#lines", "15 will not come");

            stack.send(List.of(Stack.dueIn(40 * Times.DAY_MILLIS, "kiosk", "later", 9)));
            open(service.port(), "retailer=kiosk&request=later");
            press(".title", "Amend");
            key("dialog", "Units of flour", "7");
            submit("Amend");
            see("#totals", "7 units open");
            press(".title", "Order now");
            submit("Order now", "It is ordered");
            see("#totals", "StateOrdered");
        }
    }
}
