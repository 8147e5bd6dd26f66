package dev.brim.backtest;

import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.engine.Demand;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Shop;
import dev.brim.engine.StockLeft;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Lateness and cost by delivery against the deadline, and the contenders that buy ahead. */
class FullCostTest {
    private static final List<Request> SALES =
            Shop.together(Shop.sales("bread", 120, day -> 40), Shop.sales("cake", 120, day -> 5));

    private static Report run(List<Request> requests, TermsTable terms) {
        return Backtest.run(requests, terms, Duration.ofSeconds(1), line -> {});
    }

    @Test
    void shortNoticeIsLateAndPaidForWhileTheOlderFieldsKeepTheirMeaning() throws IOException {
        List<Request> requests = List.of(request("a", "x", 1, 0, 1), request("b", "y", 29_999, 0, 4));
        JsonNode report =
                new ObjectMapper().readTree(ReportJson.render(run(requests, terms("backlog_cost=5", "lead_time=4d"))));

        assertThat(report.at("/policies/lot-for-lot").toString())
                .contains("\"total\":60.0,", "\"on_time_share\":1.0,", "\"worst_late_ms\":0,")
                .contains("\"full_cost\":75.0,", "\"short_notice_backlog\":15.0,")
                .contains("\"delivered_on_time_share\":0.9999,", "\"worst_delivery_late_ms\":" + 3 * Times.DAY_MILLIS);
        assertThat(report.get("read").toString()).isEqualTo("{\"rows\":2,\"units\":30000,\"items\":2,\"days\":1}");
        assertThat(report.at("/policies/fixed-period/parameter").asText()).isEqualTo("as lot-for-lot");
    }

    @Test
    void buyingAheadWinsOnSalesWithALeadTimeAndIsNoBoundOnTheOptimum() throws IOException {
        Report report = run(SALES, Shop.ahead("policy=cups"));
        Map<String, Tally> tallies = report.overall().tallies();

        assertThat(tallies.get("lookahead").deliveredOnTimeShare()).isZero();
        assertThat(tallies.get("min-max").fullCost())
                .isLessThan(tallies.get("lookahead").fullCost() / 3);
        assertThat(tallies.get(Backtest.STOCK_AHEAD).fullCost())
                .isLessThan(tallies.get("min-max").fullCost() * 1.05);
        assertThat(tallies.get(Backtest.STOCK_AHEAD).unitsLeftInStock()).isPositive();
        assertThat(report.overall().optimum().lower())
                .isGreaterThan(tallies.get(Backtest.STOCK_AHEAD).fullCost());
        assertThat(new ObjectMapper()
                        .readTree(ReportJson.render(report))
                        .at("/policies/min-max/ratio")
                        .isNull())
                .isTrue();
    }

    @Test
    void theFullCostOfStockAheadIsWhatItsPlanSays() {
        Plan plan = Plan.of(SALES, Shop.ahead());
        double whole = StockLeft.after(plan.movements(), SALES, Shop.ahead()).stream()
                .map(StockLeft::holding)
                .reduce(plan.costs().total(), BigDecimal::add)
                .doubleValue();

        assertThat(Tally.of(plan, SALES, Books.first(SALES, Shop.ahead())).fullCost())
                .isCloseTo(whole, within(1e-3));
    }

    @Test
    void minMaxKeepsTheLimitsOnCover() {
        BookDemand book = Books.first(SALES, Shop.ahead("max_cover=3d"));

        assertThat(RuleBook.run(book, new Rule.MinMax(Demand.START, 1, 20, 40, 28))
                        .unitsLeftInStock())
                .isBetween(100L, 160L);
    }

    @Test
    void minMaxFollowsItsRule() {
        List<Request> steady = IntStream.range(0, 7)
                .mapToObj(day -> request("r" + day, "x", 10, day, day))
                .toList();
        BookDemand book = Books.first(steady, terms("backlog_cost=3", "lead_time=1d"));
        Tally tally = RuleBook.run(book, new Rule.MinMax(Demand.START, 3, 2, 4, 14));

        // It fills up to 40 on days 0, 3 and 6. The first day's sale is a day late, and each delivery is held 30, 20
        // and 10.
        assertThat(List.of(tally.orders(), tally.unitsLeftInStock())).containsExactly(3, 40L);
        assertThat(tally.fullCost()).isCloseTo(3 * 50 + 30 + 60 + 50, within(1e-6));
    }

    @Test
    void unitsThatWereCancelledOnTheirWayAreLateForEveryContender() {
        Report report = run(
                List.of(
                        request("a", "x", 10, 0, 10),
                        Demand.revision(1, "a", "x", 0, 1, 10),
                        request("b", "x", 10, 2, 2)),
                terms("lead_time=10d", "stock=keep", "backlog_cost=hard"));

        assertThat(report.overall().tallies())
                .allSatisfy((name, tally) ->
                        assertThat(tally.deliveredOnTimeShare()).as(name).isZero());
    }
}
