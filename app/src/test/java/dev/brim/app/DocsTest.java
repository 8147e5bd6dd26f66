package dev.brim.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The docs show what really runs. */
class DocsTest {
    private static String block(String page, String language) throws IOException {
        Matcher block = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("..", page)));
        assertThat(block.find()).isTrue();
        return block.group(1);
    }

    @Test
    void theTestDriverExampleIsTheOneThatIsCompiled() throws IOException {
        assertThat(Path.of("../examples/java/src/test/java/example/OrderingTest.java"))
                .content()
                .containsIgnoringWhitespaces(block("docs/testing.md", "java"));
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
    void theTermsExampleWorks() throws IOException {
        assertThat(Path.of("../examples/terms.csv")).hasContent(block("docs/terms.md", "csv"));
        assertThat(Cli.run("plan ../examples/demand.csv --terms ../examples/terms.csv")
                        .rows())
                .isNotEmpty();
    }
}
