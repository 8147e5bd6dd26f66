package dev.brim.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.ReceiptFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.topology.RecordSerdes;
import dev.brim.topology.intake.Control;
import dev.brim.topology.task.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The docs show what really runs. */
class DocsTest {
    private static String block(String page, String language) throws IOException {
        Matcher block = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("..", page)));
        assertThat(block.find()).isTrue();
        return block.group(1);
    }

    /** By the page's first command. */
    private static String printedBy(String page) throws IOException {
        return Cli.run(block(page, "sh")
                        .replace("./brim", "")
                        .replace("examples/", "../examples/")
                        .replaceAll("[\\\\\\n]", " "))
                .ok()
                .out();
    }

    @Test
    void theTestDriverExampleIsTheOneThatIsCompiled() throws IOException {
        assertThat(Path.of("../examples/java/src/test/java/example/OrderingTest.java"))
                .content()
                .containsIgnoringWhitespaces(block("docs/testing.md", "java"));
    }

    @Test
    void theDeclarationOfATermIsARealOne() throws IOException {
        assertThat(Path.of("../engine/src/main/java/dev/brim/engine/terms/Declarations.java"))
                .content()
                .containsIgnoringWhitespaces(block("docs/development.md", "java"));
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
        assertThat(Path.of("../examples/supplier-terms.csv")).hasContent(block("docs/suppliers.md", "csv"));
        assertThat(Path.of("../examples/stock.csv")).hasContent(block("docs/stock.md", "csv"));
        assertThat(Cli.run(plan, "--terms ../examples/supplier-terms.csv").ok().out())
                .startsWith(block("docs/suppliers.md", "text"));
        assertThat(Cli.run(plan, "--opening-stock ../examples/stock.csv").ok().err())
                .contains("10 units drawn");
    }

    @Test
    void thePricesExampleIsWhatPlanPrints() throws IOException {
        assertThat(Path.of("../examples/prices/terms.csv")).hasContent(block("docs/prices.md", "csv"));
        assertThat(Path.of("../examples/prices/addresses.csv")).hasContent(block("docs/documents.md", "csv"));
        assertThat(printedBy("docs/prices.md")).startsWith(block("docs/prices.md", "text"));
    }

    @Test
    void theReceiptsExampleIsRead(@TempDir Path dir) throws IOException {
        Path note = Files.writeString(dir.resolve("note.csv"), block("docs/deliveries.md", "csv"));
        assertThat(ReceiptFile.read(note, "", ReadOptions.quiet(false), Catalogue.NONE)
                        .get("shop"))
                .map(row -> row.quantity() + " " + row.closes())
                .containsExactly("12 false", "6 true");
    }

    @Test
    void everyCommandInJsonIsOneThatTheServiceReads() throws IOException, Refusal {
        Matcher examples = Pattern.compile("(?m)^\\| `\\w+` \\|.*\\| `(\\{.*})` \\|$")
                .matcher(Files.readString(Path.of("../docs/topics.md")));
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
        assertThat(printedBy("docs/ahead.md")).contains(block("docs/ahead.md", "text"));
        assertThat(Path.of("../examples/shelf/events.csv")).hasContent(block("docs/ahead.md", "csv"));
    }

    @Test
    void theTermsExampleWorks(@TempDir Path dir) throws IOException {
        assertThat(Path.of("../examples/terms.csv")).hasContent(block("docs/terms.md", "csv"));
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
