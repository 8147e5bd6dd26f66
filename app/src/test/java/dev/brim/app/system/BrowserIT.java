package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.local.LocalKafka;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.Times;
import dev.brim.topology.TermsParts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The pages that a buyer reads. */
@Tag("slow")
class BrowserIT extends InBrowser {
    private double jointLevel() {
        return Double.parseDouble((String) browser.executeScript(
                "return document.querySelector('#joint .glass')?.getAttribute('aria-valuenow') ?? '0'"));
    }

    @Test
    void theDemoHasSomethingInEachListAndCupsThatSpill() throws IOException {
        int port = Ports.free();
        try (Child demo = Child.brim(Map.of(), "demo --watch --http-port", port).awaitLog("Ctrl-C stops")) {
            browser.get(demo.log().replaceFirst("(?s).*Open (http\\S+).*", "$1"));
            see("main", "a day takes 1.5 seconds");
            Stream.of("proposals", "deliveries", "shelves", "expiring", "counts", "late", "refused", "next")
                    .forEach(list -> see("#" + list + " tbody tr"));
            assertThat(browser.getCurrentUrl()).doesNotContain("token");
            resize(1240, 880);
            shoot("today");
            press("#proposals", "Town Wholesale");
            key("#lines", "Units of coffee", "30");
            see("#decision", "goes from 4.90 to 5.40");
            resize(1240, 1050);
            shoot("proposal");
            press("#lines", "coffee");
            see("#forecast-chart .event");
            resize(1240, 650);
            shoot("item");

            open(port, "retailer=Harbour+Cafe&supplier=Wholesaler");
            Child.until(
                    "a cup that spills",
                    () -> count("#cups .spilling") > 0 && jointLevel() > 12 && count("#cups li") >= 3);
            shoot("live");
            assertThat(text("#joint")).endsWith("of 45.00 EUR");
            String newest = text("#orders tbody tr");
            Child.until("a new order", () -> !text("#orders tbody tr").equals(newest));
            assertThat(count("#timeline circle")).isPositive();

            demo.signal("STOP");
            see("#status", "These figures are stale. Brim does not answer.");
            demo.signal("CONT");
            Child.until("fresh figures", () -> count("body.stale") == 0);
            assertThat(demo.stop()).isZero();
        }
    }

    @Test
    void tenThousandItemsWorkOnAPhoneAndByKeyboardAndNamesStayText() throws IOException {
        String markup = "<img src=x onerror=\"document.title='run'\">/'&";
        long nowMillis = System.currentTimeMillis();
        try (Instance service = stack.run(
                        "a", Map.of(), "--joint-cost 50000 --item-cost 20 --holding-cost 1 --backlog-cost 1")
                .awaitReady()) {
            stack.send(IntStream.range(0, 10_000)
                    .mapToObj(i -> new Request(
                            new BookId(markup, markup),
                            "r" + i,
                            i == 0 ? markup : "item " + i,
                            i == 0 ? 99 : 1 + i % 7,
                            nowMillis - 3 * Times.DAY_MILLIS,
                            nowMillis + (i % 11 - 3) * Times.DAY_MILLIS,
                            0))
                    .toList());
            stack.awaitRead();
            resize(390, 1900);
            open(service.port(), "");
            press("#next", markup + ", from " + markup);
            see("#filling .pager", "1 to 6 of 10,000");
            shoot("phone");
            assertThat(List.of(text("h1"), text("#cups strong"))).containsExactly(markup + ", from " + markup, markup);
            assertThat(count("img")).isZero();
            assertThat(text("#left-out")).containsPattern("Left out: 9,9\\d\\d open requests");
            assertThat(count("*")).isLessThan(1_000);

            press("#open", "Next");
            WebElement next = browser.switchTo().activeElement();
            see("#open .pager", "11 to 20");
            assertThat(browser.switchTo().activeElement())
                    .as("a refresh keeps the focus")
                    .isEqualTo(next);
            key(".title", "Find an item", "item 9999");
            Child.until("one cup", () -> count("#cups li") == 1);
            key("header", "Search", "r5");
            press("#found-request", "r5");
            see("#totals", "6 units", "item 5");
        }
    }

    @Test
    void aThousandBooksAreSummedUpAndFoundAndGoStaleWhenKafkaIsDown(@TempDir Path data) throws IOException {
        LocalKafka own = new LocalKafka(data, 0, 0);
        Stack alone = Stack.fresh(own, dir);
        long nowMillis = System.currentTimeMillis();
        // Book i has flour for day i + 4, and is ordered three days before. The last shop may be two days late.
        List<Request> demand = new ArrayList<>();
        for (int i = 0; i < 1_000; i++) {
            BookId book = new BookId("shop " + i / 10, "supplier " + i % 10);
            demand.add(
                    new Request(book, "flour" + i, "flour", 12, nowMillis, nowMillis + (i + 4) * Times.DAY_MILLIS, 0));
        }
        try (Instance service = alone.run(
                        "a",
                        Map.of(),
                        "--joint-cost 40 --item-cost 10 --holding-cost 0.1 --backlog-cost hard --lead-time 3d --unit-price 2.5 --policy lookahead")
                .awaitReady()) {
            alone.command(
                    "shop 99",
                    TermsParts.of(List.of(new TermsRow(
                            "shop 99",
                            "",
                            "",
                            Map.of(Term.BACKLOG_COST, "0.1", Term.POLICY, "cups", Term.MAX_LATE, "2d"),
                            "test"))));
            demand.add(new Request(
                    new BookId("shop 0", "supplier 0"),
                    "more",
                    "flour",
                    12,
                    nowMillis,
                    nowMillis + 11 * Times.DAY_MILLIS,
                    0));
            demand.add(new Request(new BookId("shop 7", "supplier 9"), "rush", "salt", 3, nowMillis, nowMillis, 0));
            demand.add(new Request(new BookId("shop 5", "supplier 0"), "flour50", "flour", 1, nowMillis, nowMillis, 0));
            alone.send(demand);
            String orderId = alone.awaitOrders(1).get(0).id();

            open(service.port(), "");
            see("#next .pager", "1 to 8 of 1,000");
            see("#orders", orderId);
            see("#refused", "shop 5", "flour50", "needs a higher revision");
            assertThat(text("#totals")).contains("Units late0120 more will be");
            assertThat(count("#totals .trouble")).isZero();
            assertThat(text("#next tbody tr"))
                    .contains("shop 0, from supplier 0", "in 24 hours", "24 units of 1 item", "60.00", "58.40");
            assertThat(text("#late tbody tr")).contains("shop 99, from supplier 0", "2 days");
            assertThat(text("#session")).isEqualTo("Read-only");
            assertThat(count("*")).isLessThan(1_000);

            press("#next thead", "Goods");
            press("#next thead", "Goods");
            see("#next th[aria-sort=descending]");
            key("#next", "Filter", "SUPPLIER  0");
            Child.until("fewer books", () -> !text("#next .pager").contains("1,000"));
            see("#next tbody tr", "60.00");
            key("#next", "shop 0, from supplier 0");
            Object top = browser.executeScript("return scrollY");
            key("#next", "shop 0, from supplier 0", Keys.ENTER);
            see(
                    "#next",
                    "Ordering 12 more now costs 8.40 in holding, and saves a line of 10.00 on ",
                    "Goods60.00",
                    "Cost of ordering58.40");
            shoot("lookahead");
            assertThat(count("#filling")).isZero();
            key(".title", "Find an item", "nothing");
            see("#open", "No item has that in its name");
            browser.navigate().back();
            see("#next th[aria-sort=descending]");
            assertThat(browser.executeScript("return scrollY")).isEqualTo(top).isNotEqualTo(0L);
            open(service.port(), "retailer=shop+1&supplier=supplier+1");
            see("#open tbody", "flour11");

            key("header", "Search", orderId.substring(9, 20));
            see("#found-order", orderId, "shop 7");
            open(service.port(), "retailer=shop+0&supplier=supplier+0");
            see("#open");
            own.close();
            see("#status", "These figures are stale. Kafka does not answer.");
            shoot("stale");
            assertThat(Cli.run("next", List.of("shop 0"), service.flag()).err())
                    .contains("may be stale: Kafka does not answer");
        } finally {
            own.close();
        }
    }

    @Test
    void theBacktestPageOpensWithTheAnswerAndFitsAPhone() throws IOException {
        Path page = dir.resolve("report.html");
        Cli.run(
                        "backtest ../examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5 --html",
                        page)
                .ok();
        browser.get(page.toUri().toString());
        shoot("backtest");
        assertThat(text("#figures")).contains("cups402.17");
        assertThat(text("#verdict")).contains("--policy lookahead", "the best ERP rule");
        assertThat(text("#terms")).contains("joint cost40 an order", "backlog cost5 a unit and day late");
        assertThat(List.of(
                        count("#bars h3"),
                        count("#bars .row"),
                        count("#lines polyline"),
                        count("#timeline circle"),
                        count(".loss")))
                .containsExactly(3L, 10L, 9L, 5L, 0L);

        String printed = Cli.run(
                        "backtest ../examples/sales.csv --joint-cost 400 --item-cost 1 --holding-cost 0.01 --backlog-cost 1 --lead-time 2d --time-limit 3s --html",
                        page)
                .ok()
                .out();
        for (int width : List.of(1240, 1000, 390)) {
            resize(width, 1900);
            browser.get(page.toUri().toString());
            browser.executeScript(
                    "document.body.style.fontFamily = 'DejaVu Sans'; document.querySelector('details').open = true; onresize()");
            shoot("backtest-" + width);
            assertThat((List<?>) browser.executeScript("""
                    const sticksOut = (node, frame) => node.getBoundingClientRect().left < frame.left - 1 || node.getBoundingClientRect().right > frame.right + 1;
                    return [...document.querySelectorAll('td, svg text')].filter(node => node.checkVisibility() && sticksOut(node, node.closest('svg, .scroll').getBoundingClientRect()))
                      .map(node => node.textContent);"""))
                    .as("what is clipped at %d", width)
                    .isEmpty();
        }
        assertThat(printed)
                .containsPattern(
                        "The optimum with hindsight is (between )?" + text("#bars .row:last-child .sum strong"));
        assertThat(text("#scale")).contains("logarithmic");
        assertThat(
                        (List<?>)
                                browser.executeScript(
                                        "return [...new Set([...document.querySelectorAll('#lines polyline')].map(line => line.points.length))]"))
                .as("each line is whole")
                .hasSize(1);
    }
}
