package dev.brim.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.ReceiptFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.rig.Manual;
import dev.brim.engine.Term;
import dev.brim.topology.RecordSerdes;
import dev.brim.topology.intake.Control;
import dev.brim.topology.task.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The docs show what really runs. */
class DocsTest {
    private static String block(String page, String language) throws IOException {
        return Manual.blocks(page, language).get(0);
    }

    /** By one of the page's commands. */
    private static String printedBy(String page, int command) throws IOException {
        return Cli.run(Manual.commands(Path.of("..", page)).get(command).replace("examples/", "../examples/"))
                .ok()
                .out();
    }

    @Test
    void everyLinkLeadsToAPageAndAHeading() throws IOException {
        for (Path page : Manual.pages()) {
            for (MatchResult link : Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("%s in %s", link.group(), page).exists();
                if (!link.group(2).isEmpty()) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(line -> line.replaceFirst("#+ ", "")
                                            .toLowerCase(Locale.ROOT)
                                            .replaceAll("[^\\w -]", "")
                                            .replace(' ', '-')))
                            .as("%s in %s", link.group(), page)
                            .contains(link.group(2));
                }
            }
        }
    }

    @Test
    void everyCommandThatNeedsNoServiceRuns(@TempDir Path dir) throws IOException {
        int ran = 0;
        for (Path page : Manual.pages()) {
            for (String command : Manual.commands(page)) {
                if (command.matches("(plan|backtest) examples/.*")) {
                    assertThat(Cli.run(command.replace("examples/", "../examples/")
                                            .replace("report.html", dir + "/report.html"))
                                    .ok()
                                    .out())
                            .isNotEmpty();
                    ran++;
                }
            }
        }
        assertThat(ran).isGreaterThanOrEqualTo(7);
    }

    @Test
    void everyCommandThatIsNamedHasItsFlags() throws IOException {
        Map<String, String> helps = new HashMap<>();
        Pattern command = Pattern.compile(
                "(?m)(?:`|^\\$ |^(?:\\./)?)brim ((?:stock|terms|events) (?:set|add|list|clear)|[a-z][a-z-]+)([^`\n]*)");
        for (Path page : Manual.pages()) {
            command.matcher(Files.readString(page).replace("\\\n", " "))
                    .results()
                    .forEach(named -> Pattern.compile("--(?:no-)?([a-z][a-z-]+)")
                            .matcher(named.group(2))
                            .results()
                            .forEach(flag -> assertThat(helps.computeIfAbsent(
                                            named.group(1),
                                            name -> Cli.run(name, "--help").ok().out()))
                                    .as("%s in %s", named.group(), page)
                                    .containsPattern("[-\\]]" + flag.group(1) + "[ =\n]")));
        }
        assertThat(helps).hasSizeGreaterThan(12);
    }

    @Test
    void theReferenceHasEveryTerm() {
        assertThat(Path.of("../docs/reference/terms.md"))
                .content()
                .contains(Arrays.stream(Term.values())
                        .map(term -> "`" + term.label() + "`")
                        .toList());
    }

    @Test
    void theFirstPageShowsWhatCheckAndBacktestPrint(@TempDir Path dir) throws IOException {
        List<String> commands = Manual.start(dir);
        for (int step = 0; step < 2; step++) {
            assertThat(Cli.run(commands.get(step))
                            .ok()
                            .out()
                            .replace(dir + "/", "")
                            .lines())
                    .containsSubsequence(Manual.blocks("docs/start.md", "text")
                            .get(step)
                            .lines()
                            .toList());
        }
    }

    @Test
    void theTestDriverExampleIsTheOneThatIsCompiled() throws IOException {
        assertThat(Path.of("../examples/java/src/test/java/example/OrderingTest.java"))
                .content()
                .containsIgnoringWhitespaces(block("docs/engineers/testing.md", "java"));
    }

    @Test
    void theDeclarationOfATermIsARealOne() throws IOException {
        assertThat(Path.of("../engine/src/main/java/dev/brim/engine/terms/Declarations.java"))
                .content()
                .containsIgnoringWhitespaces(block("docs/engineers/development.md", "java"));
    }

    @Test
    void theWorkedOrderIsWhatPlanPrints() throws IOException {
        assertThat(Path.of("../examples/demand.csv")).hasContent(block("README.md", "csv"));
        assertThat(Cli.run(
                                "plan ../examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5 --format text")
                        .ok()
                        .out())
                .startsWith(block("README.md", "text"));
    }

    @Test
    void theSupplierAndStockExamplesAreWhatPlanPrints() throws IOException {
        String plan =
                "plan ../examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5 --format text";
        assertThat(Path.of("../examples/supplier-terms.csv")).hasContent(block("docs/buyers/suppliers.md", "csv"));
        assertThat(Path.of("../examples/stock.csv")).hasContent(block("docs/buyers/stock.md", "csv"));
        assertThat(Cli.run(plan, "--terms ../examples/supplier-terms.csv").ok().out())
                .startsWith(block("docs/buyers/suppliers.md", "text"));
        assertThat(Cli.run(plan, "--opening-stock ../examples/stock.csv").ok().err())
                .contains("10 units drawn");
    }

    @Test
    void thePricesExampleIsWhatPlanPrints() throws IOException {
        assertThat(Path.of("../examples/prices/terms.csv"))
                .hasContent(Manual.blocks("docs/buyers/suppliers.md", "csv").get(1));
        assertThat(Path.of("../examples/prices/addresses.csv")).hasContent(block("docs/reference/orders.md", "csv"));
        assertThat(printedBy("docs/buyers/suppliers.md", 2))
                .startsWith(Manual.blocks("docs/buyers/suppliers.md", "text").get(1));
    }

    @Test
    void theReceiptsExampleIsRead(@TempDir Path dir) throws IOException {
        Path note = Files.writeString(dir.resolve("note.csv"), block("docs/buyers/deliveries.md", "csv"));
        assertThat(ReceiptFile.read(note, "", ReadOptions.quiet(false), Catalogue.NONE)
                        .get("shop"))
                .map(row -> row.quantity() + " " + row.closes())
                .containsExactly("12 false", "6 true");
    }

    @Test
    void everyCommandInJsonIsOneThatTheServiceReads() throws IOException, Refusal {
        Matcher examples = Pattern.compile("(?m)^\\| `\\w+` \\|.*\\| `(\\{.*})` \\|$")
                .matcher(Files.readString(Path.of("../docs/engineers/topics.md")));
        Set<Class<?>> kinds = new HashSet<>();
        while (examples.find()) {
            byte[] json = examples.group(1).getBytes(StandardCharsets.UTF_8);
            kinds.add(Control.of(RecordSerdes.json().control().deserializer().deserialize("t", json))
                    .getClass());
        }
        assertThat(kinds).hasSize(11);
    }

    @Test
    void theOrderForStockIsOneThatPlanPrints() throws IOException {
        assertThat(printedBy("docs/buyers/shelves.md", 0)).contains(block("docs/buyers/shelves.md", "text"));
        assertThat(Path.of("../examples/shelf/events.csv")).hasContent(block("docs/buyers/shelves.md", "csv"));
    }

    @Test
    void theTermsExampleWorks(@TempDir Path dir) throws IOException {
        assertThat(Path.of("../examples/terms.csv")).hasContent(block("docs/buyers/costs.md", "csv"));
        Path demand = Files.writeString(dir.resolve("demand.csv"), """
        retailer,supplier,item,quantity,arrival,deadline
        shop,farm,salt,1,2026-01-01,2026-01-10
        shop,mill,flour,1,2026-02-01,2026-02-10
        shop,farm,yeast,1,2026-03-01,2026-03-10
        shop,farm,sugar,10,2026-04-01,2026-04-10
        """);
        Cli plan = Cli.run("plan", demand, "--terms ../examples/terms.csv --format lines");

        // Ten days fill the cups. The mill's would take twenty, and max_late comes first. Sugar has its curve.
        assertThat(plan.rows())
                .map(row -> row.split(",", -1))
                .map(cells -> cells[3] + " " + cells[2].substring(5, 10))
                .containsExactly("salt 01-20", "flour 02-21", "yeast 03-10", "sugar 04-17");
        assertThat(plan.err()).contains("joint 210.00, item 40.00");
    }
}
