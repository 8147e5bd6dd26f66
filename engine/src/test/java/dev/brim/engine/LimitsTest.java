package dev.brim.engine;

import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.engine.book.MemoryLedger;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits on a load, on a line and on the shelf. */
class LimitsTest {
    private static final List<Request> SALES = Shop.sales("x", 150, day -> 20);

    @ParameterizedTest
    @EnumSource
    void whatCannotWaitGoesInAFurtherOrderWithItsOwnJointCost(PolicyName policy) {
        Plan plan = Plan.of(
                List.of(request("a", "x", 45, 0, 8)),
                terms("unit_load=40", "max_load=800", "order_times=Tue 00:00", "policy=" + policy.label()));

        assertThat(brief(plan.orders()))
                .containsExactly("day 8.0: a 20 MATURE", "day 8.0: a 20 MATURE", "day 8.0: a 5 MATURE");
        assertThat(plan.costs().joint()).isEqualByComparingTo("120");
        assertThat(plan.orders()).extracting(Order::id).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @EnumSource(names = {"CUPS", "LOOKAHEAD"})
    void whatCanWaitIsLeftOutFirstAndLatestFirst(PolicyName policy) {
        List<Order> orders = Plan.of(
                        List.of(
                                request("a", "x", 10, 0, 8),
                                request("b", "x", 10, 0, 10),
                                request("c", "y", 6, 0, 8),
                                request("d", "y", 4, 0, 9)),
                        terms("holding_cost=0.01", "unit_load=1", "max_load=20", "policy=" + policy.label()))
                .orders();

        assertThat(orders).extracting(Order::placedAtMillis).containsExactly(Demand.day(8), Demand.day(10));
        assertThat(orders.get(0).lines()).extracting(Order.Line::quantity).containsExactly(10L, 10L);
    }

    @Test
    void aHardDeadlineGoesBeforeWhatOnlyCostsBacklog() {
        List<Order> orders = Plan.of(
                        List.of(request("a", "x", 10, 0, 0), request("b", "y", 10, 0, 2)),
                        terms("x.backlog_cost=1", "unit_load=1", "max_load=10"))
                .orders();

        assertThat(brief(orders)).containsExactly("day 2.0: b 10 MATURE", "day 5.0: a 10 MATURE");
    }

    @Test
    void lookaheadAsksAtOnceWhetherTheRestIsWorthAnOrder() {
        // The rest would not fill the cups before the next order time, and a week of waiting costs more than an order.
        List<Order> orders = Plan.of(
                        List.of(request("a", "x", 40, 0, 1)),
                        terms("backlog_cost=1", "max_quantity=20", "order_times=Tue 00:00", "policy=lookahead"))
                .orders();

        assertThat(orders).extracting(Order::placedAtMillis).containsExactly(Demand.day(1), Demand.day(1));
    }

    @Test
    void orderNowTakesAllInWholeLinesAndCanBeDoneInSteps() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(terms("unit_load=1", "max_load=10"), ClockType.WALL, ledger, Limits.NONE);
        List.of(
                        request("a", "x", 5, 0, 5),
                        request("b", "x", 5, 0, 9),
                        request("c", "y", 10, 0, 6),
                        request("d", "z", 3, 0, 7))
                .forEach(request -> engine.accept(request, Demand.START));
        int[] steps = {1};

        assertThat(engine.orderNow(Demand.SHOP, Times.NEVER, Demand.START, () -> steps[0]-- > 0))
                .isFalse();
        assertThat(ledger.orders).hasSize(1);
        engine.orderNow("shop", null, Times.NEVER, Demand.START);
        assertThat(brief(ledger.orders))
                .containsExactly(
                        "day 0.0: a 5 ORDER_NOW, b 5 ORDER_NOW", "day 0.0: c 10 ORDER_NOW", "day 0.0: d 3 ORDER_NOW");
    }

    @Test
    void newTermsBetweenTwoVansDoNotPutOffTheSecondUntilTheNextOrderTime() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(
                terms("unit_load=1", "max_load=10", "order_times=Tue 00:00"), ClockType.WALL, ledger, Limits.NONE);
        engine.accept(request("a", "x", 20, 0, 0), Demand.START);
        long lateMillis = engine.nextWakeMillis() + 100;
        engine.wakeNext(lateMillis, lateMillis);
        assertThat(ledger.orders).hasSize(1);

        engine.setTerms(
                "shop", List.of(new TermsRow("shop", "", "y", Map.of(Term.PACK_SIZE, "2"), "test")), lateMillis);

        assertThat(engine.nextWakeMillis()).isEqualTo(lateMillis);
    }

    @Test
    void linesThatLeaveNoRoomForAHardMinimumGoApart() {
        TermsTable terms = terms(
                "max_load=10",
                "min_order_value=100",
                "x.unit_load=6",
                "x.unit_price=100",
                "y.unit_load=5",
                "y.unit_price=50",
                "z.unit_load=3",
                "z.unit_price=34");
        List<Order> orders = Plan.of(List.of(request("a", "y", 1, 0, 0), request("b", "z", 1, 0, 0)), terms)
                .orders();

        assertThat(orders).extracting(order -> order.value().intValue()).containsExactlyInAnyOrder(100, 102);
        orders.forEach(
                order -> assertThat(TermsAuditor.quantities(order, terms)).isEmpty());
    }

    @Test
    void aRequestThatWouldFloodTheSupplierIsRefused() {
        TermsTable terms = terms("unit_load=400", "max_load=800");

        assertThat(Plan.of(List.of(request("a", "x", 2_000, 0, 0)), terms).orders())
                .hasSize(1_000);
        assertThatThrownBy(() -> Plan.of(List.of(request("a", "x", 2_001, 0, 0)), terms))
                .hasMessageContainingAll("over 1000 orders", "max_load allows 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max_load=800 | max_load needs a unit_load for every item",
                "max_load=800 x.unit_load=1 y.pack_size=2 | item \"y\" has no unit_load",
                "max_load=800 x.unit_load=40 x.pack_size=25 | item \"x\" has a pack of 25 with a load of 1000, which is more than the max_load of 800",
                "x.pack_size=25 max_quantity=24 | a pack of 25, which is more than its max_quantity of 24",
                "x.min_quantity=30 x.max_quantity=24 | min_quantity of 30",
                "x.price_breaks=10:2 | item \"x\" has price_breaks, and no unit_price",
                "x.price_breaks=10:2 unit_price=1 | must not rise with the quantity",
                "unit_price=2 min_order_value=100 x.max_quantity=49 | item \"x\" cannot reach min_order_value by itself, since max_quantity",
                "unit_price=2 min_order_value=100 unit_load=1 max_load=55 x.price_breaks=55:1 | since max_load allows only 55",
                "x.min_stock=2001 x.max_quantity=2 | min_stock of 2001, which would take over 1000 orders",
                "x.min_stock=9 x.max_stock=8 | min_stock of 9, which is more than its max_stock",
                "stock=ahead x.pack_size=12 x.max_stock=8 | more than its max_stock of 8"
            })
    void termsThatAllowNoOrderAreRefusedAsTheyAreSet(String settings, String why) {
        assertThat(terms(settings.split(" ", -1)).fault()).get().asString().contains(why);
    }

    @Test
    void anItemMayHaveItsLoadInTheRowOfItsSupplier() {
        TermsTable table = terms("max_load=800", "x.pack_size=2")
                .with(List.of(new TermsRow("", "mill", "x", Map.of(Term.UNIT_LOAD, "1"), "test")));

        assertThat(table.fault()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"lost_sale_cost=none", "lost_sale_cost=3"})
    void stockAheadKeepsToTheVanAndStillServes(String kind) {
        TermsTable free = Shop.ahead(kind, "unit_load=1");
        Plan plan = stocked(free.with(Term.MAX_LOAD, "100"));

        assertThat(stocked(free).orders())
                .anyMatch(order -> order.lines().get(0).quantity() > 200);
        assertThat(plan.orders())
                .allMatch(order -> order.lines().get(0).quantity() <= 100)
                .hasSizeBetween(20, 38);
        assertThat(Shop.bought(plan.orders()))
                .isGreaterThan(SALES.stream().mapToLong(Request::quantity).sum() * 3 / 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lost_sale_cost=none", "lost_sale_cost=5", "shelf_life=30d", "pack_size=12"})
    void theStockStaysWithinTheShelf(String kind) {
        Plan plan = stocked(Shop.ahead(kind, "max_stock=150"));

        assertThat(Shop.mostStock(stocked(Shop.ahead(kind)), "x", 0)).isGreaterThan(200);
        assertThat(Shop.mostStock(plan, "x", 0)).isBetween(120L, 150L);
        assertThat(plan.orders()).hasSizeBetween(12, 40);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lost_sale_cost=none", "lost_sale_cost=5", "pack_size=12"})
    void aDisplayIsKeptOnTopOfWhatSells(String kind) {

        Plan plan = stocked(Shop.ahead(kind, "backlog_cost=5", "min_stock=60"));

        assertThat(leastOnShelf(plan)).isGreaterThan(20);
        assertThat(leastOnShelf(stocked(Shop.ahead(kind, "backlog_cost=5")))).isLessThan(10);
    }

    @Test
    void aHardMinimumGoesBeforeTheShelf() {
        Plan plan = stocked(Shop.ahead("lost_sale_cost=5", "unit_price=1", "min_order_value=300", "max_stock=140"));

        assertThat(Shop.bought(plan.orders())).isGreaterThan(2_000);
    }

    @Test
    void anItemThatIsOnlyForecastCannotBeGivenTermsThatAllowNoOrder() {
        Engine engine = new Engine(Shop.ahead("lost_sale_cost=5"), ClockType.EVENT, new MemoryLedger(), Limits.NONE);
        SALES.subList(0, 10).forEach(sale -> engine.accept(sale, sale.arrivalMillis()));

        assertThat(engine.objectionTo(
                        "shop",
                        TermsRows.of(List.of(
                                new TermsRow("shop", "", "", Map.of(Term.MAX_LOAD, "100"), "test"),
                                new TermsRow("shop", "", "y", Map.of(Term.UNIT_LOAD, "1"), "test")))))
                .get()
                .asString()
                .contains("orders item \"x\" ahead, and it has no unit_load");
    }

    @Test
    void pastSalesOfAnItemThatCannotBeOrderedDoNotHoldUpTheOthers() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(
                Shop.ahead("lost_sale_cost=5", "max_load=500", "x.unit_load=1"), ClockType.EVENT, ledger, Limits.NONE);
        engine.teach(IntStream.range(0, 30)
                .mapToObj(day -> new PastSale(Demand.SHOP, "y", 50, Demand.day(day - 30), Demand.day(day - 30), true))
                .toList());
        SALES.subList(0, 60).forEach(sale -> engine.accept(sale, sale.arrivalMillis()));

        assertThat(ledger.orders)
                .hasSizeGreaterThan(2)
                .flatMap(Order::lines)
                .extracting(Order.Line::item)
                .containsOnly("x");
    }

    @Test
    void theLargestOpenRequestCountsWhenALimitIsSet() {
        Engine engine = new Engine(terms(), ClockType.WALL, new MemoryLedger(), Limits.NONE);
        engine.accept(request("a", "x", 1_500, 0, 50), Demand.START);
        engine.accept(request("b", "x", 1, 0, 50), Demand.START);

        assertThat(engine.objectionTo(
                        "shop",
                        TermsRows.of(List.of(new TermsRow("shop", "", "", Map.of(Term.MAX_QUANTITY, "1"), "test")))))
                .get()
                .asString()
                .contains("a request for 1500");
    }

    @Test
    void aLineThatIsCutExpectsNoMoreSalesThanItCanServe() {
        assertThat(stocked(Shop.ahead("lost_sale_cost=5", "max_quantity=100"))
                        .orders()
                        .subList(5, 20))
                .flatMap(Order::lines)
                .allSatisfy(line -> assertThat(line.forecast().units()).isBetween(60L, 180L));
    }

    @Test
    void aFullOrderKeepsTheBreaksThatItCan() {
        List<Request> sales = Stream.of("x", "y")
                .flatMap(item -> Shop.sales(item, 150, day -> 20).stream())
                .toList();
        Plan plan = Plan.of(sales, Shop.ahead("unit_price=5", "price_breaks=200:4", "unit_load=1", "max_load=300"));

        assertThat(plan.orders())
                .filteredOn(order -> order.placedAtMillis() > Demand.day(30))
                .hasSizeGreaterThan(10)
                .allMatch(order -> order.lines().stream().anyMatch(line -> line.quantity() >= 200));
    }

    private static Plan stocked(TermsTable terms) {
        return Plan.of(SALES, terms, List.of(new StockEntry(Demand.SHOP, "x", 100)), done -> {});
    }

    /** After the first month, with a lead time of two days. */
    private static long leastOnShelf(Plan plan) {
        return IntStream.range(30, 150)
                .mapToLong(day -> plan.movements().stream()
                        .filter(moved -> moved.atMillis() <= Demand.day(moved.units() > 0 ? day - 2 : day))
                        .mapToLong(StockMovement::units)
                        .sum())
                .min()
                .orElseThrow();
    }
}
