package dev.brim.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.StockFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.text.CsvText;
import dev.brim.engine.StockEntry;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that were written for Brim, with its own headers. */
class OwnFilesTest {
    @TempDir
    Path dir;

    @Test
    void smallItemCodesBesideRemarksAreItems() {
        assertThat(Exports.lines(new Exports(dir).plan("""
        retailer,item,quantity,arrival,deadline,description
        q,1,4,2026-03-02,2026-03-10,for Anna
        q,1,4,2026-03-02,2026-03-10,for Bob
        q,2,4,2026-03-02,2026-03-10,for Carl
        """))).containsExactly("q 03-10 1 8", "q 03-10 2 4");
    }

    @Test
    void aCancellationNeedNotNameItsSupplier() {
        Cli plan = new Exports(dir).plan("""
        request_id,revision,retailer,supplier,item,quantity,arrival,deadline
        a,0,q,mill,flour,4,2026-03-02,2026-03-10
        b,0,q,mill,salt,5,2026-03-02,2026-03-10
        a,1,q,,flour,0,2026-03-03,2026-03-10
        b,1,q,,salt,0,2026-03-03,2026-03-10
        b,2,q,mill,salt,3,2026-03-04,2026-03-10
        """);

        assertThat(Exports.lines(plan)).containsExactly("q/mill 03-10 salt 3");
        assertThat(plan.err()).doesNotContain("no supplier");
    }

    @Test
    void cancelledUnitsThatAreStillOnTheirWayAreSaidToBeLate() {
        assertThat(new Exports(dir)
                        .plan("""
        request_id,revision,retailer,item,quantity,arrival,deadline
        a,0,q,flour,10,2026-01-05,2026-01-15
        a,1,q,flour,0,2026-01-06,2026-01-15
        b,0,q,flour,10,2026-01-07,2026-01-07
        """, "--lead-time=10d", "--stock=keep")
                        .ok()
                        .err())
                .contains("8 days");
    }

    @Test
    void whatPlanPrintsReadsBackAsTheSameNames() {
        List<String> items = List.of("+Vitamin C", "'+Vitamin C", "=A1", "-5%", "@home", "a;=b", "'plain");
        Exports file = new Exports(dir);
        Cli first = file.plan(items.stream()
                .map(item -> "q," + CsvText.cell(item) + ",4,2026-03-10\n")
                .collect(Collectors.joining("", "retailer,item,quantity,deadline\n", "")));
        List<String> printed =
                first.rows().stream().map(row -> row.split(",", -1)[3]).toList();
        Path stock = file.write(
                "stock.csv",
                printed.stream()
                        .map(item -> "q," + item + ",1\n")
                        .collect(Collectors.joining("", "retailer,item,quantity\n", ""))
                        .getBytes(UTF_8));

        assertThat(printed).noneMatch(item -> item.matches("[-=+@].*"));
        assertThat(StockFile.read(stock, StockFile.Kind.STOCK, ReadOptions.quiet(false), Catalogue.NONE)
                        .entries())
                .extracting(StockEntry::item)
                .containsExactlyInAnyOrderElementsOf(items);
    }

    @Test
    void anUpperLimitIsNotTakenForAMistypedLowerOne() {
        Exports file = new Exports(dir);
        String demand = "retailer,item,quantity,deadline\nq,x,4,2026-03-10\n";
        Cli column = file.plan(
                demand,
                "--terms=" + file.write("terms.csv", "item,pack_size,max_order_value\nx,6,500\n".getBytes(UTF_8)));
        Cli flag = file.plan(demand, "--max-order-value", "500");

        column.refused("max_order_value", "a limit that Brim does not know");
        flag.refused("--max-order-value");
        assertThat(column.err() + flag.err()).doesNotContain("min_order_value", "min-order-value");
    }
}
