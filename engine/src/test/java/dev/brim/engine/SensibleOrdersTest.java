package dev.brim.engine;

import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static dev.brim.engine.Shop.ahead;
import static dev.brim.engine.Shop.bought;
import static dev.brim.engine.Shop.forecast;
import static dev.brim.engine.Shop.sales;
import static dev.brim.engine.Shop.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Books can balance and still buy far too much. */
class SensibleOrdersTest {
    private static final int SEEDS = Integer.getInteger("brim.seeds", Seeds.of(300));

    private static TermsTable minimum(String stock) {
        return ahead(
                "joint_cost=60",
                "holding_cost=0.05",
                "backlog_cost=1",
                "unit_price=1",
                "min_order_value=5000",
                "stock=" + stock);
    }

    private static List<Request> oneOffs(int count, long units, double fromDay, double gapDays) {
        return IntStream.range(0, count)
                .mapToObj(i -> request("r" + i, "item" + i, units, fromDay + i * gapDays, fromDay + i * gapDays))
                .toList();
    }

    @Test
    void fourSalesOfNewItemsShareOneMinimum() {
        assertThat(Plan.of(oneOffs(4, 50, 0, 1.0 / 24), minimum("ahead")).orders())
                .singleElement()
                .satisfies(order -> assertThat(order.value()).isEqualByComparingTo("5000"));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 2000, 25, 0.0005",
        "0, 2000, 25, 0.04",
        "45, 4, 50, 0.04",
        "45, 40, 300, 0.04",
        "45, 2000, 25, 0.0005"
    })
    void newItemsDoNotEachBuyAMinimum(int ageDays, int items, long units, double gapDays) {
        List<Request> all = together(sales("bread", ageDays, day -> 40), oneOffs(items, units, ageDays, gapDays));

        assertThat(bought(Plan.of(all, minimum("ahead")).orders()))
                .isLessThanOrEqualTo(bought(Plan.of(all, minimum("keep")).orders()) * 5 / 4 + 5_000);
    }

    @Test
    void aSteadySellerDoesNotWaitOutWhatItsFirstDayMadeOfAMinimum() {
        List<Request> bread = sales("bread", 60, day -> 100);

        assertThat(Plan.of(bread, minimum("ahead")).orders().get(0).placedAtMillis())
                .isLessThan(Demand.day(4));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 6})
    void aSurgeOfAFewDaysIsServedAndNotStockedFor(int days) {
        List<Request> surge = sales("x", 140, day -> day >= 60 && day < 60 + days ? 5_000 : 10);

        assertThat(Shop.mostStock(Plan.of(surge, ahead()), "x", 60)).isLessThan(1_500);
    }

    @Test
    void aSurgeThatLastsIsBelieved() {
        List<Request> surge = sales("x", 120, day -> day >= 60 ? 5_000 : 10);

        assertThat(Shop.onTime(Plan.of(surge, ahead()).orders(), surge, "x", 72))
                .isGreaterThan(0.9);
    }

    @Test
    void aNewItemIsStockedForAtMostTwiceAsLongAsItHasSold() {
        List<Request> launch = sales("x", 3, day -> 5_000);

        // The lead time, and six days.
        assertThat(forecast(Plan.of(launch, ahead("holding_cost=0.001")).orders(), "x", 0, 999))
                .isBetween(10_000L, 40_000L);
    }

    @Test
    void oldSalesThatAreRevisedUpAndDownAgainBuyNothing() {
        List<Request> all = List.of(
                request("a", "tea", 100, 0, 0),
                request("b", "tea", 100, 0, 0),
                revision(1, "a", "tea", 101, 369, 369),
                revision(2, "a", "tea", 100, 369, 369),
                revision(1, "b", "tea", 101, 370, 370),
                revision(2, "b", "tea", 100, 370, 370));

        assertThat(bought(Plan.of(all, ahead()).orders())).isEqualTo(200);
    }

    @Test
    void aRaiseForALaterDeadlineIsASaleOfItsOwnDayUntilItIsTakenBack() {
        List<Request> raised =
                List.of(request("a", "x", 100, 0, 0), request("b", "x", 7, 9, 9), revision(1, "a", "x", 130, 9, 9));

        assertThat(Shop.learnt(raised, "x")).containsExactly("day 0, notice 0: 100", "day 9, notice 0: 37");
        assertThat(Shop.learnt(together(raised, List.of(revision(2, "a", "x", 60, 20, 9))), "x"))
                .containsExactly("day 0, notice 0: 60", "day 9, notice 0: 7");
    }

    @Test
    void orderingAheadMultipliesNeitherWhatIsBoughtNorWhatIsPaid() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomShop shop = RandomShop.of(seed);
            List<Order> orders = Plan.of(shop.sales(), shop.terms()).orders();
            Bill ahead = Bill.of(orders, shop.sales(), shop.terms());
            Bill onRequest =
                    Bill.of(Plan.of(shop.sales(), shop.terms("stock=keep")).orders(), shop.sales(), shop.terms());
            BookTerms terms = new BookTerms(shop.terms(), Demand.SHOP);
            // Ordering sooner can take one more minimum, which is then held. And what is on its way is never sold.
            double minimum = terms.tariff.hasHardMinimum() ? terms.tariff.minimumMicros() / 1e6 : 0;
            double held = minimum * terms.of("any").holding.estimate((shop.days() + 90) * Times.DAY_MILLIS);
            double onItsWay = 7 * shop.unitsPerDay();

            assertThat((double) ahead.units())
                    .as("seed %d", seed)
                    .isLessThan(2.25 * onRequest.units() + minimum + onItsWay);
            assertThat(ahead.cost()).as("seed %d", seed).isLessThan(3.5 * onRequest.cost() + held);
            orders.forEach(order ->
                    assertThat(TermsAuditor.quantities(order, shop.terms())).isEmpty());
        }
    }

    /** Against the same policy with no breaks, whose orders then pay the prices that they happen to reach. */
    @ParameterizedTest
    @CsvSource({"cups, keep", "lookahead, keep", "lookahead, ahead"})
    void breaksAndLoadsMultiplyNeitherWhatIsBoughtNorWhatIsPaid(String policy, String stock) {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            RandomShop shop = RandomShop.of(seed);
            TermsTable plain = shop.terms("policy=" + policy, "stock=" + stock, "small_order_fee=25", "unit_load=1");
            TermsTable breaks = plain.with(Term.PRICE_BREAKS, "50:0.9; 400:0.8");
            List<Order> blind = Plan.of(shop.sales(), plain).orders();
            List<Order> seeing = Plan.of(shop.sales(), breaks).orders();
            List<Order> loaded =
                    Plan.of(shop.sales(), breaks.with(Term.MAX_LOAD, "300")).orders();
            ToDoubleFunction<List<Order>> cost =
                    orders -> Bill.of(orders, shop.sales(), plain).cost()
                            + orders.stream()
                                    .flatMap(order -> order.lines().stream())
                                    .mapToDouble(line -> line.quantity()
                                            * (TermsAuditor.price(breaks, Demand.SHOP, line.item(), line.quantity())
                                                            .doubleValue()
                                                    - 0.8))
                                    .sum();
            double vans = seeing.stream()
                    .mapToDouble(order -> Math.ceil(bought(List.of(order)) / 300.0))
                    .sum();

            assertThat(bought(seeing)).as("seed %d", seed).isLessThan(bought(blind) * 3 / 2 + 400);
            assertThat(cost.applyAsDouble(seeing)).as("seed %d", seed).isLessThan(1.5 * cost.applyAsDouble(blind));
            assertThat(bought(loaded)).as("seed %d", seed).isLessThan(bought(blind) * 3 / 2 + 400);
            assertThat((double) loaded.size()).as("seed %d", seed).isLessThanOrEqualTo(1.5 * vans + 3);
        }
    }

    @ParameterizedTest
    @EnumSource
    void demandThatNetsToNothingBuysNothing(PolicyName policy) {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            RandomShop shop = RandomShop.of(seed);
            Random random = new Random(seed);
            TermsTable terms = shop.terms(
                    "policy=" + policy.label(), "stock=" + (policy == PolicyName.LOOKAHEAD ? "ahead" : "keep"));
            List<Request> undone = new ArrayList<>();
            List<Request> wavering = new ArrayList<>(shop.sales());
            for (Request sale : shop.sales()) {
                double day = (double) (sale.arrivalMillis() - Demand.START) / Times.DAY_MILLIS;
                undone.addAll(List.of(sale, revision(1, sale.id(), sale.item(), 0, day, day)));
                // Long after everything has been ordered, and on several days running.
                double later = 3_000 + random.nextInt(5);
                double deadline = random.nextBoolean() ? day : later;
                wavering.add(revision(
                        1, sale.id(), sale.item(), sale.quantity() + 1 + random.nextInt(500), later, deadline));
                wavering.add(revision(2, sale.id(), sale.item(), sale.quantity(), later, deadline));
            }

            assertThat(Plan.of(undone, terms).orders()).as("seed %d", seed).isEmpty();
            assertThat(Plan.of(wavering, terms).orders())
                    .as("seed %d", seed)
                    .isEqualTo(Plan.of(shop.sales(), terms).orders());
        }
    }
}
