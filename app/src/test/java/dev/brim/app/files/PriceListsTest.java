package dev.brim.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.files.columns.DemandOptions;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.TermsFile;
import dev.brim.app.files.table.HiddenRows;
import dev.brim.app.files.table.Listener;
import dev.brim.app.files.table.Mapping;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Price lists as suppliers send them. The demand is for 20 nails and 12 screws. */
class PriceListsTest {
    private static final String PLAIN =
            "item,quantity,arrival,deadline/nail,20,2026-04-01,2026-05-11/screw,12,2026-04-01,2026-05-11";

    private Exports file;

    @BeforeEach
    void inAFolder(@TempDir Path dir) {
        file = new Exports(dir);
    }

    /** The terms of the list's first item, as a terms file would have them. */
    private String terms(String demand, String list, Map<String, BigDecimal> units) {
        ReadOptions options = new ReadOptions(
                new Mapping(Map.of(), Map.of(), Set.of(), List.of(), List.of(), units, false, null),
                Purpose.STUDY,
                false,
                ZoneOffset.UTC,
                null,
                null,
                null,
                HiddenRows.UNSETTLED,
                Listener.NOBODY);
        Catalogue sold = Catalogue.of(DemandFile.read(file.write(Exports.text(demand)), options, DemandOptions.NONE))
                .during(0, Instant.parse("2026-04-01T00:00:00Z").toEpochMilli());
        List<TermsRow> rows =
                TermsFile.read(file.write("list.csv", Exports.text(list).getBytes(UTF_8)), options, sold);
        Map<Term, String> values = new EnumMap<>(Term.class);
        assertThat(rows).noneMatch(row -> row.item().isEmpty());
        rows.stream().filter(row -> row.item().equals(rows.get(0).item())).forEach(row -> values.putAll(row.values()));
        return values.entrySet().stream()
                .map(own -> own.getKey().label() + "=" + own.getValue())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SKU,Description,Case Pack,MOQ,Purchase Price/nail,Nail,6,24,$2.50 | pack_size=6 min_quantity=24 unit_price=2.5
            Artikelnummer;VPE;Mindestmenge;EK-Preis;Lieferzeit (Tage)/nail;6;24;2,50;3 | lead_time=3d pack_size=6 min_quantity=24 unit_price=2.5
            Handle,Title,Variant SKU,Variant Price,Cost per item/n,Nail,nail,9.00,2.50/m,Mystery,,9.00,7.00 | unit_price=2.5
            SKU,Name,In stock?,Stock,Regular price,Cost of goods/nail,Nail,1,5,9.00,2.50 | unit_price=2.5
            sku,supply_price,retail_price/nail,2.50,9.00/Total,2.50,9.00 | unit_price=2.5
            Widget,pack size/nail,6 | pack_size=6
            item,Lead Time (weeks)/nail,2 | lead_time=2w
            item,lead time/nail,3-5 working days | lead_time=5wd
            item,pack size/nail,12 x 330ml | pack_size=12
            item,pack size/nail,330ml x 24 | pack_size=24
            item,Lead Time/nail,5 | lead_time=5d
            item,pack size/nail,1 x 48 | pack_size=48
            item,pack size/nail,Box of 50 | pack_size=50
            item,pack size/nail,6\\cs | pack_size=6
            item,pack size,price/nail,500g,2 | unit_price=2
            item,pack size,MOQ,price/nail,0,n\\a,POA/nail,,,2 | unit_price=2
            item,pack size,MOQ,price/nail,6,-1,-2 | pack_size=6
            item,unit_price,price_per/nail,250,100 | unit_price=2.5
            item,Case Size,Price (case),MOQ (cases)/nail,24,12,2 | pack_size=24 min_quantity=48 unit_price=0.5
            item,Price (pence)/nail,50 | unit_price=0.5
            item,Unit,Price/nail,Box of 24,12 | pack_size=24 unit_price=0.5
            item,Pack,Price/nail,24,£12.00\\case | pack_size=24 unit_price=0.5
            item,Pack Size,Case Qty,Case Price/nail,330ml,24,12 | pack_size=24 unit_price=0.5
            item,1-9,10-49,50+/nail,3,2.5,2 | unit_price=3 price_breaks=10:2.5; 50:2
            item,Price,Price 50+/nail,3,2 | unit_price=3 price_breaks=50:2
            item,Price per 1000/nail,2500 | unit_price=2.5
            item,Case Price,Units per case/nail,30,12 | pack_size=12 unit_price=2.5
            item,Price,Per,Pack/nail,30,case,12 | pack_size=12 unit_price=2.5
            item,UoM,Case Pack,MOQ,Price/nail,CS,12,2,30 | pack_size=12 min_quantity=24 unit_price=2.5
            item,unit,pack_size,unit_price/nail,case,12,30 | pack_size=12 unit_price=30 unit=case
            item,Min Qty,Price/nail,100,2.3/nail,10,2.5/nail,500,2.1 | min_quantity=10 unit_price=2.5 price_breaks=100:2.3; 500:2.1
            item,Quantity,Price,Pack/nail,1,2.5,5/nail,100,2.3,5 | pack_size=5 unit_price=2.5 price_breaks=100:2.3
            item,Price,Valid from,Valid to/nail,2,2025-01-01,2025-12-31/nail,2.5,2026-01-01,2026-04-01/nail,3,2026-04-02, | unit_price=2.5
            item,Price,Effective date/nail,2,2025-01-01/nail,2.5,2026-01-01/nail,3,2026-06-01 | unit_price=2.5
            item,From qty,Price,Valid from/nail,1,2,2025-01-01/nail,1,2.5,2026-01-01/nail,50,2.2,2026-01-01 | unit_price=2.5 price_breaks=50:2.2
            item,Price,Valid to/nail,2,2024-12-31/nail,2.5,2025-12-31 | unit_price=2.5
            item,Item Cost,Holding Cost/nail,3,1 | item_cost=3 holding_cost=1
            """)
    void eachIsReadAsTerms(String list, String terms) {
        assertThat(terms(PLAIN, list, Map.of())).isEqualTo(terms);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            item,min_quantity,unit_price,unit/oats,25,4,kg | min_quantity=25000 unit_price=0.004 unit=g
            item,Pack,Price per kg/oats,12 x 500g,4 | pack_size=6000 unit_price=0.004
            item,Pack,Case price/oats,2.5 kg,10 | pack_size=2500 unit_price=0.004
            item,unit_price,price_breaks,unit/oats,4,50:3,kg | unit_price=0.004 price_breaks=50000:0.003 unit=g
            item,Price per 100g,Pack Size (g),MOQ (kg)/oats,0.4,16000,32 | pack_size=16000 min_quantity=32000 unit_price=0.004
            item,pack_size,unit/oats,500,g | pack_size=500 unit=g
            """)
    void weightsAreConverted(String list, String terms) {
        assertThat(terms(
                        "item,quantity,uom,deadline/oats,9,kg,2026-05-11",
                        list,
                        Map.of("kg", BigDecimal.valueOf(1000))))
                .isEqualTo(terms);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Widget,pack size/W-1,12 | no column for item, unless it is "Widget"
            Supplier,Vendor SKU,MOQ/forge,W-1,12 | no column for item
            item,Item Cost/nail,2.50 | "Item Cost" is ambiguous
            item,price/nail,2/nail,3 | contradicts list.csv, row 2
            item,MOQ,price/nail,1,2/nail,50,3 | is no price break
            item,pack size/nail,6 x 4 x 330ml | row 2, column pack size
            item,case price/nail,30 | the row has no pack size
            item,price,per/nail,30,0.5kg | neither a number nor a unit
            item,price,per/nail,30,bushel | neither a number nor a unit
            item,lead_time/nail,5 | is not a span
            item,price/N1,2/S1,3 | is mostly unmatched
            """)
    void whatCouldBeReadWronglyIsRefused(String list, String said) {
        file.planWith(PLAIN, "--terms", list).refused(said);
    }

    @Test
    void aFlagSettlesWhatTheListDoesNot() {
        assertThat(file.planWith(
                                PLAIN, "--terms", "item,Item Cost/nail,2.50", "--column", "prices:unit_price=Item Cost")
                        .ok()
                        .err())
                .contains("1 item: unit_price");
        assertThat(Exports.units(
                        file.planWith(PLAIN, "--terms", "Origin,pack size/China,7", "--column", "terms:item=")))
                .isEqualTo("nail 21; screw 14");
        assertThat(Exports.units(file.planWith(
                        PLAIN,
                        "--terms",
                        "SKU,Pack/nail,7/screw,5",
                        "--set",
                        "terms:supplier=forge",
                        "--where",
                        "terms:SKU=nail")))
                .isEqualTo("forge nail 21; screw 12");
    }

    @Test
    void anItemsOnlySupplierIsItsSourceAndOneOfTwoIsNot() {
        Cli plan = file.planWith(PLAIN, "--terms", "Vendor,SKU,Pack/forge,nail,7/forge,screw,5/mint,screw,9");

        assertThat(Exports.units(plan)).isEqualTo("forge nail 21; screw 12");
        assertThat(plan.err()).contains("\"screw\", can come from several suppliers");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "supplier,lead_time,name/mill,5d,Mill Ltd",
                "item,lead_time,Price/,5d,/oats,,2",
                "supplier,item,lead_time,unit_price,unit/,,5d,,/mill,oats,,20,bag/farm,oats,,19,sack"
            })
    void aFileForBrimKeepsItsMeaningBesideASuppliersHeader(String terms) {
        TermsTable table = TermsTable.of(TermsFile.read(file.write(Exports.text(terms)), ReadOptions.quiet(false)));

        assertThat(table.find(new BookId("shop", "mill"), "oats", Term.LEAD_TIME)
                        .value())
                .isEqualTo("5d");
    }

    @Test
    void aPriceBesideAPackIsSaidToBeForOneUnit() {
        assertThat(file.planWith(PLAIN, "--terms", "SKU,Pack,Price/nail,24,12")
                        .ok()
                        .err())
                .contains("--column terms:pack_price=Price reads it as the pack's");
    }

    @Test
    void aFlagThatTheFileOverrulesIsNamed() {
        assertThat(file.planWith(PLAIN, "--terms", "joint_cost/7").ok().err())
                .contains("--joint-cost has no effect, as list.csv, row 2 sets joint_cost");
    }
}
