package dev.brim.engine;

import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.in;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.book.MemoryLedger;
import dev.brim.engine.stock.Serving;
import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cancellations, and requests for what was not delivered. */
class CorrectionsTest {
    private static final BookId MILL = new BookId("shop", "mill");

    @Test
    void aCancellationNeedNotNameItsSupplier() {
        Engine engine = new Engine(Demand.terms(), ClockType.EVENT, new MemoryLedger(), Limits.NONE);
        Request cancellation = revision(1, "a", "x", 0, 1, 9);
        engine.accept(in(MILL, request("a", "x", 5, 0, 9)), Demand.day(0));

        assertThat(engine.accept(revision(1, "a", "x", 4, 1, 9), Demand.day(1))).isInstanceOf(Outcome.Conflict.class);
        assertThat(engine.accept(in(new BookId("shop", "dairy"), cancellation), Demand.day(1)))
                .isInstanceOf(Outcome.Conflict.class);
        assertThat(engine.accept(cancellation, Demand.day(1))).isEqualTo(Outcome.ACCEPTED);
        assertThat(engine.load().units()).isZero();
        assertThat(engine.accept(cancellation, Demand.day(1))).isEqualTo(Outcome.IGNORED);
        assertThat(engine.accept(in(MILL, revision(2, "a", "x", 3, 1, 9)), Demand.day(1)))
                .isEqualTo(Outcome.ACCEPTED);
    }

    @Test
    void aHistoryGivesItTheSupplierEvenIfItComesFirst() {
        DemandHistory history = new DemandHistory(
                List.of(revision(1, "a", "x", 0, 0, 9), in(MILL, request("a", "x", 5, 1, 9))), List.of(), List.of());

        assertThat(history.requests()).extracting(Request::book).containsOnly(MILL);
        assertThat(brief(Plan.of(history, Demand.terms(), done -> {}).orders())).isEmpty();
    }

    @Test
    void reopenedUnitsAreOrderedAndAreNoSale() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(Shop.ahead(), ClockType.EVENT, ledger, Limits.NONE);

        engine.accept(request(Request.REOPENED + "a", "x", 500, 0, 0), Demand.day(0));

        assertThat(engine.load().units()).isEqualTo(500);
        assertThat(ledger.demand().memories(Demand.SHOP)).isEmpty();
        assertThat(ledger.history(Demand.SHOP)).isEmpty();
    }

    /** For each request that drew stock: its id, the units, and the days by which they miss its deadline. */
    private static List<String> draws(TermsTable terms, Request... requests) {
        List<String> draws = new ArrayList<>();
        BookTerms book = new BookTerms(terms, Demand.SHOP);
        Serving.forEach(
                Plan.of(List.of(requests), terms),
                List.of(requests),
                List.of(),
                (id, item) -> book.of(item),
                serving -> {
                    if (serving.isDraw()) {
                        draws.add(serving.request().id() + " " + serving.units() + " late "
                                + serving.lateMillis(book.of("x")) / Times.DAY_MILLIS);
                    }
                });
        return draws;
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 8", "9, 9, 1", "11, 12, 0"})
    void cancelledUnitsAreLateForAsLongAsTheyAreOnTheirWay(int cancelDay, int neededDay, int lateDays) {
        assertThat(draws(
                        Demand.terms("lead_time=10d", "stock=keep"),
                        request("a", "x", 10, 0, 10),
                        revision(1, "a", "x", 0, cancelDay, 10),
                        request("b", "x", 10, neededDay, neededDay)))
                .containsExactly("b 10 late " + lateDays);
    }

    @Test
    void aLoweredRequestKeepsWhatComesFirst() {
        assertThat(draws(
                        Demand.terms("lead_time=10d", "stock=keep"),
                        request("a", "x", 5, 0, 10),
                        revision(1, "a", "x", 10, 8, 10),
                        revision(2, "a", "x", 7, 11, 10),
                        revision(3, "a", "x", 3, 12, 10),
                        request("b", "x", 7, 13, 13)))
                .containsExactly("b 2 late 0", "b 3 late 5", "b 2 late 5");
    }

    @Test
    void soItIsForSurplusThatWasDrawnAndGivenBack() {
        assertThat(draws(
                        Demand.terms("lead_time=10d", "pack_size=12"),
                        request("a", "x", 2, 0, 10),
                        request("b", "x", 10, 1, 1),
                        revision(1, "b", "x", 0, 2, 1),
                        request("c", "x", 10, 3, 3)))
                .containsExactly("b 10 late 9", "c 10 late 7");
    }

    @Test
    void aCancellationThatComesFirstWithNoSupplierLeavesItsIdWithNone() {
        Engine engine = new Engine(Demand.terms(), ClockType.EVENT, new MemoryLedger(), Limits.NONE);
        engine.accept(revision(1, "a", "x", 0, 0, 9), Demand.day(0));

        assertThat(engine.accept(in(MILL, request("a", "x", 5, 0, 9)), Demand.day(0)))
                .isEqualTo(Outcome.IGNORED);
        assertThat(engine.accept(in(MILL, revision(2, "a", "x", 3, 1, 9)), Demand.day(1)))
                .isInstanceOf(Outcome.Conflict.class);
    }

    @Test
    void anItemKnowsItsLatest64Additions() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(Demand.terms(), ClockType.EVENT, ledger, Limits.NONE);
        StockEntry one = new StockEntry(MILL, "x", 1);
        IntStream.rangeClosed(0, 64).forEach(i -> engine.adjustStock(one, "r" + i, Demand.day(0)));

        engine.adjustStock(one, "r1", Demand.day(0));
        assertThat(ledger.shelf(MILL, "x").units()).isEqualTo(65);
        engine.adjustStock(one, "r0", Demand.day(0));
        assertThat(ledger.shelf(MILL, "x").units()).isEqualTo(66);
    }
}
