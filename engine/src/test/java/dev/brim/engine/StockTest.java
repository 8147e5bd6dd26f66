package dev.brim.engine;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.moves;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.book.MemoryLedger;
import dev.brim.engine.book.OpenBook;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StockTest {
    private final MemoryLedger ledger = new MemoryLedger();

    private static Plan plan(TermsTable terms, long opening, Request... requests) {
        return Plan.of(
                List.of(requests),
                terms,
                opening == 0 ? List.of() : List.of(new StockEntry(SHOP, "x", opening)),
                done -> {});
    }

    private Engine engine(TermsTable terms) {
        return new Engine(terms, ClockType.EVENT, ledger, Limits.NONE);
    }

    @Test
    void surplusServesLaterRequestsAndPaysHolding() {
        Request[] requests = {request("a", "x", 7, 0, 2), request("b", "x", 4, 5, 10), request("c", "x", 9, 15, 20)};
        Plan plan = plan(terms("pack_size=12"), 0, requests);

        assertThat(brief(plan.orders()))
                .containsExactly("day 2.0: a 7 MATURE,  5 SURPLUS", "day 20.0: c 8 MATURE,  4 SURPLUS");
        assertThat(moves(plan.movements()))
                .containsExactly(
                        "day 2.0: SURPLUS 5 = 5",
                        "day 10.0: DRAW -4 = 1 for b",
                        "day 20.0: DRAW -1 = 0 for c",
                        "day 20.0: SURPLUS 4 = 4");
        assertThat(plan.costs().holding()).isEqualByComparingTo("" + (4 * 8 + 18));
        assertThat(plan(terms("pack_size=12", "stock=off"), 0, requests))
                .matches(off -> off.orders().size() == 3 && off.movements().isEmpty());
    }

    @Test
    void whatIsLeftPaysHoldingUntilTheLastRequestIsDue() {
        List<Request> requests = List.of(request("a", "x", 7, 0, 2), request("b", "y", 1, 5, 12));
        TermsTable terms = terms("x.pack_size=12");
        assertThat(StockLeft.after(Plan.of(requests, terms).movements(), requests, terms))
                .containsExactly(new StockLeft(SHOP, "x", 5, new BigDecimal("50.000000")));
    }

    @Test
    void aMoreUrgentRequestTakesThePlaceOfACoveredOne() {
        Plan plan = plan(terms(), 15, request("far", "x", 15, 0, 90), request("urgent", "x", 10, 1, 2));

        assertThat(moves(plan.movements()))
                .containsExactly(
                        "day 0.0: COUNT 15 = 15", "day 2.0: DRAW -10 = 5 for urgent", "day 90.0: DRAW -5 = 0 for far");
        assertThat(brief(plan.orders())).containsExactly("day 90.0: far 10 MATURE");
    }

    @Test
    void soItDoesInThePacksSpareRoom() {
        Plan plan = plan(
                terms("pack_size=12"),
                0,
                request("a", "x", 7, 0, 0),
                request("far", "x", 5, 0, 90),
                request("urgent", "x", 5, 1, 2));

        assertThat(brief(plan.orders()))
                .containsExactly("day 0.0: a 7 MATURE,  5 SURPLUS", "day 90.0: far 5 MATURE,  7 SURPLUS");
    }

    @Test
    void unitsCancelledAfterTheirOrderAreKeptOnlyIfAsked() {
        Request[] requests = {
            request("a", "x", 10, 0, 1),
            revision(1, "a", "x", 0, 2, 1),
            request("b", "x", 8, 3, 4),
            revision(2, "a", "x", 3, 5, 6)
        };

        assertThat(brief(plan(terms(), 0, requests).orders()))
                .containsExactly("day 1.0: a 10 MATURE", "day 4.0: b 8 MATURE");
        assertThat(brief(plan(terms("stock=keep"), 0, requests).orders()))
                .containsExactly("day 1.0: a 10 MATURE", "day 6.0: a 1 MATURE");
    }

    @Test
    void unitsCancelledAfterTheirDrawAlwaysGoBack() {
        Engine engine = engine(terms());
        engine.countStock(new StockEntry(SHOP, "x", 4), "count", day(0));
        engine.accept(request("a", "x", 10, 0, 1), day(0));
        engine.accept(revision(1, "a", "x", 0, 2, 1), day(2));
        engine.accept(revision(2, "a", "x", 0, 3, 1), day(3));

        assertThat(moves(ledger.movements)).endsWith("day 1.0: DRAW -4 = 0 for a", "day 2.0: CANCELLATION 4 = 4 for a");
        assertThat(engine.load().cancelledAfterOrderUnits()).isEqualTo(6);
    }

    @Test
    void countsAndAdjustmentsAreSafeToRepeatAndStopAtZero() {
        Engine engine = engine(terms("backlog_cost=0.5"));
        engine.accept(request("a", "x", 4, 0, 0), day(0));
        for (int day = 1; day <= 2; day++) {
            engine.countStock(new StockEntry(SHOP, "x", 10), "count", day(day));
            engine.adjustStock(new StockEntry(SHOP, "x", 3), "returns", day(day));
        }
        engine.adjustStock(new StockEntry(SHOP, "x", -50), "waste", day(3));

        assertThat(moves(ledger.movements))
                .containsExactly(
                        "day 1.0: COUNT 10 = 10",
                        "day 1.0: ADJUSTMENT 3 = 13",
                        "day 1.0: DRAW -4 = 9 for a",
                        "day 3.0: ADJUSTMENT -9 = 0");
        assertThat(ledger.movements.get(2).backlog())
                .as("it waited a day for the stock")
                .isEqualByComparingTo("2");
        assertThat(List.of(ledger.orders.size(), engine.load().heapBytes())).containsExactly(0, 0L);
    }

    @Test
    void turningStockOffWritesOffTheSurplusAndKeepsWhatWasCounted() {
        Engine engine = engine(terms("pack_size=12"));
        engine.accept(request("a", "x", 7, 0, 0), day(0));
        engine.accept(request("b", "x", 3, 1, 9), day(1));
        engine.adjustStock(new StockEntry(SHOP, "x", 2), "returns", day(1));
        engine.setTerms("", terms("stock=off").rows(), day(2));
        engine.wakeNext();

        assertThat(moves(ledger.movements)).last().isEqualTo("day 2.0: WRITE_OFF -5 = 2");
    }

    @Test
    void aCountUnderStockOffIsNotWrittenOff() {
        Engine engine = engine(terms("pack_size=12"));
        engine.accept(request("a", "x", 7, 0, 0), day(0));
        engine.wakeNext();
        engine.setTerms("", terms("stock=off").rows(), day(1));
        engine.countStock(new StockEntry(SHOP, "x", 20), "count", day(1));
        engine.accept(request("b", "x", 20, 2, 2), day(2));
        engine.wakeNext();

        assertThat(moves(ledger.movements))
                .endsWith("day 1.0: WRITE_OFF -5 = 0", "day 1.0: COUNT 20 = 20", "day 2.0: DRAW -20 = 0 for b");
    }

    @Test
    void manySmallReturnsKeepAShelfSmall() {
        Engine engine = engine(terms());
        IntStream.range(0, 500).forEach(i -> engine.adjustStock(new StockEntry(SHOP, "x", 1), "r" + i, day(i)));

        assertThat(ledger.shelf(SHOP, "x"))
                .matches(shelf -> shelf.units() == 500
                        && shelf.batches().size() == 32
                        && shelf.lastAdjustments().size() == 64);
    }

    @Test
    void aViewOfTheBookKnowsItsStock() {
        BookView view = BookView.of(
                SHOP,
                terms("pack_size=6"),
                new BookState(0, 0, Costs.ZERO, OpenBook.NEW_PACE),
                List.of(),
                List.of(
                        new OpenRequest(0, "a", "x", 0, 10, day(0), day(2)),
                        new OpenRequest(1, "b", "y", 0, 3, day(0), day(1))),
                item -> 3,
                Map.of(),
                day(0));

        assertThat(brief(List.of(view.nextOrder()))).containsExactly("day 2.0: a 7 MATURE,  5 SURPLUS");
        assertThat(view.cups()).extracting(BookView.Cup::maturesMillis).containsExactly(day(2), Times.NEVER);
    }
}
