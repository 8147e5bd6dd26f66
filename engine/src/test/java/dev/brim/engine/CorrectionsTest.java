package dev.brim.engine;

import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.in;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.book.MemoryLedger;
import java.util.List;
import org.junit.jupiter.api.Test;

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
        assertThat(ledger.sales(Demand.SHOP)).isEmpty();
        assertThat(ledger.history(Demand.SHOP)).isEmpty();
    }
}
