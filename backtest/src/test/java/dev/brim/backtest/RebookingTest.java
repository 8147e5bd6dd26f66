package dev.brim.backtest;

import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.Demand;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Shop;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.shop.Counter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A service's work on an item that has changed its supplier, as the reports see it. */
class RebookingTest {
    private static Counter shop(TermsTable terms, List<Request> requests, double switchDay) {
        Counter shop = new Counter(Demand.SHOP, terms);
        shop.count(new StockEntry(Demand.SHOP, "x", terms.sets(Term.LOST_SALE_COST) ? 500 : 0), "opening", null);
        requests.stream()
                .filter(request -> request.arrivalMillis() < day(switchDay))
                .forEach(shop::request);
        shop.runTo(day(switchDay));
        shop.switchTo("x", "new");
        requests.stream()
                .filter(request -> request.arrivalMillis() >= day(switchDay))
                .forEach(shop::request);
        shop.runTo(day(61));
        return shop;
    }

    private static Plan workOf(Counter shop) {
        return new Plan(
                shop.ledger.orders,
                0,
                0,
                shop.ledger.movements.stream().sorted(StockMovement.BY_ITEM).toList());
    }

    @Test
    void aRequestThatTwoSuppliersServedCountsAtBoth() {
        List<Request> requests = List.of(Demand.request("a", "x", 5, 0, 0), Demand.revision(1, "a", "x", 8, 2, 2));
        Rebooking work = Rebooking.toServingBook(requests, workOf(shop(Demand.terms("source=old"), requests, 1)));
        ServedDemand demand = new ServedDemand(
                work.requests(), work.plan().orders(), work.plan().movements());

        assertThat(List.of(demand.unknownUnits(), demand.openUnits(), demand.lostUnits()))
                .containsOnly(0L);
        Report report =
                Backtest.run(demand.history(), demand.actual(), Demand.terms("source=old"), Duration.ZERO, line -> {});
        assertThat(report.extent().units()).isEqualTo(8);
        assertThat(report.overall().tallies().get(Backtest.ACTUAL).total()).isEqualTo(100);
    }

    @Test
    void theShelfThatWasLeftLosesNoSales() {
        TermsTable terms = Shop.ahead("source=old", "lost_sale_cost=50");
        List<Request> sales = Shop.sales("x", 60, day -> 10);
        Counter shop = shop(terms, sales, 30);
        Rebooking work = Rebooking.toServingBook(sales, workOf(shop));
        RealDeliveries deliveries = new RealDeliveries(
                new DeliveryLog(shop.events, day(60)), sales, shop.ledger.orders, shop.ledger.movements);
        ShelfTally actual = ShelfBacktest.ofService(work.requests(), work.plan(), deliveries, terms, line -> {})
                .rows()
                .get(0)
                .overall();

        assertThat(actual.soldShare()).isGreaterThan(0.98);
        assertThat(actual.orders())
                .isEqualTo(shop.ledger.orders.stream()
                        .filter(order -> order.placedAtMillis() < day(58))
                        .count());
    }
}
