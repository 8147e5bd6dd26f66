package dev.brim.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Stock lists as shops export them. The demand is for 20 nails and 12 screws. */
class StockListsTest {
    private static final String PLAIN = "item,quantity,deadline/nail,20,2026-05-11/screw,12,2026-05-11";
    private static final String NAMED =
            "store,vendor,item,quantity,deadline/pier,forge,nail,20,2026-05-11/pier,forge,screw,12,2026-05-11";
    private static final String WEIGHED = "item,quantity,uom,deadline/oats,9,kg,2026-05-11";

    private Exports file;

    @BeforeEach
    void inAFolder(@TempDir Path dir) {
        file = new Exports(dir);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SKU,Qty On Hand/nail,5/screw,2 | | no column for retailer
            Artikel;Bestand/nail;5/screw;2 | | "Bestand" as quantity
            Handle,Title,Vendor,Variant SKU,Variant Inventory Qty,Variant Price,Status/n,Nail,Forge,nail,5,1.00,active/n,,,,,,/s,Screw,Forge,screw,2,2.00,active | | the stock goes where the demand is
            Handle,SKU,Location,Incoming,Unavailable,Committed,Available,On hand/n,nail,High St,0,0,3,5,8/s,screw,High St,0,0,0,2,2 | | read from "Available" and not from "On hand"
            ID,Type,SKU,Name,In stock?,Stock,Low stock amount/7,simple,nail,Nail,1,5,3/8,simple,screw,Screw,1,2,/9,virtual,gift,Gift,1,, | | the quantity is blank
            System ID,UPC,Custom SKU,Item,Qty.,Price/210001,,nail,Steel nail,5,$1.00/210002,,screw,Wood screw,2,$2.00 | | "Custom SKU" as item
            id,handle,sku,name,supplier_name,supplier_code,inventory_Main_Outlet,reorder_point_Main_Outlet/a,n,nail,Nail,Forge,F1,5,9/b,s,screw,Screw,Forge,F2,2,9 | | "inventory_Main_Outlet" looks like one
            Our ref,Stock/nail,5/screw,2 | | "Our ref" as item
            Stock report/Product,Location,Quantity/nail,Aisle 1,3/nail,Aisle 4,2/screw,Back room,2/Total,,7 | | places within a shop
            Product,Location,Quantity/nail,North,5/screw,North,2/nail,South,9 | --where stock:Location=North | left out 1 row
            item,quantity/nail,5.9/screw,2/Total,7.9 | | rounded down
            item,quantity/nail,7/nail,-2/screw,2/bolt,-4 | | is negative in 1 row (row 5)
            item,quantity/nail,5/screw,2/bolt,n\\a/nut,-/pin,not tracked | | left out 3 rows
            item,on hand,on order/nail,1,4/screw,2, | | 4 units in 1 row (row 2) are incoming
            item,on hand,in transit,ETA/nail,1,4,2026-05-01/screw,2,0, | | with 4 units on the way
            Product,End Inventory,In Transit W+1,In Transit W+2/nail,1,3,1/screw,2,0,0 | | 4 units in 1 row (row 2) are incoming
            item,Shelf,Bin,qty/nail,A,1,3/nail,B,1,2/Total nails,,,5/screw,A,2,2/TOTAL,,,7 | | 2 rows (first row 4), as a total
            SKU,Count,Current stock/nail,5,20/screw,2,20 | | read from "Count" and not from "Current stock"
            SKU,On hand,On order,ETA/nail,5,9,2026-06-01/screw,2,, | --column stock:incoming= | read 2 rows: 7 units of 2 items
            SKU,Qty/nail,5/screw,2/Colgate Total,7/Suma,1 | | read 4 rows
            SKU,Stock (cases),Case size/nail,1,5/screw,0.5,4 | | 1 case is the 5 under "Case size"
            SKU,Shop floor,Back room,Total/nail,2,3,5/screw,2,0,2 | | places within a shop
            SKU,North,South/nail,2,3/screw,2,0 | --set stock:retailer=shop | read 2 rows: 7 units
            SKU,Current Quantity Main St,Stock Alert Count Main St/nail,5,9/screw,2,9 | | read 2 rows: 7 units
            item,qty,condition/nail,5,Good/nail,6,Damaged/nail,1,QC hold/screw,2,Undamaged | | its 7 units are no stock
            item,qty,status/nail,2,OK/nail,3,In transit/screw,2,Seasonal | | "Seasonal" or the like
            item,qty,Expiry Date/nail,5,31.12.2026/nail,6,30.04.2026/screw,2,n\\a | | its 6 units have expired
            item,qty,count date/nail,1,2026-03-31/nail,5,2026-04-30/nail,9,2026-05-31/screw,2,2026-03-31 | | leaves out 2 rows
            item,bin,qty,count date/nail,A,1,2026-04-29/nail,B,4,2026-04-30/screw,A,2,2026-04-30 | | 1 row added
            Date,Item,Inventory Level/2026-04-29,nail,8/2026-04-29,screw,8/2026-04-30,nail,5/2026-04-30,screw,2 | | several days for one item
            Item,Stock,/,on hand,value/nail,5,1/screw,2,1 | | read as one header
            nail,5/screw,2 | --column stock:item=#1 --column stock:quantity=#2 | read 2 rows: 7 units of 2 items
            Thing,Left/nail,3/,2/screw,2 | --column stock:quantity=Left --column stock:item=Thing --fill-down-in stock | read 3 rows
            """)
    void eachLeavesFiveNailsAndTwoScrews(String list, String flags, String said) {
        Cli plan = file.planWith(PLAIN, "--opening-stock", list, Exports.flags(flags));

        assertThat(Exports.units(plan)).isEqualTo("nail 15; screw 10");
        assertThat(plan.err()).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            item,quantity/nail,5/screw,2
            store,item,quantity/pier,nail,5/pier,screw,2/dune,nail,9
            SKU,Name,pier,dune,Total/nail,Nail,5,9,14/screw,Screw,2,,2/Total,,7,9,16
            SKU,Current Quantity Pier,New Quantity Pier,Current Quantity Dune/nail,5,,1/screw,2,,1
            Store ID,Store Name,SKU,On hand/17,pier,nail,5/17,pier,screw,2
            SKU,Warehouse,On hand/nail,A-01-02,5/screw,B-03-01,2
            """)
    void theDemandsShopAndSupplierFillIn(String list) {
        assertThat(Exports.units(file.planWith(NAMED, "--opening-stock", list)))
                .isEqualTo("forge nail 15; forge screw 10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            item,quantity,unit/oats,4,kg | --unit kg=1000 | oats 5000
            item,quantity,UoM/oats,4000,g | | oats 5
            item,quantity/oats,2.5 kg/oats,1500 g | | oats 5
            item,quantity,unit/oats,2,sack | --unit sack=2 | oats 5
            item,Stock (g)/oats,4000 | | oats 5
            item,quantity/oats,4000 | --unit kg=1000 | oats 5000
            """)
    void unitsAreConverted(String list, String flags, String ordered) {
        assertThat(Exports.units(file.planWith(WEIGHED, "--opening-stock", list, Exports.flags(flags))))
                .isEqualTo(ordered);
    }

    @Test
    void aUnitThatNothingConvertsIsRefused() {
        Cli refusal = file.planWith(WEIGHED, "--opening-stock", "item,quantity,unit/oats,2,sack");

        refusal.refused("\"oats\" in sack, and the demand has it in kg");
        assertThat(Exports.offered(refusal)).endsWith("--unit", "sack=N");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Product,Location,Quantity/nail,North,5/nail,South,9 | the demand names no retailer | stock:Location=NAME
            item,Left/nail,5/screw,2 | no column for quantity | stock:quantity=HEADER
            item,stock,on hand/nail,5,6/screw,2,2 | could each be quantity | stock:quantity=HEADER
            Thing,stock/N1,5/S1,2 | no column for item | stock:item=HEADER
            """)
    void whatItCannotTellIsLeftToFillIn(String list, String said, String offered) {
        Cli refusal = file.planWith(PLAIN, "--opening-stock", list);

        refusal.refused(said);
        assertThat(Exports.offered(refusal)).endsWith(offered);
    }

    @Test
    void onlyAHeaderThatIsNearlyALongFieldsIsASlip() {
        assertThat(file.planWith(PLAIN, "--opening-stock", "SKU,Qty,Rate,Expirs/nail,5,2,x")
                        .ok()
                        .err())
                .contains("did you mean expires?")
                .doesNotContain("did you mean date?");
    }

    @Test
    void aLedgerIsNoStockList() {
        file.planWith(PLAIN, "--opening-stock", "Date,SKU,Type,Qty/2026-02-01,nail,In,20/2026-02-10,nail,Out,15")
                .refused("the rows are movements");
    }

    @Test
    void theDemandsUnitMayStandInItsHeader() {
        assertThat(Exports.units(file.planWith(
                        "item,Qty (kg),deadline/oats,9,2026-05-11", "--opening-stock", "item,qty,unit/oats,4000,g")))
                .isEqualTo("oats 5");
    }

    @Test
    void aListWithNoShopCannotServeTwo() {
        file.planWith(NAMED + "/dune,forge,nail,1,2026-05-11", "--opening-stock", "item,quantity/nail,5")
                .refused("no column for retailer, and the demand has \"dune\", \"pier\"");
    }

    @Test
    void stockIsNotSplitBetweenTwoSuppliersByGuess() {
        Cli plan = file.planWith(
                NAMED + "/pier,mint,nail,1,2026-05-11", "--opening-stock", "item,quantity/nail,5/screw,2");

        assertThat(Exports.units(plan)).isEqualTo("forge nail 20; forge screw 10; mint nail 1");
        assertThat(plan.err()).contains("the stock of 1 item is left out");
    }

    @Test
    void aListThatIsMostlyUnmatchedStopsAndOneThatIsOnlyLongerDoesNot() {
        String others = "item,quantity/Nail,5/screw.,2";

        file.planWith(PLAIN, "--opening-stock", others)
                .refused("mostly unmatched", "for item \"Nail\", did you mean \"nail\"?");
        assertThat(Exports.units(file.planWith(PLAIN, "--opening-stock", others, "--allow-unmatched")))
                .isEqualTo("nail 20; screw 12");
        assertThat(file.planWith(PLAIN, "--opening-stock", "item,quantity/nail,5/screw.,2/a,1/b,1/c,1")
                        .ok()
                        .err())
                .contains("did you mean \"screw\"?");
    }

    @Test
    void aSettingWithNoKindIsForTheDemandAlone() {
        Path settings =
                file.write("settings", "column=item=A\ncolumn=stock:item=B\ncolumn=stock:quantity=C\n".getBytes(UTF_8));

        assertThat(Exports.units(file.planWith(
                        "A,quantity,deadline/nail,20,2026-05-11",
                        "--opening-stock",
                        "A,B,C/x,nail,5",
                        "--config=" + settings)))
                .isEqualTo("nail 15");
    }

    @ParameterizedTest
    @EnumSource(Workbook.Format.class)
    void aWorkbookReadsTheSame(Workbook.Format format) throws IOException {
        Path list = file.write(
                "stock",
                new Workbook()
                        .row("Stock on 30 April", "", "")
                        .row("SKU", "On hand", "Best before")
                        .row("nail", 5, LocalDate.of(2026, 9, 1))
                        .row("nail", 6, LocalDate.of(2026, 4, 1))
                        .row("screw", 2.5, "-")
                        .row("Total", 13.5, "")
                        .save(format));

        assertThat(Exports.units(file.plan(Exports.text(PLAIN), "--opening-stock=" + list)))
                .isEqualTo("nail 15; screw 10");
    }
}
