package dev.brim.engine;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumsTest {
    private static List<String> orders(TermsTable terms, Request... requests) {
        return brief(Plan.of(List.of(requests), terms).orders());
    }

    @Test
    void aLineIsWholePacksAndAtLeastTheMinimum() {
        assertThat(orders(terms("pack_size=12"), request("a", "x", 13, 0, 1)))
                .containsExactly("day 1.0: a 13 MATURE,  11 SURPLUS");
        assertThat(orders(
                        terms("pack_size=12", "min_quantity=30"),
                        request("a", "x", 1, 0, 1),
                        request("b", "x", 9, 0, 90)))
                .containsExactly("day 1.0: a 1 MATURE, b 9 TOP_UP,  26 SURPLUS");
    }

    @Test
    void aFurtherPackIsChargedWholeToTheHoldingBudget() {
        Request now = request("a", "x", 12, 0, 0);
        assertThat(orders(terms("pack_size=12"), now, request("b", "x", 1, 0, 3)))
                .containsExactly("day 0.0: a 12 MATURE, b 1 GLOBAL_HOLDING,  11 SURPLUS");
        assertThat(orders(terms("pack_size=12"), now, request("b", "x", 1, 0, 4)))
                .hasSize(2);
    }

    @Test
    void lookaheadLetsAFewUnitsWaitForTheirPackButNotForEver() {
        TermsTable terms = terms("pack_size=1000", "backlog_cost=1", "policy=lookahead");
        assertThat(orders(terms, request("a", "x", 1, 0, 0))).containsExactly("day 50.0: a 1 MATURE,  999 SURPLUS");
        assertThat(orders(terms, request("a", "x", 1, 0, 0), request("b", "x", 999, 0, 9)))
                .containsExactly("day 9.0: a 1 LOOKAHEAD, b 999 LOOKAHEAD");
    }

    @Test
    void aSmallOrderPaysTheFeeUnlessPullingForwardIsCheaper() {
        TermsTable terms = terms("unit_price=10", "min_order_value=150", "small_order_fee=100");
        Request now = request("a", "x", 10, 0, 0);
        Request far = request("far", "z", 500, 0, 200);
        Order paid = Plan.of(List.of(now, far), terms).orders().get(0);
        assertThat(List.of(
                        paid.fee().intValue(),
                        paid.value().intValue(),
                        paid.costs().joint().intValue()))
                .containsExactly(100, 100, 140);
        assertThat(orders(
                                terms.with(terms("w.unit_price=50").rows().subList(1, 2)),
                                now,
                                far,
                                request("cheap", "y", 90, 0, 45),
                                request("dear", "w", 90, 0, 60))
                        .get(0))
                .as("one dear unit for 60 days holds less than five cheap ones for 45")
                .isEqualTo("day 0.0: dear 1 TOP_UP, a 10 MATURE");
    }

    @Test
    void emptyingTheBookSavesTheNextOrderAndItsFee() {
        assertThat(orders(
                        terms("unit_price=8", "min_order_value=240", "small_order_fee=100"),
                        request("a", "x", 10, 0, 0),
                        request("b", "y", 25, 0, 7)))
                .containsExactly("day 0.0: a 10 MATURE, b 1 LOCAL_HOLDING, b 5 GLOBAL_HOLDING, b 19 TOP_UP");
    }

    @Test
    void aHardMinimumIsFilledInProportionAndNotWithGoodsThatSpoil() {
        TermsTable terms = terms("unit_price=1", "min_order_value=101", "milk.max_early=2d");
        assertThat(orders(
                                terms,
                                request("a", "x", 10, 0, 0),
                                request("b", "y", 30, 0, 0),
                                request("c", "milk", 1, 0, 0),
                                request("d", "milk", 70, 0, 9))
                        .get(0))
                .isEqualTo("day 0.0: c 1 MATURE, a 10 MATURE,  15 SURPLUS, b 30 MATURE,  45 SURPLUS");
    }

    @Test
    void anOrderUnderAHardMinimumWaitsForCompanyButNotForEver() {
        TermsTable terms = terms("unit_price=1", "min_order_value=100", "backlog_cost=1");
        Request alone = request("a", "x", 10, 0, 0);
        assertThat(orders(terms, alone, request("b", "y", 90, 8, 9)))
                .containsExactly("day 8.0: a 10 MATURE, b 10 LOCAL_HOLDING, b 40 GLOBAL_HOLDING, b 40 TOP_UP");
        // At ten units in five days, ninety spare ones stay 22.5 days on average. That costs 202.50, and the item's cup
        // holds 10.
        assertThat(Plan.of(List.of(alone), terms.with(Term.HOLDING_COST, "0.1"))
                        .orders()
                        .get(0)
                        .placedAtMillis())
                .isCloseTo(day(21.25), within(1_000L));
        assertThat(orders(terms, alone)).containsExactly("day 95.0: a 10 MATURE,  90 SURPLUS");
        assertThat(orders(terms, alone, revision(0, "far", "y", 1, 50, 900), revision(1, "far", "y", 2, 90, 900))
                        .get(0))
                .as("revisions do not start the wait again")
                .startsWith("day 95.0");
        assertThat(orders(terms.with(Term.MAX_LATE, "7d"), alone))
                .containsExactly("day 7.0: a 10 MAX_LATE,  90 SURPLUS");
    }

    @Test
    void theLargestAmountsDoNotOverflow() {
        TermsTable terms = terms(
                "unit_price=1000",
                "min_order_value=1000000000000",
                "pack_size=999999999",
                "y.unit_price=1000000000000");
        assertThat(Plan.of(List.of(request("a", "x", 1, 0, 0), request("b", "y", 1, 9, 9)), terms)
                        .orders())
                .extracting(order -> order.value().toBigInteger().toString())
                .containsExactly("1999999998000", "999999999000000000000");
    }

    @Test
    void holdingCanBeAShareOfThePrice() {
        assertThat(terms("unit_price=146", "holding_cost=25%/y")
                        .resolve(SHOP, "x")
                        .holding()
                        .estimate(Times.DAY_MILLIS))
                .isCloseTo(0.1, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pack_size=0                          | from 1 to
        pack_size=1.5                        | whole number
        min_quantity=-1                      | whole number
        unit_price=free                      | not a number
        small_order_fee=soft                 | not a number
        holding_cost=25%                     | yearly share
        order_times=11:00                    | name the days
        order_times=Mon 25:00                | where a time
        order_times=Mon 11:00, Thu 11:00     | put ; between
        order_times=Mo 11:00                 | where a day
        order_times=never                    | where a day
        order_times=Mon 17:00-08:00          | ends before it begins
        working_days=none                    | where a day
        time_zone=Berlin                     | not a time zone
        holidays=24.12.2026                  | where a date
        holidays=2027-01-01..2026-12-21      | ends before it begins
        holidays=2026-01-01..2026-12-31 2027-01-01..2027-02-01 | no order for more than a year
        holidays=2026-01-01..9999-12-31      | no order
        lead_time=1.5wd                      | whole number of working days
        max_early=5                          | not a span
        stock=yes                            | keep, ahead or off
        max_cover=none                       | must be a span
        x.order_times=Mon 11:00              | whole order
        """)
    void aBadValueIsNamed(String setting, String words) {
        assertThatThrownBy(() -> terms(setting))
                .hasMessageContaining(setting.replaceAll("x\\.|=.*", ""))
                .hasMessageContaining(words);
    }

    @Test
    void termsThatAllowNoOrderAreRefused() {
        assertThat(terms("min_order_value=5").fault().orElseThrow()).contains("needs a unit_price");
        assertThat(terms("holding_cost=9%/y").fault().orElseThrow()).contains("no unit_price");
        assertThat(terms("min_order_value=5", "unit_price=0").fault().orElseThrow())
                .contains("could reach min_order_value");
        assertThat(terms("min_order_value=5", "unit_price=0", "small_order_fee=1")
                        .fault())
                .isEmpty();
        assertThatThrownBy(() -> orders(terms("min_order_value=5", "y.unit_price=1"), request("a", "x", 1, 0, 0)))
                .hasMessageContaining("item \"x\" has no unit_price");
    }
}
