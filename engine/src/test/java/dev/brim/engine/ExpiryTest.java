package dev.brim.engine;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.StockMovement.Kind.EXPIRY;
import static dev.brim.engine.StockMovement.Kind.FOUND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.engine.orders.Receipt;
import dev.brim.engine.shop.Counter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpiryTest {
    private static Counter counter(String... settings) {
        return new Counter(
                SHOP,
                Demand.terms(
                        Stream.concat(Stream.of("stock=keep", "shelf_life=2d", "lead_time=1d"), Stream.of(settings))
                                .toArray(String[]::new)));
    }

    private static List<String> expired(Counter counter) {
        counter.runTo(day(60));
        return Demand.moves(counter.ledger.movements.stream()
                .filter(moved -> moved.kind() == EXPIRY)
                .toList());
    }

    private static StockEntry dated(long units, long datedUnits, double expiresDay) {
        return new StockEntry(SHOP, "x", units, null, List.of(new StockEntry.Lot(datedUnits, day(expiresDay))));
    }

    @Test
    void goodsExpireBeforeTheSalesOfTheirLastInstant() {
        Aisle aisle = new Aisle();
        aisle.stock.add(new StockEntry(SHOP, "x", 10));
        IntStream.range(0, 3).forEach(day -> aisle.wanted.add(request("r" + day, "x", 3, day, day)));

        assertThat(Demand.moves(aisle.plan("stock=keep", "shelf_life=2d").movements()))
                .containsExactly(
                        "day 0.0: COUNT 10 = 10",
                        "day 0.0: DRAW -3 = 7 for r0",
                        "day 1.0: DRAW -3 = 4 for r1",
                        "day 2.0: EXPIRY -4 = 0");
    }

    @Test
    void whatExpiresFirstIsSoldFirst() {
        Counter counter = counter("shelf_life=9d", "lost_sale_cost=1");
        counter.add(new StockEntry(SHOP, "x", 5), "old");
        counter.runTo(day(1));
        counter.add(dated(4, 4, 3), "short-dated");
        counter.request(request("a", "x", 3, 2, 2));

        assertThat(expired(counter)).containsExactly("day 3.0: EXPIRY -1 = 5", "day 9.0: EXPIRY -5 = 0");
    }

    @Test
    void aLaterCountKeepsTheAges() {
        Counter counter = counter("shelf_life=5d");
        counter.count(new StockEntry(SHOP, "x", 10), "first", null);
        counter.runTo(day(3));
        counter.count(new StockEntry(SHOP, "x", 8), "second", null);

        assertThat(expired(counter)).containsExactly("day 5.0: EXPIRY -8 = 0");
    }

    @Test
    void aDateExpiresGoodsThatHaveNoShelfLife() {
        Counter counter = counter("shelf_life=none");
        counter.count(dated(10, 4, 6), "first", null);

        assertThat(expired(counter)).containsExactly("day 6.0: EXPIRY -4 = 6");
    }

    @Test
    void lifeRunsFromTheRealDeliveryUnlessItsReceiptHasADate() {
        for (long expiresMillis : List.of(Times.NEVER, day(20))) {
            Counter counter = counter("deliveries=confirmed", "pack_size=12");
            counter.request(request("a", "x", 5, 0, 2));
            counter.runTo(day(6));
            assertThat(counter.ledger.movements)
                    .as("nothing expires on its way")
                    .noneMatch(moved -> moved.kind() == EXPIRY);
            counter.receive(new Receipt("note", "", "", "x", 12L, null, expiresMillis, false));

            assertThat(expired(counter))
                    .containsExactly("day " + (expiresMillis == Times.NEVER ? 8.0 : 20.0) + ": EXPIRY -7 = 0");
        }
    }

    @Test
    void goodsThatWereAssumedToHaveComeLiveAgainWhenTheyAreExpectedLater() {
        Counter counter = counter("pack_size=12");
        counter.request(request("a", "x", 5, 0, 2));
        counter.runTo(day(6));
        counter.expect(counter.ledger.orders.get(0).id(), "", day(8));

        assertThat(expired(counter))
                .containsExactly("day 4.0: EXPIRY -7 = 0", "day 6.0: EXPIRY 7 = 7", "day 10.0: EXPIRY -7 = 0");
    }

    @Test
    void aDeliveryNoteMayHaveSeveralDatesForOneItemAndBeRepeated() {
        Counter counter = counter("deliveries=confirmed", "pack_size=50");
        counter.request(request("a", "x", 1, 0, 2));
        counter.runTo(day(3));
        String order = counter.ledger.orders.get(0).id();
        for (int round = 0; round < 2; round++) {
            counter.receiveAll(
                    new Receipt("note", "", order, "x", 40L, null, day(20), true),
                    new Receipt("note", "", order, "x", 6L, null, day(10), false));
        }

        assertThat(expired(counter)).containsExactly("day 10.0: EXPIRY -5 = 40", "day 20.0: EXPIRY -40 = 0");
    }

    @Test
    void aDateOfItsOwnOutlastsLateNewsOfItsOrder() {
        Counter counter = counter("shelf_life=none");
        counter.add(
                new StockEntry(
                        SHOP, "x", 9, new StockEntry.Incoming("PO", day(1)), List.of(new StockEntry.Lot(9, day(4)))),
                "start");
        counter.runTo(day(6));
        counter.receive(new Receipt("note", "", "PO", "x", 9L, day(1), Times.NEVER, false));
        counter.runTo(day(7));

        assertThat(counter.ledger.shelf(SHOP, "x").units()).isZero();
    }

    @Test
    void aRequestIsNotMetFromGoodsThatWillHaveExpired() {
        Counter counter = counter();
        counter.add(new StockEntry(SHOP, "x", 5), "fresh");
        counter.request(request("a", "x", 5, 0, 9));

        assertThat(expired(counter)).containsExactly("day 2.0: EXPIRY -5 = 0");
        assertThat(Shop.bought(counter.ledger.orders)).isEqualTo(5);
    }

    @Test
    void everyUnitIsSoldWastedOrLeftUnderAnyTerms() {
        long wasted = 0;
        for (int seed = 0; seed < Seeds.of(200); seed++) {
            List<String> settings = new ArrayList<>();
            Aisle aisle = Aisle.random(seed, 3, settings);
            String[] all = settings.toArray(String[]::new);
            Plan plan = aisle.plan(all);
            wasted += Aisle.moved(plan, EXPIRY, 0, 999);

            assertThat(StockAuditor.findings(plan.orders(), plan.movements()))
                    .as("seed %d", seed)
                    .isEmpty();
            assertThat(plan.movements()).as("seed %d", seed).noneMatch(moved -> moved.kind() == FOUND);
            assertThat(plan.orders().stream()
                            .flatMap(order -> TermsAuditor.quantities(order, Aisle.terms(all)).stream()))
                    .isEmpty();
            if (!settings.contains("shelf_life=none")) {
                assertThat(plan.movements().stream()
                                .mapToLong(StockMovement::units)
                                .sum())
                        .as("seed %d", seed)
                        .isZero();
            }
        }
        assertThat(wasted).isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "shelf_life=0, shelf_life",
        "shelf_life=0d, shelf_life",
        "lost_sale_cost=-1, lost_sale_cost",
        "waste_cost=lots, waste_cost"
    })
    void aBadTermIsRefusedByName(String setting, String name) {
        assertThatThrownBy(() -> Demand.terms(setting))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(name);
    }
}
