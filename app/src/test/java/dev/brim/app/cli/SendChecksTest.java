package dev.brim.app.cli;

import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.buyer.ReturnChecks;
import dev.brim.app.cli.buyer.SendChecks;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.engine.BookId;
import dev.brim.engine.Demand;
import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockReturn;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SendChecksTest {
    /** With an id that is made from its values, as for a file that has none. */
    private static Request row(String item, long quantity, int deadlineDay) {
        return request(Names.hash(item + quantity + " " + deadlineDay) + "-1", item, quantity, 0, deadlineDay);
    }

    private static List<String> warnings(List<Request> before, Request... file) {
        SendChecks checks = new SendChecks(
                IntStream.range(0, file.length)
                        .mapToObj(i -> new DemandFile.Entry(i + 2, file[i], true))
                        .toList(),
                new ReturnChecks(List.of()));
        before.forEach(request -> checks.sentBefore(request, "upload"));
        return checks.warnings(day(0));
    }

    @Test
    void anEditedQuantitySupplierOrDateIsNoticed() {
        List<Request> before = List.of(row("flour", 10, 5), row("salt", 1, 5));

        assertThat(warnings(before, row("flour", 12, 5)))
                .singleElement()
                .asString()
                .contains(
                        "row 2 has 12 of \"flour\"",
                        "10 of \"flour\" for Sat 2026-01-10 was sent before",
                        "brim amend shop " + before.get(0).id());
        assertThat(warnings(before, row("flour", 10, 6), row("salt", 1, 5))).hasSize(1);
        assertThat(warnings(before, row("flour", 12, 6), row("salt", 1, 5))).hasSize(1);
        assertThat(warnings(
                        before,
                        new Request(
                                new BookId("shop", "mill"),
                                Names.hash("other") + "-1",
                                "flour",
                                10,
                                day(0),
                                day(5),
                                0)))
                .hasSize(1);
    }

    @Test
    void theSameFileALongerOneAndNextWeeksAreNoEdits() {
        List<Request> before = List.of(row("flour", 10, 5), row("salt", 1, 5));

        assertThat(warnings(before, row("flour", 10, 5), row("salt", 1, 5))).isEmpty();
        assertThat(warnings(before, row("flour", 10, 5), row("flour", 12, 5), row("salt", 1, 5)))
                .isEmpty();
        assertThat(warnings(before, row("flour", 10, 12), row("salt", 1, 12))).isEmpty();
        assertThat(warnings(List.of(row("flour", 10, -1), row("salt", 1, 5)), row("salt", 1, 5), row("flour", 12, 6)))
                .isEmpty();
    }

    @Test
    void aRowThatReplacesACancelledOneIsNoEdit() {
        Request old = row("flour", 10, 5);

        assertThat(warnings(List.of(old, Demand.revision(1, old.id(), "flour", 0, 0, 5)), row("flour", 12, 5)))
                .isEmpty();
    }

    @Test
    void oldDemandIsNoticedAndOldCancellationsAreNot() {
        assertThat(warnings(List.of(), request("a", "x", 1, -40, -29), request("b", "x", 0, -400, -400)))
                .isEmpty();
        assertThat(warnings(List.of(), request("a", "x", 1, -40, -29), request("b", "x", 1, -10_000, -10_000)))
                .singleElement()
                .asString()
                .contains("1 of 2 rows", "1998-08-20 in row 3");
    }

    @Test
    void aChangeWithoutARevisionIsForeseen() {
        assertThat(warnings(List.of(request("a", "x", 1, 0, 5)), request("a", "x", 2, 0, 5)))
                .singleElement()
                .asString()
                .contains("will refuse 1 row", "needs a higher revision");
    }

    @Test
    void anEditedReturnIsNoticed() {
        Request sale = row("oats", 10, 5);
        ReturnChecks returns =
                new ReturnChecks(List.of(new StockReturn(new StockEntry(Demand.SHOP, "oats", 4), "return-b", day(0))));
        SendChecks checks = new SendChecks(List.of(new DemandFile.Entry(2, sale, true)), returns);
        returns.sentBefore("return-a", new StockEntry(Demand.SHOP, "oats", 3), "upload");
        assertThat(checks.warnings(day(0))).as("in another file").isEmpty();

        checks.sentBefore(sale, "upload");
        assertThat(checks.warnings(day(0))).singleElement().asString().contains("a return of 4", "of the 3");
    }
}
