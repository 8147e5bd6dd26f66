package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.local.LocalKafka;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Dairy;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.Times;
import dev.brim.topology.TermsParts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The pages in headless Chromium. Screenshots are left in target/screenshots. */
@Tag("slow")
class BrowserIT extends OnLocalKafka {
    private ChromeDriver browser;

    private static File onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH"));
    }

    @BeforeEach
    void openBrowser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--hide-scrollbars");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        resize(1240, 700);
    }

    @AfterEach
    void closeBrowser() {
        browser.quit();
    }

    private void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 500));
    }

    private String text(String selector) {
        return (String)
                browser.executeScript("return document.querySelector(arguments[0])?.textContent ?? ''", selector);
    }

    private long count(String selector) {
        return (Long) browser.executeScript("return document.querySelectorAll(arguments[0]).length", selector);
    }

    private void assertFitsAPhone() {
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(390);
    }

    private double jointLevel() {
        return Double.parseDouble((String) browser.executeScript(
                "return document.querySelector('#joint .glass').getAttribute('aria-valuenow') ?? '0'"));
    }

    private void shoot(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
        assertNoNumberWraps();
    }

    /** 16 on two lines reads as 1 and 6. */
    private void assertNoNumberWraps() {
        assertThat((List<?>) browser.executeScript("""
                const wrapped = [];
                const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
                while (texts.nextNode()) {
                  for (const number of texts.currentNode.data.matchAll(/(?<!\\S)\\d[\\d,.]*(?!\\S)/g)) {
                    const range = new Range();
                    range.setStart(texts.currentNode, number.index);
                    range.setEnd(texts.currentNode, number.index + number[0].length);
                    const boxes = [...range.getClientRects()].filter(box => box.width > 0);
                    if (new Set(boxes.map(box => box.top)).size > 1) wrapped.push(number[0]);
                  }
                }
                return wrapped;""")).as("numbers that wrap").isEmpty();
    }

    @Test
    void inTheDemoACupFillsAndSpillsAndAnOrderAppears() throws IOException {
        int port = Ports.free();
        try (Child demo = Child.brim(Map.of(), "demo --watch --http-port", port).awaitLog("Open http")) {
            browser.get("http://" + Ports.address(port) + "/#retailer=Harbour+Cafe&supplier=Wholesaler");
            Child.until("two orders", () -> count("#orders details") >= 2);
            Child.until("an empty joint cup", () -> jointLevel() == 0);
            Child.until(
                    "a cup that spills",
                    () -> count("#cups .spilling") > 0 && jointLevel() > 12 && count("#cups li") >= 3);
            shoot("live");
            String newest = text("#orders details p");
            Child.until("a new order", () -> !text("#orders details p").equals(newest));

            assertThat(text("#orders details table")).contains("waiting has cost enough");
            assertThat(count("#timeline circle")).isPositive();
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
            browser.get("http://" + Ports.address(service.port()) + "/");
            Child.until("the overview", () -> count("#coming a") == 1);
            assertThat(text("#coming a")).isEqualTo(markup + ", from " + markup);
            browser.findElement(By.cssSelector("#coming a")).sendKeys(Keys.ENTER);
            Child.until("the cups", () -> text("#cups-pager span").equals("1 to 6 of 10,000 items"));
            shoot("phone");

            assertThat(List.of(text("#title"), text("#cups strong")))
                    .containsExactly(markup + ", from " + markup, markup);
            assertThat(count("img")).isZero();
            assertThat(text("#left-out")).containsPattern("Left out: 9,9\\d\\d open requests");
            assertThat(count("*")).isLessThan(1_000);
            assertFitsAPhone();

            browser.findElement(By.id("item")).sendKeys(Keys.TAB, Keys.TAB);
            WebElement next = browser.switchTo().activeElement();
            next.sendKeys(Keys.ENTER);
            Child.until("the second page", () -> text("#open-pager span").startsWith("11 to 20"));
            assertThat(browser.switchTo().activeElement())
                    .as("a refresh keeps the focus")
                    .isEqualTo(next);

            browser.findElement(By.id("item")).sendKeys("item 9999");
            Child.until("one cup", () -> count("#cups li") == 1);
            browser.findElement(By.id("fate-id")).sendKeys("r5", Keys.ENTER);
            Child.until("the request", () -> text("#fate").contains("6 units of item 5"));
        }
    }

    @Test
    void theOverviewSumsUpAThousandBooksAndSaysWhenKafkaIsDown(@TempDir Path data) throws IOException {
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
            browser.get("http://" + Ports.address(service.port()) + "/");
            Child.until(
                    "the overview",
                    () -> text("#overview-title").equals("1,000 books")
                            && text("#totals").contains("1,001 requests")
                            && text("#recent").contains(orderId)
                            && count("#refused tbody tr") == 1);
            resize(1240, 1500);
            shoot("overview");

            assertThat(text("#totals")).contains("1,000 orders coming", "120 units", "in 10 books; 0 late already");
            assertThat(text("#coming tbody tr"))
                    .contains("shop 0, from supplier 0", "in 24 hours", "24 units of 1 item", "60.00", "58.40");
            assertThat(text("#late tbody tr")).contains("shop 99, from supplier 0", "2 days");
            assertThat(text("#refused tbody")).contains("shop 5", "flour50", "needs a higher revision");
            assertThat(count("*")).isLessThan(1_000);
            assertThat(text("#status")).isEmpty();
            resize(390, 1900);
            shoot("overview-phone");
            assertFitsAPhone();

            resize(1240, 1100);
            browser.findElement(By.id("find")).sendKeys("SHOP 0");
            Child.until(
                    "the search", () -> text("#overview-title").startsWith("10 books") && count("#late tbody tr") == 0);
            browser.findElement(By.cssSelector("#coming a")).click();
            Child.until("the book", () -> count("#open tbody tr") == 2);
            shoot("lookahead");
            assertThat(text("#next-lines"))
                    .contains("Ordering 12 more now costs 8.40 in holding, and saves a line of 10.00 on ");
            assertThat(text("#next-facts")).contains("Goods60.00", "Cost of ordering58.40");
            assertThat(browser.findElement(By.id("cups-section")).isDisplayed()).isFalse();

            own.close();
            Child.until(
                    "a stale book",
                    () -> text("#status").startsWith("These figures are stale. Kafka does not answer."));
            shoot("stale");
            browser.get("about:blank");
            browser.get("http://" + Ports.address(service.port()) + "/");
            Child.until(
                    "a stale overview",
                    () -> text("#status").contains("Kafka does not answer") && count("body.stale") == 1);
            assertThat(Cli.run("next", List.of("shop 0"), service.flag()).err())
                    .contains("may be stale: Kafka does not answer");
        } finally {
            own.close();
        }
    }

    @Test
    void aBookShowsItsShelfWhatIsOverdueAndWhatNeverCame() throws IOException {
        Path count = Files.writeString(
                dir.resolve("count.csv"),
                "retailer,item,quantity,arrives,order_id\nshop,salt,30,,\nshop,salt,48,"
                        + LocalDate.now(ZoneOffset.UTC).minusDays(2) + ",PO-7\n");
        try (Instance service = stack.run("a", Map.of(), HARD, "--lead-time 3d --deliveries confirmed")
                .awaitReady()) {
            Cli.run("stock set --on-shelf", count, stack.flags()).ok();
            stack.send(List.of(Stack.dueIn(0, "shop", "a", 40)));
            String order = stack.awaitOrders(1).get(0).id();
            Cli.run("receive --order", order, "--item flour --quantity 25 --close", stack.flags(), service.flag())
                    .ok();

            resize(390, 1900);
            browser.get("http://" + Ports.address(service.port()) + "/#retailer=shop");
            Child.until("the new order", () -> text("#stock tbody").equals("flour015150salt3048078"));
            assertThat(text("#deliveries tbody")).startsWith("saltPO-7480").contains("flour");
            assertThat(text("#lead-time")).startsWith("1 line overdue. The lead time is 3d. The last delivery took");
            browser.executeScript(
                    "document.getElementById('fate-id').value = 'a'; document.getElementById('fate-form').requestSubmit()");
            Child.until("the fate", () -> text("#fate").contains("15 of order " + order + " did not come"));
            shoot("deliveries");
            assertFitsAPhone();
        }
    }

    @Test
    void aBookDrawsItsForecastBesideItsPastSales() throws IOException {
        try (Instance service = stack.run("a", Map.of(), Dairy.TERMS).awaitReady()) {
            Dairy.goLive(dir, LocalDate.now(ZoneOffset.UTC), service, stack.flags());
            resize(390, 1900);
            browser.get("http://" + Ports.address(service.port()) + "/#retailer=shop");
            Child.until("the forecast", () -> text("#forecast-sum").contains("in the next seven days"));

            assertThat(text("#forecast-item")).isEqualTo("coffeemilk");
            assertThat(count("#forecast-chart .empty")).isBetween(5L, 6L);
            assertThat(count("#forecast-chart polyline")).isEqualTo(2);
            shoot("forecast");
            assertFitsAPhone();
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
        assertThat(List.of(count("#bars h3"), count("#bars .row"), count("#lines polyline"), count("#timeline circle")))
                .containsExactly(3L, 10L, 9L, 5L);

        resize(390, 1900);
        browser.navigate().refresh();
        shoot("backtest-phone");
        assertFitsAPhone();
    }
}
