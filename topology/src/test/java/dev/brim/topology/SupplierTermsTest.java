package dev.brim.topology;

import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.moves;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.ChangeStock;
import dev.brim.avro.OrderNow;
import dev.brim.avro.SetTerms;
import dev.brim.avro.StockMode;
import dev.brim.avro.StockRow;
import dev.brim.engine.ClockType;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.PolicyName;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.engine.Seeds;
import dev.brim.engine.Shop;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SupplierTermsTest {
    static SetTerms live(String... settings) {
        List<TermsRow> rows = terms(settings).rows();
        return TermsParts.of(rows.subList(1, rows.size())).get(0);
    }

    @ParameterizedTest
    @EnumSource
    void aRestartAtAnyPointChangesNoOrderAndNoMovement(PolicyName policy) {
        for (int seed = 0; seed < Seeds.of(24); seed++) {
            RandomCase supplied = RandomCase.rich(seed, 2, 24).supplied(seed).under(policy);
            RandomCase demand = seed % 2 == 0 ? supplied : supplied.limited(seed);
            try (Rig rig = Rig.onEventClock(demand.terms())) {
                rig.command("", new AdvanceTime(Instant.ofEpochMilli(Plan.startMillis(demand.requests()))));
                demand.stock()
                        .forEach(count -> rig.command(
                                count.book().retailer(),
                                Rig.stock(
                                        StockMode.COUNT,
                                        "c",
                                        count.book().supplier(),
                                        count.item(),
                                        count.quantity())));
                for (Request request : demand.requests()) {
                    rig.send(request);
                    rig.restart();
                }

                assertThat(rig.finish())
                        .as("seed %d", seed)
                        .isEqualTo(demand.plan().orders());
                assertThat(rig.movements())
                        .as("seed %d", seed)
                        .isEqualTo(demand.plan().movements());
                Order first = rig.orders().get(0);
                assertThat(rig.stored().order(first.book(), 0)).isEqualTo(first);
                rig.wallTo(day(5_031));
                assertThat(rig.state().get(BrimTopology.REQUESTS))
                        .as("drawn requests are forgotten too")
                        .isEmpty();
            }
        }
    }

    @Test
    void liveTermsApplyToOpenRequestsAndSurviveARestart() {
        try (Rig rig = Rig.onEventClock(terms())) {
            rig.send(request("a", "x", 7, 0, 5));
            rig.command("shop", live("pack_size=12", "order_times=Thu 00:00"));
            rig.restart();

            assertThat(brief(rig.finish())).containsExactly("day 3.0: a 7 MATURE,  5 SURPLUS");
        }
    }

    @Test
    void termsThatAllowNoOrderAreRefusedWhenSetAndAnItemWithoutAPriceWhenItComes() {
        try (Rig rig = Rig.onEventClock(terms())) {
            rig.send(request("a", "x", 7, 0, 5));
            rig.command("other", live("min_order_value=9"));
            rig.command("shop", live("min_order_value=9", "y.unit_price=1"));
            rig.command("shop", live("min_order_value=9", "x.unit_price=1"));
            rig.send(request("b", "y", 7, 0, 5));

            assertThat(rig.refusals())
                    .satisfiesExactly(
                            detail -> assertThat(detail).contains("none is set"),
                            detail -> assertThat(detail).contains("has open requests", "item \"x\" has no unit_price"),
                            detail -> assertThat(detail).contains("item \"y\" has no unit_price"));
            assertThat(brief(rig.finish())).containsExactly("day 5.0: a 7 MATURE,  2 SURPLUS");
        }
    }

    @Test
    void aStartWithTermsThatAllowAnOpenItemNoOrderStops() {
        try (Rig rig = Rig.onEventClock(terms())) {
            rig.send(request("a", "x", 7, 0, 5));

            assertThatThrownBy(() -> new Rig(
                            BrimTopology.withTerms(terms("min_order_value=9", "y.unit_price=1")), day(0), rig.state()))
                    .rootCause()
                    .hasMessageContaining("item \"x\" has no unit_price")
                    .hasMessageContaining("Nothing is lost");
        }
    }

    @Test
    void aRestartWithStockOffDrawsNoOldSurplus() {
        try (Rig rig = Rig.onEventClock(terms("pack_size=12"))) {
            rig.send(request("a", "x", 7, 0, 0), request("b", "x", 5, 1, 9));
            rig.restart(
                    BrimTopology.withTerms(terms("pack_size=12", "stock=off")).clock(ClockType.EVENT), day(5_000));

            assertThat(brief(rig.finish())).last().isEqualTo("day 9.0: b 5 MATURE,  7 SURPLUS");
        }
    }

    @Test
    void orderNowIgnoresTheOrderTimesAndKeepsTheRest() {
        try (Rig rig = Rig.onWallClock(terms(
                "order_times=Fri 00:00",
                "holidays=2026-01-05",
                "pack_size=6",
                "unit_price=1",
                "min_order_value=10",
                "y.max_early=1d"))) {
            rig.send(request("a", "x", 1, 0, 30), request("b", "y", 1, 0, 30));
            rig.command("shop", new OrderNow(null, null));
            assertThat(rig.refusals()).singleElement().asString().contains("holidays");
            rig.wallTo(day(1));
            rig.command("shop", new OrderNow(null, null));

            assertThat(brief(rig.orders())).containsExactly("day 1.0: a 1 ORDER_NOW,  11 SURPLUS");
        }
    }

    @Test
    void aBadChangeOfStockIsRefusedWhole() {
        try (Rig rig = Rig.onWallClock(terms())) {
            StockRow good = new StockRow("", "x", 1L);
            rig.command("", Rig.stock(StockMode.COUNT, "c", "", "x", 1));
            rig.command("shop", Rig.stock(StockMode.COUNT, "", "", "x", 1));
            rig.command("shop", Rig.stock(StockMode.UNKNOWN, "c", "", "x", 1));
            rig.command("shop", Rig.stock(StockMode.ADJUST, "c", "", "x", Long.MIN_VALUE));
            rig.command("shop", new ChangeStock("c", StockMode.COUNT, List.of(good, new StockRow("", "y", -1L))));
            rig.command("shop", new ChangeStock("c", StockMode.ADJUST, List.of(good, good)));

            assertThat(rig.refusals())
                    .zipSatisfy(
                            List.of(
                                    "needs a retailer",
                                    "id is empty",
                                    "neither COUNT",
                                    "beyond the limit",
                                    "below zero",
                                    "two rows"),
                            (detail, words) -> assertThat(detail).contains(words));
            assertThat(rig.movements()).isEmpty();
        }
    }

    @Test
    void aRepeatedChangeOfStockIsKnownAfterARestart() {
        try (Rig rig = Rig.onWallClock(terms())) {
            for (int i = 0; i < 2; i++) {
                rig.command("shop", Rig.stock(StockMode.COUNT, "monday", "", "x", 10));
                rig.command("shop", Rig.stock(StockMode.ADJUST, "waste", "", "x", -3));
                rig.restart();
            }

            assertThat(moves(rig.movements())).containsExactly("day 0.0: COUNT 10 = 10", "day 0.0: ADJUSTMENT -3 = 7");
        }
    }

    @Test
    void withoutAStockTopicOnlyWhatNeedsItIsRefused() {
        try (Rig rig = new Rig(
                BrimTopology.withTerms(terms("pack_size=12", "y.stock=off"))
                        .clock(ClockType.EVENT)
                        .withoutStock("topic s is missing"),
                day(99),
                Map.of())) {
            rig.send(request("a", "x", 7, 0, 1), request("b", "y", 7, 0, 1));
            rig.command("shop", Rig.stock(StockMode.COUNT, "c", "", "y", 1));
            rig.command("shop", live("y.stock=keep"));

            assertThat(rig.refusals()).hasSize(3).allMatch(detail -> detail.contains("topic s is missing"));
            assertThat(brief(rig.finish())).containsExactly("day 1.0: b 7 MATURE,  5 SURPLUS");
        }
    }

    @Test
    void whatTheBuyerCannotSeeIsCounted() {
        Monitor monitor = new Monitor();
        try (Rig rig = new Rig(
                BrimTopology.withTerms(terms("lead_time=10d"))
                        .clock(ClockType.EVENT)
                        .monitor(monitor),
                day(99),
                Map.of())) {
            rig.send(request("a", "x", 7, 0, 2), request("b", "x", 5, 1, 30), revision(1, "a", "x", 3, 2, 2));
            rig.finish();

            assertThat(List.of(
                            monitor.count(Monitor.Count.SHORT_NOTICE_UNITS),
                            monitor.count(Monitor.Count.CANCELLED_AFTER_ORDER_UNITS)))
                    .containsExactly(7L, 4L);
        }
    }

    @Test
    void cancelledUnitsOnTheirWayKeepTheirOrderOverARestart() {
        try (Rig rig = Rig.onEventClock(terms("lead_time=10d", "stock=keep", "backlog_cost=hard"))) {
            for (Request request : List.of(
                    request("a", "x", 10, 0, 10), revision(1, "a", "x", 0, 1, 10), request("b", "x", 10, 2, 2))) {
                rig.send(request);
                rig.restart();
            }
            Order only = rig.finish().get(0);

            assertThat(rig.movements())
                    .extracting(StockMovement::requestId, StockMovement::orderId)
                    .containsExactly(tuple("a", only.id()), tuple("b", only.id()));
        }
    }

    @Test
    void aSaleThatIsRaisedAndLoweredAgainIsForgottenOverARestart() {
        TermsTable terms = Shop.ahead();
        List<Request> requests = Shop.together(
                Shop.sales("x", 40, day -> 20),
                List.of(revision(1, "x-1", "x", 90, 9.5, 9.5), revision(2, "x-1", "x", 10, 12.5, 9.5)));
        try (Rig rig = Rig.onEventClock(terms)) {
            for (Request request : requests) {
                rig.send(request);
                if (request.revision() > 0) {
                    rig.restart();
                }
            }

            assertThat(rig.finish()).isEqualTo(Plan.of(requests, terms).orders());
        }
    }
}
