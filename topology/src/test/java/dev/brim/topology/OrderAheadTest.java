package dev.brim.topology;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Shop.ahead;
import static dev.brim.engine.Shop.sales;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.PastSaleRow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.StockMode;
import dev.brim.engine.ClockType;
import dev.brim.engine.Demand;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderAheadTest {
    private static final List<Request> LAST_MONTHS = sales("bread", 60, day -> 40).stream()
            .map(sale -> new Request(
                    SHOP,
                    sale.id(),
                    "bread",
                    sale.quantity(),
                    sale.arrivalMillis() - 60 * Times.DAY_MILLIS,
                    sale.deadlineMillis() - 60 * Times.DAY_MILLIS,
                    0))
            .toList();

    private static ReplenishmentControl history(List<Request> sales) {
        return ReplenishmentControl.newBuilder()
                .setHistory(sales.stream()
                        .map(sale -> new PastSaleRow(
                                "", sale.item(), sale.quantity(), Instant.ofEpochMilli(sale.arrivalMillis()), null))
                        .toList())
                .build();
    }

    private static void passTo(Rig rig, double day) {
        IntStream.range(0, 3).forEach(second -> rig.wallTo(day(day) + 1_000L * (second + 1)));
    }

    private static boolean hasForecast(Order order) {
        return order.lines().stream().anyMatch(line -> line.forecast() != null);
    }

    @Test
    void aRestartAtAnyPointChangesNoOrderAndNoMovement() {
        int forecasts = 0;
        for (int seed = 0; seed < 12; seed++) {
            RandomCase supplied = RandomCase.rich(seed, 1, 24).supplied(seed).ahead(seed);
            Plan plan = Plan.of(supplied.requests(), supplied.terms());
            try (Rig rig = Rig.onEventClock(supplied.terms())) {
                for (Request request : supplied.requests()) {
                    rig.send(request);
                    rig.restart();
                }

                assertThat(rig.finish()).as("seed %d", seed).isEqualTo(plan.orders());
                assertThat(rig.movements()).as("seed %d", seed).isEqualTo(plan.movements());
                for (int number = 0; number < plan.orders().size(); number++) {
                    assertThat(rig.stored().order(plan.orders().get(0).book(), number))
                            .isEqualTo(plan.orders().get(number));
                    forecasts += hasForecast(plan.orders().get(number)) ? 1 : 0;
                }
            }
        }
        assertThat(forecasts).isGreaterThan(10);
    }

    @Test
    void onTheWallClockHistoryOrdersNothingAndTheFirstSaleFillsTheShelf() {
        try (Rig rig = Rig.onWallClock(ahead())) {
            rig.command("shop", history(LAST_MONTHS));
            rig.restart();
            passTo(rig, 0.4);
            assertThat(rig.orders()).isEmpty();

            rig.send(request("a", "bread", 3, 0.4, 0.4));
            passTo(rig, 0.401);
            assertThat(rig.orders())
                    .singleElement()
                    .matches(order -> order.lines().get(0).quantity() > 350);
        }
    }

    @Test
    void aBookWithNothingOpenStillOrdersAfterARestart() {
        try (Rig rig = Rig.onWallClock(ahead())) {
            rig.command("shop", history(LAST_MONTHS));
            rig.command("shop", Rig.stock(StockMode.COUNT, "full", "", "bread", 400));
            rig.send(request("a", "bread", 40, 0, 0));
            passTo(rig, 0);
            rig.command("shop", Rig.stock(StockMode.COUNT, "spoilt", "", "bread", 0));
            assertThat(rig.orders()).isEmpty();
            assertThat(rig.state().get(BrimTopology.CUPS)).isEmpty();

            rig.restart();
            passTo(rig, 1);
            assertThat(rig.orders()).singleElement().matches(OrderAheadTest::hasForecast);
        }
    }

    @Test
    void turningItOffLiveEndsTheGuessing() {
        try (Rig rig = Rig.onWallClock(ahead())) {
            rig.command("shop", history(LAST_MONTHS));
            rig.send(request("a", "bread", 40, 0, 0));
            passTo(rig, 0);
            rig.command("shop", SupplierTermsTest.live("stock=keep"));
            rig.command("shop", Rig.stock(StockMode.COUNT, "spoilt", "", "bread", 0));
            passTo(rig, 1.5);

            assertThat(rig.orders()).hasSize(1);
            assertThat(rig.stored().state(SHOP).pace().outlook().nextMillis()).isEqualTo(Times.NEVER);
        }
    }

    @Test
    void badHistoryAndStockAheadWithoutLookaheadAreRefusedWhole() {
        try (Rig rig = Rig.onWallClock(Demand.terms())) {
            rig.command("shop", history(List.of(LAST_MONTHS.get(0), request("a", "bread", 1, 3, 3))));
            rig.command(
                    "shop",
                    ReplenishmentControl.newBuilder()
                            .setHistory(List.of(new PastSaleRow("", "bread", -1L, Instant.EPOCH, null)))
                            .build());
            rig.command("", history(LAST_MONTHS));
            rig.command("shop", SupplierTermsTest.live("stock=ahead"));

            assertThat(rig.refusals())
                    .satisfiesExactly(
                            detail -> assertThat(detail).contains("in the future"),
                            detail -> assertThat(detail).contains("quantity -1"),
                            detail -> assertThat(detail).contains("need a retailer"),
                            detail -> assertThat(detail).contains("needs the policy lookahead"));
            assertThat(rig.state().get(BrimTopology.ORDERS)).isEmpty();
        }
    }

    /** The fixture is never regenerated. It has two months of history, and one sale that was ordered for. */
    @Test
    void whatThisReleaseStoresOpensWhole() throws IOException {
        try (Rig rig = new Rig(
                BrimTopology.withTerms(ahead()).clock(ClockType.EVENT),
                day(5_001),
                Preloaded.fixture("format-2/ahead.txt"))) {
            assertThat(rig.stored().order(SHOP, 0).lines().get(0).forecast().units())
                    .isBetween(350L, 600L);
            assertThat(rig.stored().state(SHOP).pace().outlook().nextMillis()).isEqualTo(day(1));
            rig.command("shop", Rig.stock(StockMode.COUNT, "spoilt", "", "bread", 0));

            assertThat(rig.finish())
                    .singleElement()
                    .matches(order -> order.lines().get(0).quantity() > 300);
        }
    }
}
