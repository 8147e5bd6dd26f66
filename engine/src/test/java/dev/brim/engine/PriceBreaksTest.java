package dev.brim.engine;

import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PriceBreaksTest {
    private static final List<Request> TWO_SIXTIES = List.of(request("a", "x", 60, 0, 8), request("b", "x", 60, 0, 13));

    private static Order.Line firstLine(List<Request> requests, TermsTable terms) {
        return Plan.of(requests, terms).orders().get(0).lines().get(0);
    }

    @ParameterizedTest
    @EnumSource
    void surplusIsBoughtWhereTheLargerLineIsCheaperOutright(PolicyName policy) {
        Plan plan = Plan.of(
                List.of(request("a", "x", 95, 0, 8), request("b", "x", 4, 9, 50)),
                terms("unit_price=2.50", "price_breaks=100:2.00", "policy=" + policy.label()));
        Order order = plan.orders().get(0);

        assertThat(brief(plan.orders())).containsExactly("day 8.0: a 95 MATURE,  5 SURPLUS");
        assertThat(order.value()).isEqualByComparingTo("200");
        assertThat(order.lines().get(0).details().unitPrice()).isEqualByComparingTo("2");
        assertThat(order.lines().get(0).details().priceBreak())
                .isEqualTo(new LineDetails.Break(5, 100, new BigDecimal("37.500000")));
    }

    @ParameterizedTest
    @CsvSource({
        "81, , 100",
        "80, , 80",
        "95, max_stock=4, 95",
        "95, max_stock=5, 100",
        "95, max_quantity=99, 95",
        "90, pack_size=30, 90",
        "98, pack_size=7, 105",
        "81, shelf_life=30d, 100",
        "81, shelf_life=30d waste_cost=3, 81"
    })
    void butOnlyThenAndWithinTheLimits(long wanted, String limit, long bought) {
        assertThat(firstLine(
                                List.of(request("a", "x", wanted, 0, 8)),
                                terms(("unit_price=2.50 price_breaks=100:2.00" + (limit == null ? "" : " " + limit))
                                        .split(" ", -1)))
                        .quantity())
                .isEqualTo(bought);
    }

    @ParameterizedTest
    @EnumSource
    void openUnitsArePulledForwardIfThatSavesMoreThanTheirHolding(PolicyName policy) {
        TermsTable terms = terms("unit_price=20", "price_breaks=120:15", "policy=" + policy.label());

        assertThat(firstLine(TWO_SIXTIES, terms).quantity()).isEqualTo(120);
        assertThat(firstLine(TWO_SIXTIES, terms).details().priceBreak().saving())
                .isEqualByComparingTo("600");
        assertThat(firstLine(TWO_SIXTIES, terms.with(Term.HOLDING_COST, "3")).quantity())
                .isLessThan(70);
        assertThat(firstLine(TWO_SIXTIES, terms.with(Term.MAX_EARLY, "4d")).quantity())
                .isEqualTo(60);
        assertThat(firstLine(TWO_SIXTIES, terms.with(Term.MAX_STOCK, "59")).quantity())
                .isLessThan(120);
    }

    @Test
    void onlyAPlanSeesThatTheBreakAlsoSavesTheNextOrder() {
        // Holding costs 300, and the break saves 240. The second order would cost 140 more.
        TermsTable terms = terms("unit_price=20", "price_breaks=120:18", "joint_cost=0", "item_cost=140");

        assertThat(Plan.of(TWO_SIXTIES, terms.with(Term.POLICY, "lookahead")).orders())
                .hasSize(1);
        assertThat(Plan.of(TWO_SIXTIES, terms.with(Term.POLICY, "lookahead").with(Term.PRICE_BREAKS, "none"))
                        .orders())
                .hasSize(2);
    }

    @Test
    void aBreakIsNotTakenAtTheCostOfTheMinimum() {
        TermsTable terms = terms("unit_price=2.50", "price_breaks=100:2.00", "min_order_value=230");
        List<Request> requests = List.of(request("a", "x", 95, 0, 8));

        assertThat(firstLine(requests, terms).quantity()).isEqualTo(95);
        assertThat(firstLine(requests, terms.with(Term.SMALL_ORDER_FEE, "40")).quantity())
                .isEqualTo(95);
        assertThat(firstLine(requests, terms.with(Term.SMALL_ORDER_FEE, "30")).quantity())
                .isEqualTo(100);
        assertThat(firstLine(requests, terms.with(Term.MIN_ORDER_VALUE, "260")).quantity())
                .isEqualTo(130);
    }

    @ParameterizedTest
    @CsvSource({
        "400:1.5, , true",
        "400:1.5, lost_sale_cost=3, true",
        "400:1.99, , false",
        "4000:1.5, , false",
        "400:1.5, max_stock=350, false",
        "400:1.5, shelf_life=10d, false",
        "400:1.5, max_cover=14d, false"
    })
    void stockAheadGoesToABreakThatPaysAndThatTheForecastWillUse(String breaks, String limit, boolean takesIt) {
        List<Request> sales = Shop.sales("x", 150, day -> 20);
        TermsTable terms = Shop.ahead(
                "joint_cost=20",
                "holding_cost=0.02",
                "unit_price=2",
                "price_breaks=" + breaks,
                limit == null ? "pack_size=1" : limit);

        assertThat(Plan.of(sales, terms, List.of(new StockEntry(Demand.SHOP, "x", 100)), done -> {})
                        .orders())
                .filteredOn(order -> order.placedAtMillis() > Demand.day(30))
                .extracting(order -> order.lines().get(0).quantity())
                .isNotEmpty()
                .allMatch(units -> takesIt ? units >= 400 : units > 60 && units < 400);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "500:2.10; 100:2.30 | out of order: 100 comes after 500",
                "100:2.30; 100:2.10 | out of order",
                "100:2.30; 500:2.40 | rises with the quantity, at 500",
                "0:2 | quantity outside",
                "100:-2 | price for 100 that must not be negative",
                "100 | not a list of quantities and prices"
            })
    void aBadListIsRefusedByName(String breaks, String why) {
        assertThatThrownBy(() -> terms("price_breaks=" + breaks)).hasMessageContainingAll("price_breaks", why);
    }
}
