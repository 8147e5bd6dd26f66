package dev.brim.app.files;

import static dev.brim.app.files.Exports.lines;
import static dev.brim.app.files.Workbook.Special.AS_ABOVE;
import static dev.brim.app.files.Workbook.Special.UNCALCULATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a spreadsheet shows and what it stores can differ. */
@ParameterizedClass
@EnumSource(Workbook.Format.class)
class WorkbooksTest {
    private static final LocalDate DUE = LocalDate.of(2026, 3, 10);
    private static final LocalDate HALF = LocalDate.of(2026, 1, 2);

    @Parameter
    Workbook.Format format;

    @TempDir
    Path dir;

    private static Workbook demand() {
        return new Workbook()
                .row("retailer", "supplier", "item", "quantity", "deadline")
                .row("shop", "mill", "flour", 5, DUE);
    }

    private Path save(Workbook book) throws IOException {
        return new Exports(dir).write("book." + format.name().toLowerCase(Locale.ROOT), book.save(format));
    }

    private Cli plan(Workbook book, String... flags) throws IOException {
        return new Exports(dir).plan(save(book), flags);
    }

    @Test
    void aQuantityOrANameThatHasBecomeADateIsRefused() throws IOException {
        plan(demand().row("shop", "mill", "salt", HALF, DUE)).refused("row 3, column quantity", "shown as a date");
        plan(demand().row("shop", "mill", HALF, 3, DUE)).refused("row 3, column item", "shown as a date");
    }

    @Test
    void soItIsInStockAndTerms() throws IOException {
        Exports file = new Exports(dir);
        String demand = "retailer,item,quantity,deadline\nshop,flour,5,2026-03-10\n";

        file.plan(
                        demand,
                        "--opening-stock="
                                + save(new Workbook()
                                        .row("retailer", "item", "quantity")
                                        .row("shop", "flour", HALF)))
                .refused("shown as a date");
        file.plan(
                        demand,
                        "--terms="
                                + save(new Workbook().row("item", "pack_size").row("flour", HALF)))
                .refused("shown as a date");
    }

    @Test
    void hiddenRowsAreCountedAndCanBeReadOrSkipped() throws IOException {
        Workbook book = demand().hiddenRow("shop", "mill", "salt", 3, DUE).hiddenRow("shop", "mill", "oats", 2, DUE);
        Cli unsettled = plan(book);
        Cli skipped = plan(book, "--hidden-rows=skip");

        assertThat(lines(unsettled)).hasSize(3);
        assertThat(unsettled.err()).contains("Warning", "2 rows (first row 3)", "--hidden-rows skip");
        assertThat(plan(book, "--hidden-rows=read").ok().err())
                .contains("2 rows")
                .doesNotContain("Warning");
        assertThat(lines(skipped)).containsExactly("shop/mill 03-10 flour 5");
        assertThat(skipped.err()).contains("2 rows", "hidden");
    }

    @Test
    void aCodeThatHasLostDigitsIsRefused() throws IOException {
        assertThat(lines(plan(demand().row("shop", "mill", 123_456_789_012_345L, 3, DUE))))
                .contains("shop/mill 03-10 123456789012345 3");
        plan(demand().row("shop", "mill", 123_456_789_012_345_678L, 3, DUE)).refused("row 3, column item", "15 digits");
    }

    @Test
    void anUncalculatedFormulaIsNotEmpty() throws IOException {
        Cli refused = plan(demand().row("shop", UNCALCULATED, "salt", 3, DUE));

        refused.refused("row 3, column supplier", "formula without a result");
        assertThat(refused.err()).doesNotContain("--fill-down");
        plan(demand().row("shop", "mill", "salt", UNCALCULATED, DUE)).refused("row 3", "formula without a result");
    }

    @Test
    void aMergedNameOrDateHoldsForAllItsRowsButAMergedQuantityIsRefused() throws IOException {
        assertThat(lines(plan(demand().row(AS_ABOVE, AS_ABOVE, "salt", 3, AS_ABOVE))))
                .containsExactly("shop/mill 03-10 flour 5", "shop/mill 03-10 salt 3");
        plan(demand().row("shop", "mill", "salt", AS_ABOVE, DUE)).refused("row 3", "merged with the cell above");
    }

    /** Newer JDKs allow 100,000 entities unless a reader says otherwise. The property makes any JDK do so. */
    @Test
    void aSheetMayHaveAnyNumberOfEntities() throws IOException {
        Workbook book = demand();
        for (int i = 0; i < 300; i++) {
            book.row("shop", "mill", i + "&".repeat(400), 1, DUE);
        }
        System.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "100000");
        System.setProperty("jdk.xml.totalEntitySizeLimit", "100000");
        try {
            assertThat(lines(plan(book))).hasSize(301);
        } finally {
            System.clearProperty("jdk.xml.maxGeneralEntitySizeLimit");
            System.clearProperty("jdk.xml.totalEntitySizeLimit");
        }
    }
}
