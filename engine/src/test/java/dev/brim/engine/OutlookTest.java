package dev.brim.engine;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.book.Stocked;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.shop.Counter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlookTest {
    private static BookOutlook coffee(long units, TermsTable terms) {
        Counter counter = new Counter(SHOP, terms);
        counter.engine().teach(new Aisle().sells("coffee", -90, 0, day -> 20).past);
        counter.count(new StockEntry(SHOP, "coffee", units), "opening", null);
        assertThat(counter.ledger.orders).isEmpty();
        Stocked stocked = new Stocked(
                item -> counter.ledger.shelf(SHOP, item),
                each -> counter.ledger.forEachShelf(SHOP, each),
                counter.ledger.demand().memories(SHOP),
                List.of(),
                LeadTimes.NONE);
        return BookOutlook.of(
                SHOP, terms, counter.ledger.state(SHOP), List.of(), List.of(), stocked, Demand.START, 56, "coffee");
    }

    @ParameterizedTest
    @CsvSource({"2, assumed", "none, assumed", "2, confirmed", "none, confirmed"})
    void theNextOrdersComeAsTheExpectedSalesUseTheStock(String lostSale, String deliveries) {
        BookOutlook outlook =
                coffee(142, Aisle.terms("joint_cost=20", "lost_sale_cost=" + lostSale, "deliveries=" + deliveries));

        assertThat(outlook.orders().get(0).placedAtMillis()).isBetween(day(2), day(6));
        assertThat(Shop.bought(outlook.orders())).as("eight weeks of sales").isBetween(950L, 1_350L);
        assertThat(outlook.items().get(0).onShelf()).hasSize(56).allMatch(units -> units < 300);
        assertThat(outlook.items().get(0).shortUnits()).isLessThan(30);
    }

    @Test
    void theHoursBeforeAShopGoesLiveAreNotHoursWithoutSales() {
        Counter counter = new Counter(SHOP, Aisle.terms("order_times=any"));
        counter.engine().teach(new Aisle().sells("milk", -90, 0, day -> 200).wasEmpty("milk", -3, 0).past);
        counter.runTo(day(0.8));
        counter.count(new StockEntry(SHOP, "milk", 1), "opening", null);
        counter.runTo(day(0.9));

        assertThat(Shop.bought(counter.ledger.orders)).isGreaterThan(190);
    }

    @Test
    void stockThatCannotSellInTimeIsSeenToExpire() {
        BookOutlook.Item coffee =
                coffee(500, Aisle.terms("shelf_life=10d")).items().get(0);

        assertThat(coffee.expiresMillis()).isEqualTo(day(10));
        assertThat(coffee.wastedUnits()).isBetween(270L, 340L);
    }
}
