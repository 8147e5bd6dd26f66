package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.host.Ports;
import dev.brim.app.rig.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Tests of pages in headless Chromium. Screenshots are left in target/screenshots. */
abstract class InBrowser extends OnLocalKafka {
    ChromeDriver browser;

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

    final void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 500));
    }

    final String text(String selector) {
        return (String) browser.executeScript(
                "return document.querySelector(arguments[0])?.textContent.replaceAll('\\xa0', ' ') ?? ''", selector);
    }

    final long count(String selector) {
        return (Long) browser.executeScript("return document.querySelectorAll(arguments[0]).length", selector);
    }

    final void shoot(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
        assertNoNumberWraps();
        assertThat(browser.executeScript(
                        "return document.documentElement.scrollWidth <= document.documentElement.clientWidth"))
                .as("%s fits the width", name)
                .isEqualTo(true);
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

    final void open(int port, String fragment) {
        browser.get("http://" + Ports.address(port) + "/#" + fragment);
    }

    final void see(String selector, String... words) {
        try {
            Child.until(
                    selector + " with " + List.of(words),
                    () -> count(selector) > 0 && Stream.of(words).allMatch(text(selector)::contains));
        } catch (ConditionTimeoutException e) {
            throw new AssertionError(text("body"), e);
        }
    }

    /** Goes by the Tab key to the first link, button or field that has some words, and types there. */
    final void key(String within, String words, CharSequence... keys) {
        reach("a, button, select, input", within, words);
        new Actions(browser).sendKeys(keys).perform();
    }

    private void reach(String kinds, String within, String words) {
        String isThere = """
     const node = document.activeElement;
     return Boolean(node.closest(arguments[0])) && node.matches(arguments[2])
       && [node.ariaLabel, node.labels?.[0]?.textContent, node.tagName === 'SELECT' ? '' : node.textContent].some(name => name?.includes(arguments[1]));""";
        see(within);
        for (int tabs = 0; !(Boolean) browser.executeScript(isThere, within, words, kinds); tabs++) {
            assertThat(tabs)
                    .as("the keyboard reaches %s in %s", words, text(within))
                    .isLessThan(400);
            new Actions(browser).sendKeys(Keys.TAB).perform();
        }
    }

    final void press(String within, String words) {
        see(within, words);
        reach("a, button", within, words);
        new Actions(browser).sendKeys(Keys.ENTER).perform();
    }
}
