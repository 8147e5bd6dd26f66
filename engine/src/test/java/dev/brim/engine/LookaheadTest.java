package dev.brim.engine;

import static dev.brim.engine.Demand.*;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LookaheadTest {
    private static TermsTable terms(String joint, String item, String holding, String backlog) {
        return TermsTable.of(joint, item, holding, backlog).withPolicyForAll(PolicyName.LOOKAHEAD);
    }

    @Test
    void aLoneRequestIsOrderedWhenItIsDue() {
        Plan plan = Plan.of(List.of(request("a", "x", 5, 0, 30)), terms("8", "2", "1", "1"));

        assertThat(brief(plan.orders())).containsExactly("day 30.0: a 5 LOOKAHEAD");
        assertThat(plan.costs().total()).isEqualByComparingTo("10");
    }

    @Test
    void aNewBookWatchesBrieflyBeforeItsFirstOrder() {
        // Ordering the first request at once would cost a second order for the one that follows.
        Plan plan = Plan.of(
                List.of(request("a", "x", 1, 0, 0), request("b", "x", 1, 0.1, 0.1)), terms("100", "0", "1", "1"));

        assertThat(plan.orders()).hasSize(1);
    }

    @Test
    void aSmallRequestWaitsForALargeOneThatIsKnownToFollow() {
        // Together on day 12: 40 + 2 + 2 of backlog. On day 10 the holding would be 60; apart, the orders cost 82.
        Plan plan =
                Plan.of(List.of(request("a", "x", 1, 0, 10), request("b", "y", 30, 0, 12)), terms("40", "1", "1", "1"));

        assertThat(brief(plan.orders())).containsExactly("day 12.0: a 1 LOOKAHEAD, b 30 LOOKAHEAD");
    }

    @Test
    void theFullJointCupIsTheBackstop() {
        for (int seed = 0; seed < Seeds.of(40); seed++) {
            RandomCase demand = RandomCase.plain(seed, 1, 6, 150).under(PolicyName.LOOKAHEAD);
            for (Order order : demand.plan().orders()) {
                Terms book = demand.terms().resolve(order.book(), "");
                double spilled = 0;
                for (Order.Line line : order.lines()) {
                    double justBefore = line.allocations().stream()
                            .mapToDouble(part -> part.quantity()
                                    * book.backlog().estimate((double)
                                            Math.max(0, order.placedAtMillis() - 1 - part.dueMillis())))
                            .sum();
                    spilled += Math.max(
                            0,
                            justBefore
                                    - demand.terms()
                                            .resolve(order.book(), line.item())
                                            .itemCost()
                                            .doubleValue());
                }
                assertThat(spilled)
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(book.jointCost().doubleValue() + 1e-9);
            }
        }
    }

    @Test
    void cuttingOffTheFutureLeavesEarlierOrdersUnchanged() {
        for (int seed = 0; seed < Seeds.of(30); seed++) {
            RandomCase demand = RandomCase.rich(seed, 2, 200).under(PolicyName.LOOKAHEAD);
            int kept = new Random(seed).nextInt(20, demand.requests().size());
            long cutMillis = demand.requests().get(kept).arrivalMillis();
            Function<Plan, List<Order>> earlier = plan -> plan.orders().stream()
                    .filter(order -> order.placedAtMillis() < cutMillis)
                    .toList();

            assertThat(earlier.apply(Plan.of(demand.requests().subList(0, kept), demand.terms())))
                    .as("seed %d", seed)
                    .isEqualTo(earlier.apply(demand.plan()));
        }
    }

    @Test
    void theSameDemandAThousandTimesFasterCostsTheSame() {
        List<Request> days = Family.SUDDEN_RISE.requests(3, null);
        List<Request> minutes = days.stream()
                .map(r -> new Request(
                        r.book(),
                        r.id(),
                        r.item(),
                        r.quantity(),
                        START + (r.arrivalMillis() - START) / 1000,
                        START + (r.deadlineMillis() - START) / 1000,
                        0))
                .toList();

        assertThat(Plan.of(minutes, terms("100", "10", "1000", "4000"))
                                .costs()
                                .total()
                                .doubleValue()
                        / Plan.of(days, terms("100", "10", "1", "4"))
                                .costs()
                                .total()
                                .doubleValue())
                .isBetween(0.93, 1.07);
    }

    @Test
    void aBookWithMoreItemsThanAReviewSeesIsStillOrderedWholeAndCheaply() {
        Random random = new Random(5);
        List<Request> requests = IntStream.range(0, 12_000)
                .mapToObj(i -> request(
                        "r" + i,
                        "item" + random.nextInt(3_000),
                        1 + random.nextInt(5),
                        i / 200.0,
                        i / 200.0 + 10 * random.nextDouble()))
                .toList();
        Plan plan = Plan.of(requests, terms("300", "5", "0.2", "1"));

        assertThat(plan.openRequests()).isZero();
        assertThat(plan.costs().total())
                .isLessThan(Plan.of(requests, TermsTable.of("300", "5", "0.2", "1"))
                        .costs()
                        .total());
    }

    @Test
    void aRareSuppliersRequestsNeverWaitForTheBackstop() {
        // Five requests a month apart, and then no more. The last waits (110 - 30) / (1 + 7/5) days, and not 110.
        List<Request> requests = IntStream.range(0, 5)
                .mapToObj(i -> request("r" + i, "item" + i, 10, 30 * i, 30 * i))
                .toList();

        assertThat(Plan.of(requests, terms("100", "10", "0.01", "0.1")).orders())
                .last()
                .matches(order -> order.placedAtMillis() < Demand.day(154));
    }

    @Test
    void aYoungBookLeavesNoSmallItemBehindForAnOrderThatMayNeverCome() {
        List<Request> requests = IntStream.range(0, 8)
                .mapToObj(i -> request("r" + i, "item" + i % 2, i % 2 == 0 ? 500 : 1, i / 2 * 10, i / 2 * 10))
                .toList();

        assertThat(Plan.of(requests, terms("100", "10", "0.01", "0.1")).orders())
                .hasSize(4)
                .allMatch(order -> order.lines().size() == 2);
    }

    @Test
    void aCrowdOfItemsWithNoNoticeCostsLessThanUnderCups() {
        Random random = new Random(7);
        List<Request> requests = IntStream.range(0, 40_000)
                .mapToObj(i -> request(
                        "r" + i,
                        "item" + (int) (2_000 * Math.pow(random.nextDouble(), 2)),
                        (long) Math.exp(4 * random.nextDouble()),
                        Math.floorDiv(i, 400),
                        Math.floorDiv(i, 400)))
                .toList();

        assertThat(Plan.of(requests, terms("3000", "20", "0.01", "0.2"))
                        .costs()
                        .total()
                        .doubleValue())
                .isLessThan(0.97
                        * Plan.of(requests, TermsTable.of("3000", "20", "0.01", "0.2"))
                                .costs()
                                .total()
                                .doubleValue());
    }

    @Test
    void theQuietsBetweenBurstsDoNotMakeABookImpatientWithinOne() {
        assertThat(Family.BURSTS.ratio(111)).isLessThan(1.5);
    }

    /** {@code -Dseeds=1000} searches harder, and prints the worst that it finds. */
    @ParameterizedTest
    @EnumSource
    void staysWithinOneAndAHalfTimesTheCostOfCups(Family family) {
        double worst = IntStream.range(0, Integer.getInteger("seeds", Seeds.of(30)))
                .parallel()
                .mapToDouble(family::ratio)
                .max()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "%s: worst %.3f%n", family, worst);

        assertThat(worst).isLessThanOrEqualTo(1.5);
    }
}
