package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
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

    private double jointLevel() {
        return Double.parseDouble((String) browser.executeScript(
                "return document.querySelector('#joint .glass').getAttribute('aria-valuenow') ?? '0'"));
    }

    private void shoot(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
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
            Child.until("the cups", () -> text("#cups-pager span").equals("1 to 24 of 10,000 items"));
            shoot("phone");

            assertThat(List.of(text("h1"), text("#cups strong"))).containsExactly(markup + ", from " + markup, markup);
            assertThat(count("img")).isZero();
            assertThat(count("*")).isLessThan(1_000);
            assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                    .isLessThanOrEqualTo(390);

            browser.findElement(By.id("item")).sendKeys(Keys.TAB, Keys.TAB);
            WebElement next = browser.switchTo().activeElement();
            next.sendKeys(Keys.ENTER);
            Child.until("the second page", () -> text("#cups-pager span").startsWith("25 to 48"));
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
    void theBacktestPageDrawsItsThreeCharts() throws IOException {
        Path page = dir.resolve("report.html");
        Cli.run(
                        "backtest ../examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5 --html",
                        page)
                .ok();
        browser.get(page.toUri().toString());
        shoot("backtest");

        assertThat(text("#figures")).contains("cups402.17");
        assertThat(List.of(count("#bars rect"), count("#lines polyline"), count("#timeline circle")))
                .containsExactly(46L, 9L, 5L);
    }
}
