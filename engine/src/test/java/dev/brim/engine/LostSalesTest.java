package dev.brim.engine;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.StockMovement.Kind.DRAW;
import static dev.brim.engine.StockMovement.Kind.EXPIRY;
import static dev.brim.engine.StockMovement.Kind.FOUND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.shop.Counter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LostSalesTest {
    private static Aisle milk() {
        return new Aisle().sells("milk", -90, 60, day -> 20);
    }

    @Test
    void whatTheShelfCannotMeetIsNeverOrderedButARequestWithNoticeWaits() {
        Aisle aisle = new Aisle();
        aisle.stock.add(new StockEntry(SHOP, "x", 3));
        aisle.wanted.addAll(List.of(request("walk-in", "x", 5, 0, 0), request("booked", "x", 7, 0, 9)));
        Plan plan = aisle.plan("stock=keep");

        assertThat(Demand.moves(plan.movements()))
                .containsExactly("day 0.0: COUNT 3 = 3", "day 0.0: DRAW -3 = 0 for walk-in");
        assertThat(Shop.bought(plan.orders())).isEqualTo(7);
    }

    @Test
    void aSaleFromAShelfThatWasBelievedEmptyIsFoundAndNotOrdered() {
        Counter counter = new Counter(SHOP, Aisle.terms("stock=keep"));
        counter.add(new StockEntry(SHOP, "x", 2), "two");
        counter.request(request("a", "x", 5, 1, 1));
        counter.runTo(day(30));

        assertThat(counter.ledger.movements.stream()
                        .filter(moved -> moved.kind() == FOUND)
                        .map(StockMovement::units))
                .containsExactly(3L);
        assertThat(counter.ledger.shelf(SHOP, "x").units()).isZero();
        assertThat(counter.ledger.orders).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 5, 7, 14})
    void howLongTheShelfWasEmptyDoesNotChangeTheOrder(int days) {
        Aisle aisle = milk().wasEmpty("milk", -days, 0);
        aisle.stock.clear();

        assertThat(aisle.plan().orders().get(0).lines().get(0).quantity()).isBetween(22L, 45L);
    }

    /** The tea sells on, so that those days do not pass for a closure of the shop. */
    @Test
    void weeksWithAnEmptyShelfWhileTheSupplierIsClosedAreNoFallInDemand() {
        Aisle aisle = milk().sells("tea", -90, 60, day -> 5);
        aisle.stock.set(1, new StockEntry(SHOP, "tea", 1_000));
        Plan plan = aisle.plan("max_cover=4d", "holidays=" + Aisle.date(10) + ".." + Aisle.date(30));

        assertThat(aisle.soldShare(plan, 18, 30)).as("only the tea").isLessThan(0.3);
        assertThat(Shop.forecast(plan.orders(), "milk", 31, 33))
                .as("two days' sales, and some for safety")
                .isBetween(40L, 80L);
    }

    @Test
    void aShelfThatKeepsSellingOutIsStockedHigherUntilItDoesNot() {
        Aisle aisle = new Aisle().sells("milk", -90, 60, day -> day < 5 ? 10 : 40);

        assertThat(aisle.soldShare(aisle.plan(), 30, 60)).isGreaterThan(0.95);
    }

    @Test
    void aKnownPromotionIsServedAndLeavesLittleBehind() {
        Aisle aisle = new Aisle()
                .sells("milk", -90, 60, day -> day >= 20 && day < 27 ? 80 : 20)
                .event("offer", "milk", 20, 26, 4.0);
        Plan plan = aisle.plan();

        assertThat(aisle.soldShare(plan, 20, 27)).isGreaterThan(0.95);
        assertThat(Shop.mostStock(plan, "milk", 28))
                .as("with what is on its way")
                .isLessThan(160);
    }

    @Test
    void aDelistedItemRunsDownAndIsNotBoughtAgain() {
        Aisle aisle = new Aisle()
                .sells("milk", -90, 60, day -> day < 30 ? 20 : 0)
                .sells("tea", -90, 60, day -> 5)
                .event("delisted", "milk", 30, null, 0.0);
        Plan plan = aisle.plan("joint_cost=20");

        assertThat(aisle.soldShare(plan, 3, 30)).isGreaterThan(0.9);
        assertThat(Shop.mostStock(plan, "milk", 29)).isLessThan(25);
        assertThat(Shop.forecast(plan.orders(), "milk", 28, 999)).isZero();
    }

    @Test
    void threeDaysOfLifeWasteLittle() {
        Aisle aisle = milk();
        Plan plan = aisle.plan("shelf_life=3d", "joint_cost=5");

        assertThat(aisle.soldShare(plan, 3, 60)).isGreaterThan(0.9);
        assertThat(Aisle.moved(plan, EXPIRY, 3, 60)).isLessThan(Aisle.moved(plan, DRAW, 3, 60) / 15);
    }

    @Test
    void whenTheTillFallsSilentNoOrderCostsMoreThanItsUnitsCouldEarn() {
        Aisle aisle = milk().event("closed", "", 120, 121, 0.0).event("delisted", "", 170, null, 0.0);

        assertThat(aisle.plan("shelf_life=5d", "joint_cost=10", "lost_sale_cost=0.4")
                        .orders())
                .isNotEmpty()
                .allMatch(order -> 0.4 * Shop.bought(List.of(order)) > 10);
    }

    @Test
    void aBookWithHistoryAndStockOrdersBeforeItsFirstSale() {
        Aisle aisle = new Aisle().sells("milk", -90, 0, day -> 20);
        aisle.wanted.add(request("late", "milk", 1, 9, 9));

        assertThat(aisle.plan().orders().get(0).placedAtMillis()).isLessThan(day(3));
    }

    @Test
    void salesTwiceADayBringNoTinyOrderAfterAFullOne() {
        Aisle aisle = new Aisle().sells("milk", -90, 200, day -> 30);
        Shop.sales("evening", 200, day -> 30)
                .forEach(sale -> aisle.wanted.add(new Request(
                        SHOP,
                        sale.id(),
                        "milk",
                        sale.quantity(),
                        sale.arrivalMillis() + 61_200_000,
                        sale.arrivalMillis() + 61_200_000,
                        0)));
        for (String lostSale : List.of("2", "none")) {
            List<Long> sizes =
                    aisle.plan("joint_cost=30", "order_times=any", "lost_sale_cost=" + lostSale).orders().stream()
                            .filter(order -> order.placedAtMillis() > day(30) && order.placedAtMillis() < day(199))
                            .map(order -> Shop.bought(List.of(order)))
                            .sorted()
                            .toList();

            assertThat(sizes.get(0)).isGreaterThan(sizes.get(sizes.size() / 2) / 2);
        }
    }

    @Test
    void neitherLostNorFutureDemandChangesAnOrder() {
        int raised = 0;
        for (int seed = 0; seed < Seeds.of(120); seed++) {
            List<String> settings = new ArrayList<>();
            Aisle aisle = Aisle.random(seed, seed % 20 == 0 ? 30 : 3, settings);
            TermsTable terms = Aisle.terms(settings.toArray(String[]::new));
            DemandHistory history = aisle.history();
            List<Order> orders = Plan.of(history, terms, done -> {}).orders();
            Map<String, Long> sold = Plan.asSold(history, terms).requests().stream()
                    .collect(Collectors.toMap(Request::id, Request::quantity));
            List<Request> more = history.requests().stream()
                    .map(own -> times(own, sold.getOrDefault(own.id(), 0L) < own.quantity() ? 9 : 1))
                    .toList();
            List<Request> later = history.requests().stream()
                    .map(own -> times(own, own.arrivalMillis() >= day(15) ? 3 : 1))
                    .toList();
            raised += more.equals(history.requests()) ? 0 : 1;

            assertThat(Plan.of(history.with(more), terms, done -> {}).orders())
                    .as("seed %d", seed)
                    .isEqualTo(orders);
            assertThat(before(Plan.of(history.with(later), terms, done -> {}).orders(), 15))
                    .as("seed %d", seed)
                    .isEqualTo(before(orders, 15));
        }
        assertThat(raised).isGreaterThan(10);
    }

    private static List<Order> before(List<Order> orders, int day) {
        return orders.stream()
                .filter(order -> order.placedAtMillis() < day(day))
                .toList();
    }

    private static Request times(Request own, long factor) {
        return new Request(
                own.book(),
                own.id(),
                own.item(),
                own.quantity() * factor,
                own.arrivalMillis(),
                own.deadlineMillis(),
                0);
    }

    /** The least costs are from Zipkin, "Old and new methods for lost-sales inventory systems", 2008. */
    @ParameterizedTest
    @CsvSource({
        "4, 1, 4.04",
        "4, 2, 4.40",
        "4, 3, 4.60",
        "4, 4, 4.73",
        "39, 1, 7.84",
        "39, 2, 9.11",
        "39, 3, 10.04",
        "39, 4, 10.79"
    })
    void poissonDemandCostsLittleMoreThanTheOptimum(int lostSale, int lead, double optimum) {
        int shops = Seeds.of(24);
        int days = 1_000;
        double cost = 0;
        for (int shop = 0; shop < shops; shop++) {
            Aisle aisle = new Aisle().sells("item" + shop, -500, days + 10, day -> 5);
            long[] change = new long[days + 100];
            change[0] = aisle.stock.get(0).quantity();
            aisle
                    .plan("holding_cost=1", "lost_sale_cost=" + lostSale, "lead_time=" + (lead + 1) + "d")
                    .orders()
                    .stream()
                    .filter(order -> order.placedAtMillis() < day(days + 10))
                    .forEach(order -> change[dayOf(order.placedAtMillis()) + lead + 1] += Shop.bought(List.of(order)));
            long[] wanted = new long[days + 10];
            aisle.wanted.forEach(sale -> wanted[dayOf(sale.arrivalMillis())] = sale.quantity());
            long shelf = 0;
            for (int day = 0; day < days + 10; day++) {
                shelf += change[day];
                cost += day < 10 ? 0 : expectedCost(shelf, lostSale);
                shelf = Math.max(0, shelf - wanted[day]);
            }
        }
        double ratio = cost / shops / days / optimum;
        System.out.printf(Locale.ROOT, "Zipkin, lost sale %d, lead time %d: %.3f%n", lostSale, lead, ratio);

        assertThat(ratio).isBetween(0.99, 1.05);
    }

    /** Of a day that begins with some units. It has the mean of the day's real cost, and less chance in it. */
    private static double expectedCost(long units, int lostSale) {
        double left = 0;
        double chance = Math.exp(-5);
        for (int sold = 0; sold < units; sold++) {
            left += chance * (units - sold);
            chance *= 5.0 / (sold + 1);
        }
        return left + lostSale * (5 - units + left);
    }

    private static int dayOf(long millis) {
        return (int) ((millis - Demand.START) / Times.DAY_MILLIS);
    }
}
