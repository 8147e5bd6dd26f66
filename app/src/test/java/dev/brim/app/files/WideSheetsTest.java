package dev.brim.app.files;

import static dev.brim.app.files.Exports.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Sales with a column for each day, week, item or shop. */
class WideSheetsTest {
    private Exports file;

    @BeforeEach
    void inAFolder(@TempDir Path dir) {
        file = new Exports(dir);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Product,2026-03-02,2026-03-09,Total/tea,3,5,8/jam,0,2,2/Total,3,7,10 | | 03-02 tea 3; 03-09 jam 2; 03-09 tea 5
            Sales by week/,02\\03\\2026,16\\03\\2026/tea,3,5/jam,-, | | 03-02 tea 3; 03-16 tea 5
            id,item_id,store_id,d_1,d_2/a,tea,pier,3,5 | --start-date 2026-03-02 | 03-02 tea 3; 03-03 tea 5
            Product_Code,W0,W1,W3,MIN,Normalized 0/tea,3,0,5,0,0.6 | --start-date 2026-03-02 | 03-02 tea 3; 03-23 tea 5
            SKU,Week 52,Week 1/tea,3,5 | --start-date 2025-12-22 | 12-22 tea 3; 12-29 tea 5
            SKU,KW 12,KW 11,KW 10/tea,5,0,3 | --start-date 2026-03-02 | 03-02 tea 3; 03-16 tea 5
            SKU,2026-W10,2026-W11/tea,3,5 | | 03-02 tea 3; 03-09 tea 5
            SKU,w\\c 2 Mar 2026,w\\c 9 Mar 2026/tea,3,5 | | 03-02 tea 3; 03-09 tea 5
            Item,Wed 31 Dec,Thu 1 Jan,Total/tea,3,5,8 | --start-date 2025-12-31 | 12-31 tea 3; 01-01 tea 5
            SKU,Feb-26,Mar-26/tea,3,5 | | 02-01 tea 3; 03-01 tea 5
            SKU,Year,Jan,Feb,Mar/tea,2026,,3,5 | | 02-01 tea 3; 03-01 tea 5
            Week starting,Item,Mon,Tue,Wed/2026-03-02,tea,3,,5 | | 03-02 tea 3; 03-04 tea 5
            Item,Sat,Sun,Mon/tea,3,,5 | --start-date 2026-03-07 | 03-07 tea 3; 03-09 tea 5
            Date,Day,tea,bun,Takings,Temperature/2026-03-02,Monday,3,0,3,12/2026-03-03,Tuesday,,2,2,9/Total,,3,2,5, | | 03-02 tea 3; 03-03 bun 2
            datetime,day of week,total,place,tea,jam,bun,loaf/2026-03-02,Mon,900,east,3,,,/2026-03-03,Tue,400,west,,,2, | | 03-02 tea 3; 03-03 bun 2
            Date,QTY_tea,QTY_jam,PROMO_tea/2026-03-02,3,2,1 | | 03-02 jam 2; 03-02 tea 3
            Date,21001,21002/2026-03-02,3,2 | | 03-02 21001 3; 03-02 21002 2
            Date,tea sales,jam sales,staff/2026-03-02,3,2,4 | --across item=#2..#3 | 03-02 jam sales 2; 03-02 tea sales 3
            """)
    void eachCellIsAQuantity(String sheet, String flags, String ordered) {
        assertThat(lines(file.plan(Exports.text(sheet), Exports.flags(flags))).stream()
                        .map(line -> line.substring(line.indexOf(' ') + 1))
                        .collect(Collectors.joining("; ")))
                .isEqualTo(ordered);
    }

    @Test
    void aColumnForEachShop() {
        assertThat(lines(file.plan("Date,Item,pier,dune\n2026-03-02,tea,3,1\n2026-03-02,jam,,2\n")))
                .containsExactlyInAnyOrder("pier 03-02 tea 3", "dune 03-02 tea 1", "dune 03-02 jam 2");
    }

    @ParameterizedTest
    @EnumSource(Workbook.Format.class)
    void aWorkbookHasItsDatesAsNumbers(Workbook.Format format) throws IOException {
        Path sheet = file.write(
                "sales",
                new Workbook()
                        .row("Sales")
                        .row("Item", LocalDate.of(2026, 3, 2), LocalDate.of(2026, 3, 9))
                        .row("tea", 3, 5)
                        .save(format));

        assertThat(lines(file.plan(sheet))).containsExactly("shop 03-02 tea 3", "shop 03-09 tea 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SKU,Week 1,Week 2/tea,3,5 | weeks with no date | DATE
            SKU,01\\02\\2026,02\\02\\2026/tea,3,5 | could have the day or the month first | `dmy|mdy`
            SKU,2026-03-02,2026-03-02/tea,3,5 | are for the same day | date=FIRST..LAST
            SKU,Jan-26,Jan-27/tea,3,5 | days with no date | DATE
            Date,Weekday,Sales/2026-03-02,Monday,4/2026-03-05,Thursday,2 | no column for item | item=HEADER
            Store,Date,Weekly_Sales,CPI,Unemployment/1,2026-03-02,2400.5,211.1,8.1 | no column for item | item=HEADER
            Date,Who,What,Qty/2026-03-02,Ann,tea,4/2026-03-05,Bo,jam,2 | no column for item | item=HEADER
            """)
    void noOfferedCommandReadsItWrongly(String sheet, String said, String offered) {
        Cli refusal = file.plan(Exports.text(sheet));

        refusal.refused(said);
        assertThat(Exports.offered(refusal)).endsWith(offered);
    }

    @Test
    void aBadCellIsNamedByItsOwnColumn() {
        file.plan("SKU,2026-03-02,2026-03-09\ntea,3,5\njam,1,two\n").refused("row 3, column 2026-03-09: \"two\"");
        file.plan("Date,tea,jam,bun\n2026-03-02,3,5,1\n2026-03-03,some,2,1\n").refused("row 3, column tea");
    }

    @Test
    void sendDoesNotGuessThatColumnsAreItems() {
        file.send("Date,tea,jam\n2026-03-02,3,2\n").refused("may each be for one item", "nothing was sent");
    }

    @Test
    void aPlanSaysWhatItRead() {
        assertThat(file.plan("SKU,2026-03-02,2026-03-09\ntea,3,5\njam,0,2\n")
                        .ok()
                        .err())
                .contains(
                        "read 2 rows: 10 units of 2 items, needed from Mon 2026-03-02 to Mon 2026-03-09",
                        "No policy was chosen");
        assertThat(file.plan("SKU,date\ntea,2026-03-02\n", "--policy=cups").ok().err())
                .doesNotContain("No policy");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Item,Qty,Qty Shipped,Date/tea,9,4,2026-03-02 | "Qty Shipped" says that some units have been delivered in 1 row
            Item,Qty,Open Qty,Date/tea,9,5,2026-03-02 | --column 'quantity=Open Qty' reads only that
            Item,Type,Qty,Date/tea,Purchase,90,2026-03-02/tea,Sale,1,2026-03-02 | "Purchase", "Sale", and all are read as demand
            Item,Size,Qty,Date/tea,S,1,2026-03-02/tea,L,1,2026-03-02 | "tea" is both "S" and "L" in column "Size"
            Store,Item,Date/pier,tea,2026-03-02/pier.,tea,2026-03-02 | "pier" and "pier." differ only in
            """)
    void whatMayChangeTheDemandIsNoted(String sheet, String said) {
        assertThat(file.plan(Exports.text(sheet)).ok().err()).contains(said);
    }

    @Test
    void aHistoryHasFlagsOfItsOwnAndTheDemandsShop() {
        Cli plan = file.planWith(
                "Store,Thing,Qty,Date/pier,tea,3,2026-03-16",
                "--history",
                "Good,W1,W2/tea,3,5",
                "--column=item=Thing",
                "--column=history:item=Good",
                "--start-date=2026-03-02");

        assertThat(plan.ok().err()).contains("list.csv: read 1 row: 8 units", "so the sales go where the demand is");
    }

    @Test
    void monthsBesideAQuantityAreNotSentAsDemand() {
        String sheet = "Store,SKU,Order Qty,Jan-26,Feb-26\npier,tea,5,40,50\n";

        assertThat(lines(file.plan(sheet, "--set", "deadline=2026-03-02"))).containsExactly("pier 03-02 tea 5");
        file.send(sheet).refused("may each be for one date");
    }
}
