package dev.brim.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The supplier's terms and stock, as files and flags give them to {@code plan} and {@code backtest}. */
class SupplierFilesTest {
    private static final String COSTS = "--joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost hard";

    @TempDir
    Path dir;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(dir.resolve(name), content);
    }

    private Cli run(String command, Object... flags) throws IOException {
        Path demand = file("demand.csv", """
                request_id,retailer,supplier,item,quantity,arrival,deadline,revision
                a,shop,mill,flour,7,2026-03-02,2026-03-08,0
                b,shop,mill,flour,4,2026-03-10,2026-03-20,0
                b,shop,mill,flour,4,2026-03-30,2026-03-20,1
                """);
        List<String> words = Cli.arguments(command, Cli.arguments(flags));
        return Cli.run(words.get(0), demand, COSTS, words.subList(1, words.size()));
    }

    @Test
    void everyTermIsAFlagAndAColumnAlike() throws IOException {
        Path terms = file("terms.csv", """
                Pack Size;Min Quantity;Unit Price;Min Order Value;Small Order Fee;Order Times;Time Zone;Working Days;Holidays;Max Early;Stock;Lead Time;Holding Cost
                6;1.200;1,25;2.000,50;7,5;Mon,Thu 11:00;Europe/Berlin;Sun-Thu;2026-03-05, 2026-12-21..2027-01-01;9d;keep;1wd;12,5%/y
                """);
        Cli byFlags = run(
                        "plan --format text --pack-size 6 --min-quantity 1200 --unit-price 1.25 --min-order-value 2000.5 --small-order-fee 7.5 --order-timezone Europe/Berlin",
                        "--working-days Sun-Thu --holidays 2026-03-05 --max-early 9d --stock keep --lead-time 1wd --holding-cost 12.5%/y --order-times",
                        List.of("Mon,Thu 11:00"))
                .ok();

        assertThat(byFlags.out())
                .contains("Mon 2026-03-02 11:00:00 CET", "1,200  flour", "goods worth 1,500.00", "fee of 7.50")
                .isEqualTo(run("plan --format text --terms", terms).ok().out());
    }

    @Test
    void stockAheadNeedsLookaheadExceptInABacktestAndSaysWhatItExpects() throws IOException {
        Path sales = file(
                "sales.csv",
                IntStream.rangeClosed(10, 30)
                        .mapToObj(day -> "shop,bread,20,2026-03-" + day + ",2026-03-" + day + "\n")
                        .collect(Collectors.joining("", "retailer,item,quantity,arrival,deadline\n", "")));
        String flags = "--stock ahead --lead-time 2d --max-cover 9d";

        assertThat(Cli.run("plan", sales, COSTS, flags).err()).contains("stock=ahead needs the policy lookahead");
        assertThat(Cli.run("plan", sales, COSTS, flags, "--policy lookahead --format text")
                        .ok()
                        .out())
                .containsPattern("for stock, expecting to sell about \\d+ by \\w+ 2026-03-\\d\\d");
        assertThat(Cli.run(
                                "send --history",
                                file("later.csv", "retailer,item,quantity,deadline\nshop,bread,1,2999-01-01\n"))
                        .err())
                .contains("row 2: a past sale cannot be dated 2999");
        assertThat(Cli.run("backtest", sales, COSTS, flags).ok().out())
                .contains("Read 21 rows: 420 units of 1 item over 21 days.", "only on request", "short notice")
                .containsPattern("worst late  stock left\\R(stock-ahead|min-max)")
                .doesNotContain("100%");
    }

    @Test
    void aWorkbooksDateIsAHolidayAndASpaceThatDoesNotBreakIsASpace() throws IOException {
        Path terms = dir.resolve("terms.xlsx");
        try (OutputStream out = Files.newOutputStream(terms);
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("terms");
            sheet.value(0, 0, "order_times");
            sheet.value(0, 1, "holidays");
            sheet.value(1, 0, "Mon,Thu\u00a011:00");
            sheet.value(1, 1, LocalDate.of(2026, 3, 5));
        }

        assertThat(run("plan --terms", terms).rows().get(0)).contains("2026-03-02T11:00");
    }

    @Test
    void surplusIsARowWithNoRequestAndStockIsPartOfTheCost() throws IOException {
        Cli plan = run("plan --pack-size 12");

        assertThat(plan.rows())
                .containsExactly(
                        "shop,mill,2026-03-08T00:00:00.000Z,flour,a,7,MATURE",
                        "shop,mill,2026-03-08T00:00:00.000Z,flour,,5,SURPLUS");
        assertThat(plan.err()).contains("4 units drawn, and 1 unit left");
    }

    @Test
    void openingStockIsUsedAndWhatMatchesNoDemandIsNoted() throws IOException {
        Path stock =
                file("stock.csv", "Store,Vendor,SKU,On hand\nshop,mill,flour,5\nshop,mill,flour,3\nshop,,flour,9\n");
        Cli plan = run("plan --opening-stock", stock);

        assertThat(plan.rows()).containsExactly("shop,mill,2026-03-20T00:00:00.000Z,flour,b,3,MATURE");
        assertThat(plan.err()).contains("1 row added to an earlier one", "the stock of 1 item is left out");
        assertThat(run("backtest --opening-stock", stock).ok().out()).contains("The optimum with hindsight is");
        run("plan --opening-stock", file("bad.csv", "retailer,item,quantity\nshop,flour,lots\n"))
                .refused("bad.csv, row 2", "is not a number");
    }

    @Test
    void shortNoticeAndLateCancellationsAreSaid() throws IOException {
        assertThat(run("plan --lead-time 14d").ok().err())
                .contains("11 units will miss the deadline", "6.5 days on average, and 8 days at worst");
        assertThat(run("plan --lead-time 6d").ok().err()).doesNotContain("will miss", "cancelled");
        Path cancelled = file(
                "cancelled.csv",
                "request_id,retailer,item,quantity,arrival,deadline,revision\na,shop,flour,7,2026-03-02,2026-03-03,0\na,shop,flour,2,2026-03-04,2026-03-03,1\n");
        assertThat(Cli.run("plan", cancelled, COSTS).ok().err())
                .contains("5 units had already been ordered when cancelled");
    }

    @ParameterizedTest
    @CsvSource({
        "pack_sise,pack_size",
        "PackSzie,pack_size",
        "packs,pack_size",
        "min_units,min_quantity",
        "order_days,order_times",
        "holiday,holidays",
        "stcok,stock",
        "price_unit,unit_price",
        "min order,min_order_value"
    })
    void aMisspeltTermIsAnError(String header, String meant) throws IOException {
        run("plan --terms", file("terms.csv", "item,item_cost," + header + "\nflour,1,12\n"))
                .refused("did you mean " + meant);
    }

    @Test
    void aColumnOfRemarksIsStillOnlyANote() throws IOException {
        assertThat(run("plan --terms", file("terms.csv", "item,item_cost,comment\nflour,1,cheap\n"))
                        .ok()
                        .err())
                .contains("is no term");
    }

    @Test
    void termsThatAllowNoOrderAreAnError() throws IOException {
        run("plan --min-order-value 50").refused("--min-order-value", "needs a unit_price");
        run("backtest --min-order-value 50 --terms", file("terms.csv", "item,unit_price\nsalt,1\n"))
                .refused("\"flour\"", "has no unit_price");
        run("plan --pack-size 0").refused("--pack-size", "from 1");
        Cli.run("run --min-order-value 50", COSTS).refused("needs a unit_price");
    }
}
