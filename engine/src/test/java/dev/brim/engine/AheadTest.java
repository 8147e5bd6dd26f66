package dev.brim.engine;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static dev.brim.engine.Shop.ahead;
import static dev.brim.engine.Shop.forecast;
import static dev.brim.engine.Shop.mostStock;
import static dev.brim.engine.Shop.onTime;
import static dev.brim.engine.Shop.sales;
import static dev.brim.engine.Shop.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brim.engine.book.MemoryLedger;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.stock.Sales;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AheadTest {
    private static final List<Request> BREAD = sales("bread", 200, day -> 40);

    private static List<Order> orders(List<Request> sales, String... settings) {
        return Plan.of(sales, ahead(settings)).orders();
    }

    private static List<Request> withNotice(List<Request> sales, int days) {
        return sales.stream()
                .map(sale -> new Request(
                        SHOP,
                        sale.id(),
                        sale.item(),
                        sale.quantity(),
                        sale.arrivalMillis(),
                        sale.deadlineMillis() + days * Times.DAY_MILLIS,
                        0))
                .toList();
    }

    @Test
    void steadySalesCostLittleMoreThanIfTheyWereKnown() {
        Plan plan = Plan.of(BREAD, ahead());

        // The economic order quantity with backlog, for 200 days.
        double known = 200 * Math.sqrt(2 * 205 * 40 * 0.1 * 2 / 2.1);
        assertThat(plan.costs().total().doubleValue()).isBetween(known * 0.95, known * 1.2);
        assertThat(onTime(plan.orders(), BREAD, "bread", 14)).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stock=keep", "stock=unset", "policy=cups", "max_cover=0"})
    void nothingIsBoughtOnAGuessUnlessItIsAskedFor(String setting) {
        assertThat(Plan.of(BREAD, ahead(setting)).movements()).isEmpty();
    }

    @Test
    void aUnitsCostRunsFromItsDeadlineLessTheLeadTime() {
        // Five units are two days late, although they are ordered as they arrive.
        assertThat(Plan.of(List.of(request("a", "x", 5, 0, 0)), ahead("joint_cost=0", "item_cost=0"))
                        .costs()
                        .backlog())
                .isEqualByComparingTo("20");
        Plan fromTheShelf = Plan.of(
                List.of(request("a", "x", 5, 0, 0)), ahead(), List.of(new StockEntry(SHOP, "x", 5)), done -> {});
        assertThat(fromTheShelf.costs().total()).isZero();
    }

    @Test
    void aSaleFromStockNeverOpensAndCanStillBeCancelled() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(ahead(), ClockType.EVENT, ledger, Limits.NONE);
        engine.countStock(new StockEntry(SHOP, "x", 9), "count", day(0));
        engine.accept(request("a", "x", 5, 1, 1), day(1));
        assertThat(engine.load().requests()).isZero();
        engine.accept(request("a", "x", 5, 1, 1), day(1));
        engine.accept(revision(1, "a", "x", 2, 1, 1), day(1));

        assertThat(Demand.moves(ledger.movements))
                .endsWith("day 1.0: DRAW -5 = 4 for a", "day 1.0: CANCELLATION 3 = 7 for a")
                .hasSize(3);
    }

    @Test
    void eachForecastLineSaysWhatItExpectsToSellAndUntilWhen() {
        assertThat(orders(BREAD).stream().filter(order -> order.placedAtMillis() > day(30)))
                .hasSizeGreaterThan(10)
                .allSatisfy(order -> {
                    Order.Forecast expected = order.lines().get(0).forecast();
                    double days = (double) (expected.untilMillis() - order.placedAtMillis()) / Times.DAY_MILLIS;
                    assertThat(days).isBetween(6.0, 18.0);
                    assertThat(expected.units() / days).isCloseTo(40, within(6.0));
                });
    }

    @ParameterizedTest
    @CsvSource({"max_cover=5d, 5", "max_early=2d, 4", "holding_cost=0, 30"})
    void stockIsNeverMoreThanShouldSellWithinTheCover(String setting, int days) {
        assertThat(mostStock(Plan.of(BREAD, ahead(setting)), "bread", 30)).isBetween(days * 30L, days * 46L);
    }

    @Test
    void oneSaleIsNoPatternAndOneFreakSaleChangesNoForecast() {
        List<Request> freak = together(
                BREAD, List.of(request("wedding", "bread", 5_000, 100, 100), request("once", "cake", 900, 100, 100)));
        Plan plan = Plan.of(freak, ahead());

        assertThat(forecast(plan.orders(), "cake", 0, 999)).isZero();
        assertThat(mostStock(plan, "bread", 100)).isLessThan(mostStock(Plan.of(BREAD, ahead()), "bread", 0) * 13 / 10);
    }

    @Test
    void norDoesOneThatStraddlesMidnightOrGivesOtherNotice() {
        Plan straddling = Plan.of(
                together(
                        BREAD,
                        List.of(
                                request("a", "bread", 5_000, 99.99, 99.99),
                                request("b", "bread", 5_000, 100.01, 100.01))),
                ahead());
        List<Order> booked = orders(together(BREAD, List.of(request("a", "bread", 20_000, 30, 190))));

        assertThat(mostStock(straddling, "bread", 100)).isLessThan(1_200);
        assertThat(onTime(
                        booked.stream()
                                .filter(order -> order.placedAtMillis() < day(180))
                                .toList(),
                        BREAD.subList(0, 175),
                        "bread",
                        30))
                .isGreaterThan(0.9);
    }

    @Test
    void aLargeKnownRequestIsNotBoughtEarly() {
        List<Request> all = together(BREAD, List.of(request("large", "bread", 20_000, 30, 115)));

        assertThat(Plan.of(all, ahead()).orders().stream()
                        .filter(order -> order.lines().get(0).quantity() >= 20_000))
                .singleElement()
                .matches(order -> order.placedAtMillis() >= day(112));
    }

    @ParameterizedTest
    @ValueSource(ints = {99, 101})
    void correctingOldSalesMakesNoNewOnes(int corrected) {
        List<Request> all = IntStream.range(0, 30)
                .mapToObj(day -> List.of(
                        request("r" + day, "x", 100, day, day),
                        revision(1, "r" + day, "x", corrected, 200 + day % 3, day)))
                .flatMap(List::stream)
                .toList();

        List<Request> since = sales("x", 230, day -> day < 190 ? 0 : 2);

        // The sales since then keep the book awake, so that any sale which a correction made would be forecast.
        assertThat(Shop.learnt(together(all, since), "x"))
                .isEqualTo(Shop.learnt(since, "x"))
                .isNotEmpty();
        assertThat(forecast(orders(together(all, since)), "x", 200, 999)).isLessThan(150);
    }

    @Test
    void aHardMinimumIsFilledWithWhatSellsAndNotAgainAndAgain() {
        List<Request> slow = Plan.byArrival(IntStream.range(0, 30)
                .mapToObj(i -> sales("item" + i, 300, day -> 0.2))
                .flatMap(List::stream)
                .toList());
        TermsTable terms = ahead("unit_price=10", "min_order_value=5000");

        // Lots of 500 that sold evenly would hold 250 on average, for 7,500. Filling only the lines that are short
        // costs 29,000.
        assertThat(Plan.of(slow, terms).costs().total().doubleValue()).isLessThan(20_000);
    }

    @Test
    void aSaleThatIsCancelledAfterItWasServedLeavesItsOwnDay() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(ahead(), ClockType.EVENT, ledger, Limits.NONE);
        engine.countStock(new StockEntry(SHOP, "x", 9), "count", day(0));
        List.of(request("a", "x", 5, 1, 1), revision(1, "a", "x", 4, 3, 1), revision(2, "a", "x", 0, 5, 1))
                .forEach(request -> engine.accept(request, request.arrivalMillis()));

        assertThat(ledger.demand().memories(SHOP)).isEmpty();
    }

    @Test
    void cancelledRequestsTeachNothing() {
        List<Request> cancelled = IntStream.range(0, 60)
                .mapToObj(day ->
                        List.of(request("c" + day, "cake", 300, day, day), revision(1, "c" + day, "cake", 0, day, day)))
                .flatMap(List::stream)
                .toList();

        assertThat(orders(together(BREAD, cancelled))).isEqualTo(orders(BREAD));
    }

    @Test
    void aNewItemIsSoonInStockAndADeadOneIsBoughtNoMore() {
        List<Request> all = together(
                BREAD, sales("new", 200, day -> day < 100 ? 0 : 30), sales("old", 200, day -> day < 100 ? 30 : 0));
        List<Order> orders = orders(all);

        assertThat(onTime(orders, all, "new", 110)).isGreaterThan(0.85);
        assertThat(forecast(orders, "old", 0, 100)).isGreaterThan(2_500);
        assertThat(forecast(orders, "old", 103, 999)).isZero();
    }

    @Test
    void aRisingItemIsFollowed() {
        List<Request> rising = sales("x", 200, day -> 10 * Math.pow(1.015, day));

        assertThat(onTime(orders(rising), rising, "x", 30)).isGreaterThan(0.85);
    }

    @Test
    void whatSellsOnSaturdaysIsOrderedForSaturday() {
        List<Request> weekly = sales("x", 200, day -> day % 7 == 5 ? 300 : 2);
        List<Order> orders = orders(weekly, "joint_cost=5");

        assertThat(IntStream.range(5, 28)
                        .mapToLong(week -> forecast(orders, "x", 7 * week + 3, 7 * week + 4))
                        .sum())
                .as("on Thursdays")
                .isGreaterThan(forecast(orders, "x", 35, 196) * 8 / 10);
        assertThat(onTime(orders, weekly, "x", 35)).isGreaterThan(0.9);
    }

    @Test
    void demandThatGivesEnoughNoticeIsNotGuessedAt() {
        List<Request> all = together(BREAD, withNotice(sales("cake", 200, day -> 20), 45));
        Plan plan = Plan.of(all, ahead());

        assertThat(forecast(plan.orders(), "cake", 0, 999)).isZero();
        assertThat(onTime(plan.orders(), all, "cake", 0)).isGreaterThan(0.85);
        assertThat(plan.openUnits()).isZero();
    }

    @Test
    void aBookWithAmpleNoticeIsOrderedAsIfOnRequest() {
        List<Request> booked =
                withNotice(together(sales("x", 100, day -> day % 9 * 20), sales("y", 100, day -> 0.3)), 30);

        assertThat(orders(booked)).isEqualTo(orders(booked, "stock=keep"));
    }

    @Test
    void itemsOnRequestShareTheOrders() {
        List<Request> all = together(BREAD, withNotice(sales("cake", 200, day -> 2), 21));
        List<Order> orders = orders(all, "cake.stock=keep");

        assertThat(forecast(orders, "cake", 0, 999)).isZero();
        assertThat(orders).hasSizeLessThan(orders(BREAD).size() * 13 / 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"order_times=any", "order_times=Mon 06:00", "order_times=Mon,Thu 06:00", "shelf_life=10d"})
    void hardDeadlinesArePlannedFor99PerCent(String setting) {
        double bread = 0;
        double cake = 0;
        for (int shop = 0; shop < 6; shop++) {
            List<Request> all = together(sales("b" + shop, 200, day -> 40), sales("c" + shop, 200, day -> 6));
            List<Order> orders = orders(all, "backlog_cost=hard", setting);
            bread += onTime(orders, all, "b" + shop, 21) / 6;
            cake += onTime(orders, all, "c" + shop, 21) / 6;
        }

        assertThat(List.of(bread, cake)).allMatch(share -> share >= 0.99);
    }

    @Test
    void aWeeklyOrderDayIsCoveredUntilTheNext() {
        List<Order> orders = orders(BREAD, "order_times=Mon 06:00", "pack_size=12");

        assertThat(onTime(orders, BREAD, "bread", 21)).isGreaterThan(0.9);
    }

    @Test
    void historyOrdersNothingAndSparesTheBlindStartEvenAfterAGap() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(ahead(), ClockType.EVENT, ledger, Limits.NONE);
        engine.teach(Shop.past(sales("bread", 60, day -> 40)));
        engine.teach(Shop.past(sales("bread", 60, day -> 40)));
        assertThat(engine.nextWakeMillis()).isEqualTo(Times.NEVER);
        assertThat(engine.load().heapBytes()).isZero();

        engine.accept(request("a", "bread", 35, 66, 66), day(66));
        engine.wakeNext();
        assertThat(forecast(ledger.orders, "bread", 66, 67)).isBetween(350L, 600L);
    }

    @Test
    void memoryStaysBoundedAndAQuietBookLeavesTheHeap() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(ahead(), ClockType.EVENT, ledger, Limits.NONE);
        together(sales("bread", 900, day -> 40), sales("old", 50, day -> 9))
                .forEach(sale -> engine.accept(sale, sale.arrivalMillis()));
        assertThat(ledger.demand().memories(SHOP)).containsOnlyKeys("bread");
        assertThat(ledger.demand().memory(SHOP, "bread").latest().size()).isEqualTo(Sales.DAYS);
        assertThat(day(900) / Times.DAY_MILLIS
                        - ledger.demand().memory(SHOP, "bread").firstDay())
                .isBetween((long) Memory.DAYS, Memory.DAYS + Sales.DAYS + 28L);

        while (engine.nextWakeMillis() < day(910)) {
            engine.wakeNext();
        }
        assertThat(engine.nextWakeMillis()).isEqualTo(Times.NEVER);
        assertThat(engine.load().heapBytes()).isZero();
    }

    @Test
    void aLoneRequestIsOrderedWithinADay() {
        assertThat(brief(orders(List.of(request("a", "x", 1, 0, 0))))).containsExactly("day 1.0: a 1 LOOKAHEAD");
        assertThat(brief(orders(List.of(request("a", "x", 1, 0, 900))))).containsExactly("day 898.0: a 1 LOOKAHEAD");
    }

    @Test
    void requestsThatAreOpenWhenItIsTurnedOnDoNotWaitForTheBackstop() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(ahead("stock=keep"), ClockType.EVENT, ledger, Limits.NONE);
        engine.accept(request("a", "x", 1, 0, 12), day(0));
        engine.setTerms("", ahead().rows(), day(1));
        engine.wakeNext();

        assertThat(brief(ledger.orders)).containsExactly("day 10.0: a 1 LOOKAHEAD");
    }

    @Test
    void cuttingOffTheFutureLeavesEarlierOrdersUnchanged() {
        assertThat(orders(BREAD))
                .startsWith(orders(BREAD.subList(0, 100)).stream()
                        .filter(order -> order.placedAtMillis() < day(100))
                        .toArray(Order[]::new));
    }
}
