package dev.brim.app.files;

import static dev.brim.app.files.Exports.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that were laid out for people. */
class LayoutsTest {
    private Exports file;

    @BeforeEach
    void inAFolder(@TempDir Path dir) {
        file = new Exports(dir);
    }

    private static final String HEADER = "retailer,item,quantity,deadline\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Total,,8,",
                ",Grand Total,8,",
                "quay Total,,8,",
                ",,8,",
                "quay,Summe,8,2026-03-10",
                ",doors total,8,",
                "quay,Subtotal,8,/Total,,8,"
            })
    void aTotalIsLeftOut(String total) {
        for (String flag : List.of("--skip-bad-rows", "--fill-down")) {
            Cli plan = file.plan(
                    HEADER + "quay,hinge,5,2026-03-10\nquay,latch,3,2026-03-10\n" + total.replace('/', '\n'), flag);

            assertThat(lines(plan)).containsExactly("quay 03-10 hinge 5", "quay 03-10 latch 3");
            assertThat(plan.err()).contains("row 4), as a total").doesNotContain("skipped");
        }
    }

    @Test
    void aProductCalledTotalIsOrdered() {
        Cli plan = file.plan(
                HEADER
                        + "quay,hinge,5,2026-03-10\nquay,latch,3,2026-03-10\nquay,Colgate Total,8,2026-03-10\nTotal,Total,2,2026-03-10\n");

        assertThat(lines(plan)).contains("quay 03-10 Colgate Total 8", "Total 03-10 Total 2");
        assertThat(plan.err()).contains("--where 'item!=Total'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Store,Item,Order,Order,Due/,,Quantity,Date,Date",
                "Store,Item,Order,,Due/,,Quantity,Date,Date",
                ",,Quantity,Date,/Store,Item,ordered,ordered,required",
                "Store,Item,Quantity,Order Date,Due/,,pcs,(day),(day)",
                "Plant,Material,Quantity,Created,Deliv. Date/WERKS,MATNR,MENGE,BADAT,LFDAT",
                "Week ten,,,,/Store,Item,Quantity,Order Date,Due"
            })
    void aHeaderOfTwoRows(String header) {
        assertThat(lines(file.plan(header.replace('/', '\n') + "\nquay,hinge,5,2026-03-02,2026-03-10\n")))
                .containsExactly("quay 03-10 hinge 5");
    }

    @Test
    void aBadFirstRowIsNoSecondHeader() {
        file.plan(HEADER + "quay,hinge,five,soon\n").refused("row 2");
    }

    @Test
    void fillDownRepeatsWhatBelongsToTheOrder() {
        String text = """
                Order,Status,Warehouse,Vendor,Due,Product,Quantity
                P1,Cancelled,quay,tarn,2026-03-10,hinge,5
                ,,,,,latch,3
                P2,,quay,fell,2026-03-11,glue,2
                ,,,,,,4
                ,,,,,pin,1
                """;

        file.plan(text).refused("row 3", "the cell is empty", "--fill-down");
        assertThat(lines(file.plan(text, "--fill-down")))
                .containsExactly("quay/fell 03-11 glue 6", "quay/fell 03-11 pin 1");
        file.plan(text + ",,,,,nail,\n", "--fill-down").refused("row 7, column Quantity: the cell is empty");
    }

    @Test
    void whereKeepsAnyOfAColumnsValuesAndAllOfTheConditions() {
        String text =
                "Kind,item,Area,deadline\nA,a,north,2026-03-10\nB,b,north,2026-03-10\nb,c,south,2026-03-10\nText,,north,never\n";

        assertThat(lines(file.plan(text, "--where", "kind=A", "--where", "Kind=B", "--where", "#3!=South")))
                .containsExactly("shop 03-10 a 1", "shop 03-10 b 1");
        assertThat(file.plan(text, "--where", "item!=", "--where", "Area!=suoth")
                        .ok()
                        .err())
                .contains("no row has the value in --where 'Area!=suoth'", "left out 1 row");
        file.plan(text, "--where", "Kind=C").refused("no row meets --where Kind=C");
        file.plan(text, "--where", "Sort=A").refused("names no column");
        file.plan(text, "--where", "Kind").refused("neither COLUMN=VALUE nor COLUMN!=VALUE");
    }
}
