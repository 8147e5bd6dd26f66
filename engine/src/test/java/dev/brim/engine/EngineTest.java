package dev.brim.engine;

import static dev.brim.engine.Demand.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.engine.book.MemoryLedger;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EngineTest {
    /** Five overdue units fill the item's cup and the joint cup in two days. */
    private static final TermsTable TERMS = TermsTable.of("8", "2", "1", "1");

    private final MemoryLedger ledger = new MemoryLedger();

    private static List<String> plan(Request... requests) {
        return brief(Plan.of(List.of(requests), TERMS).orders());
    }

    @Test
    void aCancelledRequestLeavesTheOrderAndDelaysIt() {
        assertThat(plan(request("a", "x", 5, 0, 0), request("b", "x", 3, 0, 0), revision(1, "b", "x", 0, 1, 0)))
                .containsExactly("day 2.0: a 5 MATURE");
    }

    @Test
    void aRevisionKeepsTheBacklogGatheredSoFar() {
        assertThat(plan(request("a", "x", 5, 0, 0), revision(1, "a", "x", 4, 1, 0)))
                .containsExactly("day 2.5: a 4 MATURE");
    }

    @Test
    void unitsAlreadyOrderedStayOrdered() {
        assertThat(plan(request("a", "x", 5, 0, 0), revision(1, "a", "x", 0, 3, 0), revision(2, "a", "x", 7, 10, 0)))
                .containsExactly("day 2.0: a 5 MATURE", "day 15.0: a 2 MATURE");
    }

    @Test
    void repeatsAndLowerRevisionsAreIgnored() {
        assertThat(plan(revision(1, "a", "x", 5, 0, 0), request("a", "x", 9, 1, 0), revision(1, "a", "x", 5, 9, 0)))
                .containsExactly("day 2.0: a 5 MATURE");
    }

    @Test
    void aCancellationThatOvertakesItsRequestStillHolds() {
        assertThat(plan(revision(1, "a", "x", 0, 0, 0), request("a", "x", 9, 1, 0)))
                .isEmpty();
    }

    @Test
    void contradictionsAreRefused() {
        Request first = request("a", "x", 5, 0, 0);

        assertThatThrownBy(() -> plan(first, request("a", "x", 6, 0, 0)))
                .hasMessageContaining("needs a higher revision");
        assertThatThrownBy(() -> plan(first, request("a", "x", 5, 0, 1)))
                .hasMessageContaining("needs a higher revision");
        assertThatThrownBy(() -> plan(first, revision(1, "a", "y", 5, 0, 0))).hasMessageContaining("item \"x\"");
        assertThatThrownBy(() -> plan(first, in(new BookId("shop", "mill"), revision(1, "a", "x", 5, 0, 0))))
                .hasMessageContaining("supplier");
    }

    @Test
    void anOrderAfterTheYear9999IsNotPlaced() {
        Plan plan = Plan.of(
                List.of(request("a", "x", 1, 0, 0)), TermsTable.of("1000000000000", "1000000000000", "1", "0.000001"));

        assertThat(plan).isEqualTo(new Plan(List.of(), 1, 1));
    }

    @Test
    void maturitiesBeyondALongStillSortExactly() {
        // The budget fits one of the two slow items. The second by name matures first, having twice the units.
        TermsTable terms = TermsTable.of("500000000000", "1000000000000", "1", "0.000001")
                .with(List.of(new TermsRow("", "", "urgent", Map.of(Term.BACKLOG_COST, "hard"), "test")));
        List<Request> requests =
                List.of(request("a", "a", 1, 0, 0), request("b", "b", 2, 0, 0), request("u", "urgent", 1, 0, 1));

        assertThat(brief(Plan.of(requests, terms).orders())).containsExactly("day 1.0: b 2 PREMATURE, u 1 MATURE");
    }

    @Test
    void theLargestCostsAndQuantitiesDoNotOverflow() {
        String most = "1000000000000";
        List<Request> requests = IntStream.range(0, 20)
                .mapToObj(i -> request("r" + i, "x", Request.MAX_QUANTITY, 0, 2_900_000))
                .toList();
        Plan plan = Plan.of(requests, TermsTable.of(most, most, most, most));

        assertThat(plan.orders())
                .singleElement()
                .extracting(Order::placedAtMillis)
                .isEqualTo(day(2_900_000) + 1);
        // 2e10 units, one millisecond late, at 1e12 a day.
        assertThat(plan.costs().backlog()).isEqualTo(new BigDecimal("231481481481481.481481"));
    }

    @Test
    void aLateRequestIsOrderedAlikeWhetherOrNotTheBookWokeBefore() {
        Engine engine = new Engine(TERMS, ClockType.EVENT, ledger, Limits.NONE);
        engine.accept(request("a", "x", 1, 0, 0), day(0));
        engine.wakeNext();
        engine.accept(request("b", "y", 20, 1, 1), day(1));
        while (engine.nextWakeMillis() != Times.NEVER) {
            engine.wakeNext();
        }

        assertThat(brief(ledger.orders)).containsExactly("day 1.5: a 1 PREMATURE, b 20 MATURE");
    }

    @Test
    void aRetailerBehindThePartitionsClockWakesAboutOncePerRequest() {
        Engine engine = new Engine(TermsTable.of("1000000000", "2", "1", "1"), ClockType.EVENT, ledger, Limits.NONE);
        int wakes = 0;
        for (int i = 0; i < 1_000; i++) {
            Request request = request("r" + i, "item" + i % 7, 1, i / 1e3, 5 + i / 1e2);
            engine.accept(request, request.arrivalMillis());
            for (; engine.nextWakeMillis() < day(100); wakes++) {
                engine.wakeNext();
            }
        }

        assertThat(wakes).isLessThan(2_000);
    }

    @Test
    void wakingABookAheadOfItsRequestsChangesNoOrder() {
        for (int seed = 0; seed < Seeds.of(100); seed++) {
            RandomCase demand = RandomCase.plain(seed, 1, 4, 40);
            MemoryLedger own = new MemoryLedger();
            Engine engine = new Engine(demand.terms(), ClockType.EVENT, own, Limits.NONE);
            for (int sent = 1; sent <= demand.requests().size(); sent++) {
                Request request = demand.requests().get(sent - 1);
                engine.accept(request, request.arrivalMillis());
                // Right up to the order that the book would place if nothing more came.
                long nextOrderMillis = Plan.of(demand.requests().subList(0, sent), demand.terms()).orders().stream()
                        .skip(own.orders.size())
                        .mapToLong(Order::placedAtMillis)
                        .min()
                        .orElse(0);
                while (engine.nextWakeMillis() < nextOrderMillis) {
                    engine.wakeNext();
                }
            }
            while (engine.nextWakeMillis() != Times.NEVER) {
                engine.wakeNext();
            }

            assertThat(own.orders).as("seed %d", seed).isEqualTo(demand.plan().orders());
        }
    }

    @Test
    void onTheWallClockAnOutageEndsInOneOrderDatedNow() {
        Engine engine = new Engine(TERMS, ClockType.WALL, ledger, Limits.NONE);
        engine.accept(request("a", "x", 5, 0, 0), day(0));
        engine.accept(request("b", "x", 5, 10, 10), day(30));
        engine.accept(request("c", "x", 5, 20, 20), day(30));
        engine.accept(revision(1, "a", "x", 0, 29, 0), day(30));
        engine.wakeNext(day(30), day(31));

        assertThat(brief(ledger.orders)).containsExactly("day 31.0: b 5 MATURE, c 5 MATURE");
        assertThat(engine.load().heapBytes()).isZero();
    }

    @Test
    void aFullBookRefusesNewRequestsButTakesRevisionsAndCancellations() {
        Engine engine = new Engine(TERMS, ClockType.EVENT, ledger, new Limits(1, () -> null));
        engine.accept(request("a", "x", 5, 0, 9), day(0));

        assertThat(engine.accept(request("b", "x", 5, 0, 9), day(0)))
                .isEqualTo(new Outcome.OverLimit("the book has 1 open requests; the limit is 1"));
        assertThat(engine.accept(revision(1, "a", "x", 9, 0, 9), day(0))).isEqualTo(Outcome.ACCEPTED);
        assertThat(engine.load().units()).isEqualTo(9);
        assertThat(engine.accept(revision(2, "a", "x", 0, 0, 9), day(0))).isEqualTo(Outcome.ACCEPTED);
        assertThat(engine.accept(request("b", "x", 5, 0, 9), day(0))).isEqualTo(Outcome.ACCEPTED);
    }
}
