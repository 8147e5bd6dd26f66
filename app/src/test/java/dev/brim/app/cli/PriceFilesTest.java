package dev.brim.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Breaks, loads, sources and names, as files and flags give them. */
class PriceFilesTest {
    private static final String COSTS = "--joint-cost 40 --holding-cost 0.01 --backlog-cost hard";
    private static final String DEMAND = "../examples/prices/demand.csv";
    private static final String EXAMPLE = DEMAND + " --terms ../examples/prices/terms.csv " + COSTS;

    @TempDir
    Path dir;

    private Cli plan(String terms, Object... more) throws IOException {
        return Cli.run(
                "plan",
                DEMAND,
                COSTS,
                "--format json --terms",
                Files.writeString(dir.resolve("terms.csv"), terms),
                Cli.arguments(more));
    }

    @Test
    void aLineHasItsPriceDateAndCodes() {
        assertThat(Cli.run("plan", EXAMPLE, "--lead-time 2d --format json")
                        .ok()
                        .out()
                        .replace(" ", ""))
                .contains(
                        "\"unit_price\":\"2\",\"amount\":\"200\",\"expected\":\"2026-03-10T00:00:00",
                        "\"supplier_item\":\"H-204\"",
                        "\"price_break\":{\"added\":5,\"quantity\":100,\"saving\":\"37.5\"}",
                        "\"currency\":\"EUR\"");
    }

    @Test
    void replayPrintsWhatPlanPrints() {
        assertThat(Cli.run("replay", EXAMPLE, "--format json").ok().out())
                .isEqualTo(Cli.run("plan", EXAMPLE, "--format json").ok().out());
    }

    @Test
    void breaksMayHaveDecimalCommasAndACurrencyMayStandInEveryRow() throws IOException {
        assertThat(
                        plan("item;unit_price;price_breaks;currency\nhinge;2,50;\"100:2,05; 1.000:1,80\";€\nsand;6,40;;EUR\n")
                                .ok()
                                .out()
                                .replace(" ", ""))
                .contains("\"amount\":\"205\"", "\"currency\":\"EUR\"");
        plan("item,currency\nhinge,EUR\nsand,USD\n").refused("an order has one currency");
        plan("item,currency\nhinge,Euro\n").refused("currency", "ISO code");
        plan("supplier,item,source\na,hinge,a\nb,hinge,b\n").refused("an item has one source");
    }

    @Test
    void aColumnOfItemNamesStillSelectsTheItemIfNoOtherDoes() throws IOException {
        assertThat(plan("Item Name,pack_size\nhinge,60\n").ok().out().replace(" ", ""))
                .contains("\"quantity\":120")
                .doesNotContain("\"item_name\":\"");
        assertThat(plan("SKU,Item Name\nhinge,Brass\n").ok().out().replace(" ", ""))
                .contains("\"item_name\":\"Brass\"");
    }

    @Test
    void aSlipInALimitIsAnErrorAndOneInANameANote() throws IOException {
        plan("item,pack_size,max_qty\nhinge,5,60\n").refused("did you mean max_quantity");
        plan("item,pack_size,max weight\n,5,60\n").refused("did you mean max_load");
        assertThat(plan("item,pack_size,curency\nhinge,5,EUR\n").ok().err())
                .contains("is ignored; did you mean currency?");
    }

    @Test
    void termsThatAllowNoOrderAreNamedWithTheirRow() throws IOException {
        plan("item,unit_load,max_load,pack_size\n,1,800,\nsand,40,,25\n")
                .refused("terms.csv, row 3", "\"sand\" has a pack of 25", "max_load of 800");
        plan("item,unit_load,max_load\n,,800\nsand,40,\n").refused("\"hinge\"", "has no unit_load");
    }

    @Test
    void stockThatNamesNoSupplierGoesToTheSourceToo() throws IOException {
        Path stock = Files.writeString(
                dir.resolve("stock.csv"), "retailer,supplier,item,quantity\nshop,,hinge,90\nshop,yard,sand,20\n");

        assertThat(Cli.run("plan", EXAMPLE, "--format lines --opening-stock", stock)
                        .rows())
                .map(row -> row.replaceAll(",20.*Z|,\".*", ""))
                .containsExactly("shop,yard,hinge,5", "shop,yard,sand,5");
    }

    @Test
    void theBacktestShowsWhatTheGoodsCostOnlyWithBreaks() {
        assertThat(Cli.run("backtest", EXAMPLE).ok().out())
                .containsPattern("item +premium +holding.*goods")
                .containsPattern("lot-for-lot +100.00 .* 360\n");
        assertThat(Cli.run("backtest", DEMAND, COSTS).ok().out()).doesNotContain("premium", "goods");
    }

    @Test
    void documentsNeedAFolderAndOtherFormatsTakeNone() throws IOException {
        Cli.run("orders --format pdf").refused("--output FOLDER");
        Cli.run("orders --output", dir).refused("--format pdf or ubl");
        Cli.run("orders --format ubl --output", Files.writeString(dir.resolve("file"), ""))
                .refused("is a file");
        Cli.run(
                        "orders --format ubl --output",
                        dir,
                        "--addresses",
                        Files.writeString(dir.resolve("a.csv"), "supplier,city\nyard,A\nyard,B\n"))
                .refused("another address");
    }
}
