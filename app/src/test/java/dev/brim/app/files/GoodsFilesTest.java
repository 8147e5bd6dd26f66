package dev.brim.app.files;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.brim.app.cli.Cli;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.EventsFile;
import dev.brim.app.files.lists.ReceiptFile;
import dev.brim.app.files.lists.StockFile;
import dev.brim.app.files.table.Listener;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.engine.BookId;
import dev.brim.engine.Event;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Receipt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of stock, counts and receipts. */
class GoodsFilesTest {
    @TempDir
    Path dir;

    private Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(dir, "rows", ".csv"), content);
    }

    private StockFile stock(StockFile.Kind kind, String content) throws IOException {
        return StockFile.read(file(content), kind, ReadOptions.quiet(false), Catalogue.NONE);
    }

    @Test
    void rowsThatArriveAreLinesOfTheirOrders() throws IOException {
        assertThat(stock(StockFile.Kind.CHANGES, """
                        retailer,item,quantity,arrives,order_id
                        shop,x,-3,,a customer's
                        shop,x,4,2026-01-07,
                        shop,x,5,2026-01-09,PO-1
                        shop,x,6,2026-01-08,PO-1
                        """).entries())
                .containsExactly(
                        new StockEntry(SHOP, "x", -3),
                        new StockEntry(SHOP, "x", 4, new StockEntry.Incoming("arrives-2026-01-07", day(2))),
                        new StockEntry(SHOP, "x", 11, new StockEntry.Incoming("PO-1", day(4))));
    }

    @Test
    void theDetailedListReadsBackAsEitherKindOfCount() throws IOException {
        String list = "retailer,supplier,item,on_shelf,on_way,promised,quantity\nshop,,x,30,48,10,68\n";
        assertThat(stock(StockFile.Kind.SHELF, list).entries()).containsExactly(new StockEntry(SHOP, "x", 30));
        assertThat(stock(StockFile.Kind.STOCK, list).entries()).containsExactly(new StockEntry(SHOP, "x", 68));
    }

    @Test
    void severalShelvesAddUpAndSeveralCountsDoNot() throws IOException {
        String rows = "retailer,item,quantity,counted_at\nshop,x,3,2026-01-05 12:00\nshop,x,4,2026-01-05 12:00\n";
        assertThat(stock(StockFile.Kind.SHELF, rows).countedMillis())
                .isEqualTo(Map.of(new StockEntry(SHOP, "x", 7), day(0.5)));
        assertThat(stock(StockFile.Kind.SHELF, rows + "shop,x,9,2026-01-06 12:00\n")
                        .countedMillis())
                .isEqualTo(Map.of(new StockEntry(SHOP, "x", 9), day(1.5)));
        assertThatThrownBy(() -> stock(StockFile.Kind.SHELF, rows + "shop,x,9,2026-01-05 12:20\n"))
                .hasMessageContainingAll("row 4", "keep one count of each item");
    }

    @Test
    void aReceiptHasOnlyThreeColumnsThatItMustHave() throws IOException {
        assertThat(ReceiptFile.read(file("""
                        Receipt ID;Store;Supplier;Order;Item;Qty;Received at;Best before;Close
                        DN-1;shop;mill;PO-1;x;4;05.01.2026 12:00;09.01.2026;yes
                        ;shop;;;y;0;;;
                        """), "given", ReadOptions.quiet(false), Catalogue.NONE))
                .isEqualTo(Map.of(
                        "shop",
                        List.of(
                                new Receipt("DN-1", "mill", "PO-1", "x", 4L, day(0.5), day(4), true),
                                new Receipt("given", "", "", "y", 0L, null, Times.NEVER, false))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "retailer,item,ordered,received | shop,x,4,0 | no column for quantity",
                "retailer,item,quantity | shop,x,-4 | row 2, column quantity",
                "retailer,item,quantity,close | shop,x,4,maybe | neither yes nor no",
                "retailer,item,quantity,received_at | shop,x,4,soon | is not a date",
                "retailer,item,quantity,recieved_at | shop,x,4,2026-01-05 | did you mean received_at?"
            })
    void aBadReceiptIsNamed(String header, String row, String words) throws IOException {
        Path file = file(header + "\n" + row + "\n");
        List<String> slips = new ArrayList<>();
        ReadOptions options =
                ReadOptions.heardBy(new Listener(note -> {}, slips::add, line -> {}, (flag, value) -> {}));
        Throwable refusal = catchThrowable(() -> ReceiptFile.read(file, "", options, Catalogue.NONE));
        assertThat(refusal == null ? String.join("", slips) : refusal.getMessage())
                .contains(words);
    }

    @Test
    void openingStockThatIsOnItsWayIsNotBoughtAgainAndCanBeLate() throws IOException {
        Cli plan = Cli.run(
                        "plan",
                        file("retailer,item,quantity,arrival,deadline\nshop,x,10,2026-01-05,2026-01-06\n"),
                        Cli.COSTS,
                        "--lead-time 5d --deliveries confirmed --opening-stock",
                        file("retailer,item,quantity,arrives\nshop,x,10,2026-01-08\n"))
                .ok();
        assertThat(plan.rows()).isEmpty();
        assertThat(plan.err()).contains("10 units drawn", "2 days");
    }

    @Test
    void aDateOfArrivalUnderAnotherHeaderLeavesTheShelfAsItIs() throws IOException {
        for (String columns : List.of("On order", "Remark")) {
            assertThat(stock(StockFile.Kind.SHELF, "retailer,item,On hand," + columns + ",ETA\nshop,x,30,,2026-01-09\n")
                            .entries())
                    .containsExactly(new StockEntry(SHOP, "x", 30));
        }
    }

    @Test
    void whatAServiceHasLatelyHeardMovesAChangeAndNotWhatItsIdIsMadeFrom() throws IOException {
        BookId mill = new BookId("shop", "mill");
        Catalogue recent = Catalogue.partial(() -> Set.of(new Catalogue.Item(mill, "x")));
        StockFile stock = StockFile.read(
                file("retailer,item,description,replaces,quantity\nshop,x,,,-3\nshop,y,new,x,4\nshop,z,new,x,1\n"),
                StockFile.Kind.CHANGES,
                ReadOptions.quiet(false),
                recent);

        assertThat(stock.entries()).startsWith(new StockEntry(mill, "x", -3), new StockEntry(SHOP, "y", 4));
        assertThat(stock.asStated().entries()).startsWith(new StockEntry(SHOP, "x", -3));
    }

    @Test
    void anEventsDescriptionIsNoItem() throws IOException {
        assertThat(EventsFile.read(
                        file("from,to,event,factor,description\n2026-12-24,2026-12-26,closed,0,Christmas\n"),
                        ReadOptions.quiet(false),
                        Catalogue.NONE))
                .extracting(Event::item)
                .containsExactly("");
    }
}
