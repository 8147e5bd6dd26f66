package dev.brim.backtest;

import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brim.engine.Costs;
import dev.brim.engine.Demand;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import dev.brim.engine.Request;
import dev.brim.engine.Shop;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsTable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What really happened, beside the contenders; and the verdict. */
class ActualTest {
    private static final List<Request> DEMAND = List.of(
            request("a", "x", 5, 0, 2),
            request("b", "y", 7, 1, 3),
            request("c", "x", 4, 10, 12),
            revision(1, "c", "x", 9, 11, 12),
            request("d", "x", 20, 20, 30));

    private static Report report(ServedDemand demand, TermsTable terms) {
        return Backtest.run(demand.history(), demand.actual(), terms, Duration.ofSeconds(20), line -> {});
    }

    private static double cost(Report report, String name) {
        return report.overall().tallies().get(name).fullCost();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pack_size=1", "pack_size=12", "lead_time=4d"})
    void aServiceThatWasLeftAloneSpentWhatItsPolicyDoes(String setting) {
        TermsTable terms = Demand.terms("backlog_cost=3", setting);
        Plan plan = Plan.of(DEMAND, terms, List.of(new StockEntry(Demand.SHOP, "y", 2)), done -> {});
        ServedDemand demand = new ServedDemand(DEMAND, plan.orders(), plan.movements());
        Report report = report(demand, terms);

        assertThat(cost(report, Backtest.ACTUAL)).isPositive().isCloseTo(cost(report, "cups"), within(1e-6));
        assertThat(List.of(demand.openUnits(), demand.unknownUnits(), demand.lostUnits()))
                .containsOnly(0L);
        assertThat(Verdict.of(report).sentences().get(0)).startsWith("Brim spent ");
    }

    @Test
    void whatIsOpenOrGoneFromTheTopicIsInNoRow() {
        TermsTable terms = Demand.terms();
        List<Order> orders = Plan.of(DEMAND, terms).orders();
        ServedDemand demand = new ServedDemand(
                DEMAND.subList(2, 5),
                orders.stream()
                        .filter(order -> order.placedAtMillis() < day(20))
                        .toList(),
                List.of());
        Report report = report(demand, terms);

        assertThat(List.of(
                        demand.openUnits(),
                        demand.unknownUnits(),
                        report.extent().units()))
                .containsExactly(20L, 12L, 9L);
        assertThat(List.of(cost(report, Backtest.ACTUAL), cost(report, "lot-for-lot")))
                .containsOnly(50.0);
    }

    @Test
    void aForecastThatNothingBoreOutIsCountedAndAReplacementIsNot() {
        TermsTable terms = Demand.terms();
        Order.Line guess = new Order.Line("jam", List.of(new Order.Allocation("", 50, day(2), Reason.FORECAST)));
        List<Request> requests = List.of(DEMAND.get(0), request(Request.REOPENED + "a", "x", 5, 5, 2));
        List<Order> orders = new ArrayList<>(Plan.of(requests, terms).orders());
        orders.add(new Order("guess", Demand.SHOP, day(2), PolicyName.LOOKAHEAD, List.of(guess), Costs.ZERO));
        ServedDemand demand = new ServedDemand(
                requests,
                orders,
                List.of(new StockMovement(
                        Demand.SHOP,
                        "jam",
                        0,
                        day(2),
                        StockMovement.Kind.FORECAST,
                        50,
                        50,
                        BigDecimal.ZERO,
                        BigDecimal.ZERO,
                        "guess",
                        "")));
        Report report = report(demand, terms);

        assertThat(List.of(
                        demand.reopenedUnits(),
                        demand.unknownUnits(),
                        report.extent().units(),
                        report.overall().tallies().get(Backtest.ACTUAL).unitsLeftInStock()))
                .containsExactly(5L, 0L, 5L, 50L);
        assertThat(List.of(cost(report, Backtest.ACTUAL), cost(report, "lot-for-lot")))
                .containsExactly(100.0, 50.0);
    }

    @Test
    void theOrdersArePricedByTheReportsTerms() {
        Plan plan = Plan.of(DEMAND.subList(0, 1), Demand.terms());

        // With a day's lead time, the order of day 2 was a day late for 5 units.
        assertThat(cost(
                        report(
                                new ServedDemand(DEMAND.subList(0, 1), plan.orders(), List.of()),
                                Demand.terms("joint_cost=100", "backlog_cost=3", "lead_time=1d")),
                        Backtest.ACTUAL))
                .isEqualTo(100 + 10 + 15);
    }

    @Test
    void aLossSaysSoAndNamesTheOrdersThatWereAskedFor() {
        Order.Line early = new Order.Line("x", List.of(new Order.Allocation("d", 20, day(30), Reason.ORDER_NOW)));
        Verdict verdict = Verdict.of(report(
                new ServedDemand(
                        DEMAND.subList(4, 5),
                        List.of(new Order("asked", Demand.SHOP, day(20), PolicyName.CUPS, List.of(early), Costs.ZERO)),
                        List.of()),
                Demand.terms()));
        assertThat(verdict.isLoss()).isTrue();
        assertThat(verdict.sentences().get(1)).contains("1 was asked for with order-now");
    }

    @Test
    void theVerdictNamesTheSettingsAndTheSaving() {
        Report report = Backtest.run(DEMAND, Demand.terms("backlog_cost=3"), Duration.ofSeconds(20), line -> {});
        Verdict verdict = Verdict.of(report);

        assertThat(verdict.brim().settings()).isEqualTo("--policy lookahead");
        assertThat(verdict.saving(verdict.brim()))
                .isEqualTo(Stream.of("lot-for-lot", "window", "fixed-period", "part-period", "min-max")
                                .mapToDouble(name -> cost(report, name))
                                .min()
                                .orElseThrow()
                        - cost(report, "lookahead"));
    }

    @Test
    void missingEveryHardDeadlineIsNoWayToWin() {
        Verdict verdict = Verdict.of(Backtest.run(
                Shop.sales("x", 60, day -> 20), Demand.terms("lead_time=2d"), Duration.ofSeconds(1), line -> {}));

        assertThat(List.of(verdict.brim().name(), verdict.erp().name()))
                .containsExactly(Backtest.STOCK_AHEAD, "min-max");
    }
}
