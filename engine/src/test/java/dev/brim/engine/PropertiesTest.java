package dev.brim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.support.Exact;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PropertiesTest {
    @ParameterizedTest
    @EnumSource(names = {"CUPS", "SINGLE_ITEM"})
    void equalsTheUnitByUnitReference(PolicyName policy) {
        for (int seed = 0; seed < Seeds.of(150); seed++) {
            for (RandomCase demand : List.of(RandomCase.plain(seed, 1, 6, 20), RandomCase.rich(seed, 2, 30))) {
                assertThat(Demand.rows(demand.under(policy).plan().orders()))
                        .as("seed %d", seed)
                        .isEqualTo(Reference.rows(demand.under(policy)));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void ordersEachUnitOnceAndNeverBeforeItArrives(PolicyName policy) {
        for (int seed = 0; seed < Seeds.of(100); seed++) {
            RandomCase demand = RandomCase.plain(seed, 3, 6, 150).under(policy);
            Map<String, Request> requests = demand.requests().stream().collect(Collectors.toMap(Request::id, r -> r));
            Map<String, Long> ordered = new HashMap<>();
            List<Order> orders = demand.plan().orders();
            for (Order order : orders) {
                for (Order.Line line : order.lines()) {
                    for (Order.Allocation part : line.allocations()) {
                        assertThat(order.placedAtMillis())
                                .isGreaterThanOrEqualTo(
                                        requests.get(part.requestId()).arrivalMillis());
                        ordered.merge(part.requestId(), part.quantity(), Long::sum);
                    }
                }
            }
            assertThat(ordered)
                    .as("seed %d", seed)
                    .isEqualTo(demand.requests().stream().collect(Collectors.toMap(Request::id, Request::quantity)));
            assertThat(orders.stream().map(Order::id)).doesNotHaveDuplicates();
        }
    }

    @ParameterizedTest
    @EnumSource
    void neverMissesAHardDeadlineOrMaxLate(PolicyName policy) {
        for (int seed = 0; seed < Seeds.of(100); seed++) {
            RandomCase rich = RandomCase.rich(seed, 2, 120).under(policy);
            List<Request> unrevised = rich.requests().stream()
                    .filter(request -> request.revision() == 0)
                    .toList();
            for (Order order : Plan.of(unrevised, rich.terms()).orders()) {
                for (Order.Line line : order.lines()) {
                    long limit = rich.terms().resolve(order.book(), line.item()).maxLateMillis();
                    assertThat(line.allocations())
                            .as("seed %d", seed)
                            .allMatch(part -> order.placedAtMillis() - part.dueMillis() <= limit);
                }
            }
        }
    }

    @Test
    void aCupsOrderCostsAtMostThreeTimesItsMatureItemsPlusNineJointCosts() {
        for (int seed = 0; seed < Seeds.of(200); seed++) {
            RandomCase demand = RandomCase.plain(seed, 1, 6, 100);
            for (Order order : demand.plan().orders()) {
                Terms book = demand.terms().resolve(order.book(), "");
                double bound = 9 * book.jointCost().doubleValue() + 1e-5;
                for (Order.Line line : order.lines()) {
                    if (line.allocations().get(0).reason() == Reason.MATURE) {
                        bound += 3
                                * demand.terms()
                                        .resolve(order.book(), line.item())
                                        .itemCost()
                                        .doubleValue();
                    }
                    bound += book.backlog().estimate(1) * line.quantity();
                }
                assertThat(order.costs().total().doubleValue())
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(bound);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"CUPS, 4, 1, 30", "CUPS, 4, hard, 30", "SINGLE_ITEM, 1, 1, 3", "SINGLE_ITEM, 1, hard, 2"})
    void staysWithinTheProvenRatio(PolicyName policy, int items, String backlog, double ratio) {
        for (int seed = 0; seed < Seeds.of(150); seed++) {
            RandomCase demand = RandomCase.plain(seed, 1, items, 6).under(policy);
            TermsTable terms = demand.terms().with(Term.BACKLOG_COST, backlog);
            double optimum = BruteForce.optimum(demand.requests(), terms);

            assertThat(Plan.of(demand.requests(), terms).costs().total().doubleValue())
                    .as("seed %d", seed)
                    .isBetween(optimum - 1e-4, ratio * optimum + 1e-4);
        }
    }

    @Test
    void thePapersTightExampleComesCloseToThree() {
        ConformanceCase tight = ConformanceCase.all().stream()
                .filter(c -> c.demandFile().startsWith("tight-three"))
                .findFirst()
                .orElseThrow();
        // Each request is worth an order of its own, at 10 and with no holding or backlog.
        double optimum = 10.0 * tight.requests().size();

        assertThat(Plan.of(tight.requests(), tight.terms()).costs().total().doubleValue() / optimum)
                .isEqualTo(2.98);
        assertThat(BruteForce.optimum(tight.requests().subList(0, 8), tight.terms()))
                .isEqualTo(80);
    }

    @Test
    void exactArithmeticAgreesWithBigInteger() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            long a = random.nextLong() >> random.nextInt(64);
            long b = random.nextLong() >> random.nextInt(64);
            long c = random.nextLong() >> random.nextInt(3);
            BigInteger product = BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));

            assertThat(Exact.of(a).times(b).plus(Exact.of(c)).toBigInteger())
                    .isEqualTo(product.add(BigInteger.valueOf(c)));
            assertThat(Exact.of(a).times(b).minus(Exact.of(c)).toBigInteger())
                    .isEqualTo(product.subtract(BigInteger.valueOf(c)));
        }
    }
}
