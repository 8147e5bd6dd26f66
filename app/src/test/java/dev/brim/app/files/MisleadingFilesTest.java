package dev.brim.app.files;

import static dev.brim.app.files.Exports.lines;
import static dev.brim.app.files.Exports.offered;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that would give wrong orders if their headers were believed, and their innocent twins. */
class MisleadingFilesTest {
    private Exports file;

    @BeforeEach
    void inAFolder(@TempDir Path dir) {
        file = new Exports(dir);
    }

    private static final String HEADER = "retailer,item,quantity,arrival,deadline";
    private static final String DATES = ",2026-03-02,2026-03-10";

    /** Each row gets a store, five units and the dates. */
    private Cli items(String header, String... rows) {
        return file.plan(header + ",Store,Qty,Order Date,Due Date\n"
                + Stream.of(rows).map(row -> row + ",quay,5" + DATES + "\n").collect(Collectors.joining()));
    }

    private static List<String> itemsOf(Cli plan) {
        return lines(plan).stream()
                .map(line -> line.substring("quay 03-10 ".length()))
                .toList();
    }

    @Test
    void lineNumbersAreNoItems() {
        assertThat(itemsOf(items("Item,Material", "10,hinge", "20,latch", "10,glue")))
                .containsExactly("glue 5", "hinge 5", "latch 5");
        assertThat(itemsOf(items("Item,Material", "1,hinge", "2,latch"))).containsExactly("hinge 5", "latch 5");
        assertThat(itemsOf(items("Item No,Description", "1,hinge", "2,latch", "1,latch")))
                .containsExactly("hinge 5", "latch 10");
        assertThat(itemsOf(items("No.,Description", "PO7,hinge", "PO7,latch"))).containsExactly("hinge 5", "latch 5");
        assertThat(items("Item,Stuff", "10,hinge", "20,latch").ok().err())
                .contains("looks like line numbers in 2 rows", "--column item=");
    }

    @Test
    void numbersThatAreCodesStay() {
        assertThat(itemsOf(items("Item,Material", "4711,steel", "4712,steel"))).containsExactly("4711 5", "4712 5");
        assertThat(itemsOf(items("Item,Description", "1,hinge", "2,latch"))).containsExactly("1 5", "2 5");
        assertThat(itemsOf(items("Item,Material", "1,steel", "2,wood", "1,steel")))
                .containsExactly("1 10", "2 5");
    }

    @Test
    void aCodeBeatsANameAndAFilledColumnAnEmptyOne() {
        Cli coded = items("Product Name,Product ID", "hinge,H1");
        assertThat(itemsOf(coded)).containsExactly("H1 5");
        assertThat(coded.err()).contains("from \"Product ID\" and not from \"Product Name\", which is only its name");
        Cli gaps = items("Product Name,Product ID", "hinge,H1", "latch,");
        assertThat(itemsOf(gaps)).containsExactly("hinge 5", "latch 5");
        assertThat(gaps.err()).contains("\"Product ID\" is empty in 1 row");
        assertThat(file.plan("Plant,Location,Item,Qty,Due\nquay,,x,5,2026-03-10\n")
                        .ok()
                        .err())
                .contains("not from \"Location\", which is empty");
    }

    @ParameterizedTest
    @CsvSource({
        "Status,Open,Cancelled",
        "Line status,,VOID",
        "Estado,Abierto,Anulado",
        "Deleted,0,1",
        "Status,Not cancelled,Cancelled by customer",
        "Status,wc-processing,wc-cancelled",
        "Status,OPEN,CNCL",
        "État,Validée,Annulée par le client",
        "LöKz,,X",
        "Löschkennzeichen,,L"
    })
    void cancelledRowsAreLeftOutOfAPlanAndStopASend(String header, String open, String cancelled) {
        String text = HEADER + "," + header + "\nquay,hinge,5" + DATES + "," + open + "\nquay,latch,300" + DATES + ","
                + cancelled + "\n";

        assertThat(lines(file.plan(text))).containsExactly("quay 03-10 hinge 5");
        assertThat(file.plan(text).err()).contains(header, "1 row (row 3)", "--where");
        assertThat(lines(file.plan(text, "--column", "status="))).hasSize(2);
        file.send(text).refused(header, "nothing was sent");
        assertThat(offered(file.send(text))).endsWith("--where", header + "!=" + cancelled);
    }

    @Test
    void aCancellationUnderAnyOtherHeaderIsPointedOut() {
        assertThat(file.plan(HEADER + ",Stage\nquay,hinge,5" + DATES + ",Cancelled\n")
                        .ok()
                        .err())
                .contains("1 row (row 2)", "--where 'Stage!=Cancelled'");
    }

    @Test
    void aStatusThatMayNotCancelIsPointedOut() {
        Cli plan = items("Item,Status", "hinge,Partially cancelled", "latch,Cancellation requested");

        assertThat(itemsOf(plan)).containsExactly("hinge 5", "latch 5");
        assertThat(plan.err()).contains("2 rows (first row 2)", "--where 'Status!=Partially cancelled'");
    }

    @Test
    void lineNumbersWithGapsAreNoItems() {
        assertThat(itemsOf(items("Item,Material", "10,hinge", "170,latch", "10,glue")))
                .containsExactly("glue 5", "hinge 5", "latch 5");
        assertThat(itemsOf(items("Item,Material", "10,steel", "170,steel"))).containsExactly("10 5", "170 5");
        assertThat(items("Item,Material", "10,hinge", "20,latch", "10,hinge")
                        .ok()
                        .err())
                .contains("looks like line numbers in 3 rows");
    }

    @Test
    void unitsAreKnownByTheirValuesUnderAnyHeader() {
        items("Item,Packed as", "rye,sack", "rye,kg").refused("comes in sack and kg");
        assertThat(itemsOf(items("Item,Fit", "shirt,M", "shirt,L"))).containsExactly("shirt 10");
        assertThat(itemsOf(items("Item,Weight unit", "rye,g", "rye,kg"))).containsExactly("rye 10");
    }

    @Test
    void aBlankUnitAndAPlaceholderForASupplierAreCounted() {
        assertThat(items("Item,UoM", "rye,kg", "rye,").ok().err())
                .contains("no unit in 1 row (row 3)", "--set unit=NAME");
        assertThat(items("Item,Supplier", "rye,mill", "oats,N/A").ok().err())
                .contains("no supplier", "1 row (row 3)", "--where 'Supplier!=N/A'");
    }

    @Test
    void anArrivalThatIsStillAwaitedIsThatOfGoods() {
        Cli plan = items("Item,Arrival", "hinge,2026-03-09", "latch,");

        assertThat(itemsOf(plan)).containsExactly("hinge 5", "latch 5");
        assertThat(plan.err()).contains("is empty in 1 more, so it is taken for the receipt");
        assertThat(lines(file.plan("Site,Item,Qty,Order placed,Due,Arrival\nquay,hinge,5" + DATES + ",2026-03-14\n")))
                .containsExactly("quay 03-10 hinge 5");
    }

    @Test
    void aDashInARowOfUnitsIsPartOfTheHeader() {
        assertThat(lines(file.plan(HEADER + "\n,-,pcs,,\nquay,hinge,4" + DATES)))
                .containsExactly("quay 03-10 hinge 4");
    }

    @Test
    void aReturnWithoutASignIsPointedOut() {
        String text = "Item,Qty,Due,Type\nhinge,4,2026-03-10,Sale\nhinge,1,2026-03-09,Refund\n";

        assertThat(file.plan(text).ok().err()).contains("1 row (row 3)", "--where 'Type!=Refund'");
        assertThat(file.plan(text.replace(",1,", ",-1,")).ok().err()).doesNotContain("Refund");
    }

    @Test
    void unknownUnitsThatDifferWithinAnItemArePointedOut() {
        assertThat(items("Item,Unit", "glue,tub", "glue,drum").ok().err()).contains("--column unit=Unit");
        assertThat(items("Item,Unit", "glue,tub", "oil,drum").ok().err()).doesNotContain("--column unit=");
    }

    @Test
    void aDatedTotalForAGroupIsLeftOut() {
        assertThat(lines(file.plan(HEADER + "\nquay,hinge,4" + DATES + "\nquay,latch,5" + DATES
                        + "\nquay,Total for quay,9" + DATES)))
                .containsExactly("quay 03-10 hinge 4", "quay 03-10 latch 5");
    }

    @Test
    void aQuantityUnderAVerbOrAUnitIsNotOneARow() {
        for (String header : List.of("Verkauft", "Ordered", "Kg")) {
            assertThat(lines(file.plan("Item,Due," + header + "\nrye,2026-03-10,2.5\n")))
                    .containsExactly("shop 03-10 rye 3");
        }
    }

    @Test
    void theDayOfPaymentIsNotOfferedAsADeadline() {
        assertThat(offered(file.send("Store,Item,Qty,Created at,Paid at\nquay,hinge,5" + DATES)))
                .endsWith("--notice", "0d");
    }

    @Test
    void aCancelledRowDoesNotLeaveItsRequestStanding() {
        String text = "request_id,revision,status," + HEADER + "\na,0,open,quay,hinge,5" + DATES
                + "\na,1,cancelled,quay,hinge,5" + DATES + "\n";

        file.plan(text).refused("request \"a\" of row 2 is marked as cancelled");
        assertThat(lines(file.plan(text.replace("cancelled,quay,hinge,5", "cancelled,quay,hinge,0"))))
                .isEmpty();
    }

    @Test
    void anArrivalOfGoodsIsNoArrivalOfDemand() {
        String text = "Site,Product,Qty,Order Date,Due Date,Arrival\nquay,hinge,5" + DATES + ",2026-03-14\n";

        assertThat(lines(file.plan(text))).containsExactly("quay 03-10 hinge 5");
        file.send(text).refused("\"Arrival\" comes after \"Order Date\"");
        assertThat(lines(file.plan(text, "--column", "arrival=Arrival"))).containsExactly("quay 03-14 hinge 5");
        assertThat(file.plan(text.replace("03-14", "03-09")).ok().err())
                .contains("in 1 of 1 row; if it is when the goods came, add --column 'arrival=Order Date'");
    }

    @Test
    void oddDatesAndMissingSuppliersAreCounted() {
        Cli plan = file.plan("supplier," + HEADER + """

                tarn,quay,a,5,2026-03-02,2025-03-10
                tarn,quay,b,5,2026-03-02,2026-03-01
                ,quay,c,5,2026-03-02 14:00,2026-03-02
                tarn,quay,d,5,2026-03-02,2099-12-31
                """);

        assertThat(plan.ok().err())
                .contains(
                        "before the arrival in 2 rows (first row 2)",
                        "no supplier in 1 row (row 4)",
                        "may stand for no date, in 1 row (row 5)");
    }

    @Test
    void anIdOfTheOrderIsNotTakenForTheLines() {
        assertThat(itemsOf(items("Id,Item", "501,hinge", "501,latch", "501,hinge")))
                .containsExactly("hinge 10", "latch 5");
        assertThat(items("Id,Item", "501,hinge", "501,hinge").ok().err())
                .contains("1 such row", "--column request_id=");
        items("request_id,Item", "501,hinge", "501,latch").refused("cannot change to", "--column request_id=");
    }

    @Test
    void aPlainFileKeepsItsIdsWhateverOtherColumnsItHas() {
        String row = "quay,hinge,5" + DATES;
        for (String more : List.of(
                "/",
                ",Plant/,p",
                ",Material Number/,H1",
                ",Vendor No./,V1",
                ",Time/,14:00",
                ",Price/,3.50",
                ",Unit/,kg",
                ",Date/,2026-01-01")) {
            String[] parts = more.split("/", -1);
            Path demand =
                    file.write("Store,Product Name,Qty,Order Date,Due Date" + parts[0] + "\n" + row + parts[1] + "\n");

            assertThat(Cli.run("plan", demand, Exports.COSTS).rows())
                    .as(more)
                    .containsExactly("quay,,2026-03-10T00:00:00.000Z,hinge,b37a891e4e1b80adc3a5-1,5,MATURE");
        }
    }

    @Test
    void severalSuppliersNeverShareAnOrder() {
        assertThat(lines(items("Item,Vendor No.", "hinge,V1", "latch,V2")))
                .containsExactly("quay/V1 03-10 hinge 5", "quay/V2 03-10 latch 5");
    }

    @Test
    void aHintIsGivenForASlipAndNotForAnotherWord() {
        assertThat(items("Item,Suplier", "hinge,tarn").ok().err()).contains("--column supplier=Suplier");
        assertThat(items("Item,Division,Quality,Headline,Retail", "hinge,1,2,3,4")
                        .ok()
                        .err())
                .doesNotContain("ignored", "revision");
    }

    @Test
    void namesThatLookTheSameAreOneInAPlanAndStopASend() {
        String clean = HEADER + "\nCafé,rye flour,5" + DATES + "\nCafé,rye flour,3" + DATES + "\n";
        String mixed = clean.replaceFirst("é,rye ", "e\u0301,rye\u00a0");
        Path terms = file.write("terms.csv", "retailer,item,pack_size\nCafe\u0301,rye\u202fflour,12\n".getBytes(UTF_8));

        assertThat(Cli.run("plan", file.write(mixed), Exports.COSTS).out())
                .isEqualTo(
                        Cli.run("plan", file.write(clean), Exports.COSTS).ok().out());
        assertThat(lines(file.plan(clean, "--terms", terms.toString()))).containsExactly("Café 03-10 rye flour 12");
        file.send(mixed).refused("two ways that look the same");
    }
}
