package dev.brim.engine;

import static dev.brim.engine.Demand.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each expected value is worked out in its comment. */
class TermsTest {
    private static TermsRow row(String retailer, String supplier, String item, Term term, String value) {
        return new TermsRow(retailer, supplier, item, Map.of(term, value), retailer + "/" + supplier + "/" + item);
    }

    private static TermsRow item(String item, Term term, String value) {
        return row("", "", item, term, value);
    }

    @Test
    void theMostSpecificRowWinsFieldByField() {
        TermsTable table = TermsTable.of("1", "1", "1", "1")
                .with(List.of(
                        row("shop", "mill", "", Term.ITEM_COST, "2"), row("", "", "x", Term.ITEM_COST, "3"),
                        row("", "", "x", Term.HOLDING_COST, "4"), row("shop", "", "", Term.HOLDING_COST, "5"),
                        row("shop", "", "", Term.LEAD_TIME, "6d"), row("", "mill", "", Term.LEAD_TIME, "7d")));

        assertThat(Arrays.stream(Term.values())
                        .map(term -> table.find(new BookId("shop", "mill"), "x", term)
                                .value()))
                .containsExactly(
                        "1", "2", "4", "1", "7d", "cups", "none", "1", "none", "none", "none", "hard", "any", "unset",
                        "Mon-Fri", "none", "none", "unset", "unset", "none", "assumed", "none", "none", "unset", "none",
                        "none", "none", "none", "none", "none", "none", "none", "none", "none", "none", "none",
                        "never");
        assertThat(table.find(new BookId("shop", ""), "y", Term.HOLDING_COST).source())
                .isEqualTo("shop//");
    }

    @Test
    void eachCupFillsAtItsOwnRate() {
        // x spills 3t - 2 and y spills t - 2; together they reach 8 at t = 3.
        TermsTable terms = TermsTable.of("8", "2", "1", "1").with(List.of(item("x", Term.BACKLOG_COST, "3")));
        Plan plan = Plan.of(List.of(request("a", "x", 1, 0, 0), request("b", "y", 1, 0, 0)), terms);

        assertThat(brief(plan.orders())).containsExactly("day 3.0: a 1 MATURE, b 1 MATURE");
        assertThat(plan.costs().backlog()).isEqualByComparingTo("12");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.001"})
    void theGlobalHoldingPhaseRanksByWhenLatenessWouldCostAsMuch(String itemCost) {
        // At t = 0, x (due 2, h/b = 4) ranks at 10 and y (due 5, h/b = 1/2) at 7.5. So y goes first, for 5 of the
        // budget of 8, and x's 8 no longer fits. By due time alone it would be the other way round.
        TermsTable terms = TermsTable.of("8", itemCost, "1", "2")
                .with(List.of(
                        item("urgent", Term.BACKLOG_COST, "hard"),
                        item("x", Term.HOLDING_COST, "4"),
                        item("x", Term.BACKLOG_COST, "1")));
        Plan plan = Plan.of(
                List.of(request("u", "urgent", 1, 0, 0), request("a", "x", 1, 0, 2), request("b", "y", 1, 0, 5)),
                terms);

        assertThat(brief(plan.orders()).get(0)).isEqualTo("day 0.0: u 1 MATURE, b 1 GLOBAL_HOLDING");
    }

    @Test
    void aBacklogCurveHasItsGraceAndItsSteps() {
        // Nothing for two days, 5 by day 7, and then 5 a day: 10 + 5 is reached on day 9.
        Plan plan = Plan.of(List.of(request("a", "x", 1, 0, 0)), TermsTable.of("10", "5", "1", "0 1@2d 5@7d"));

        assertThat(brief(plan.orders())).containsExactly("day 9.0: a 1 MATURE");
        assertThat(plan.costs().total()).isEqualByComparingTo("30");
    }

    @Test
    void aHoldingCurveSetsWhatTheBudgetsBuy() {
        // Holding is free for 3 days, so b goes in; c, 5 days early, costs 4 a unit: 1 unit within 5, and 2 within 10.
        Plan plan = Plan.of(
                List.of(request("a", "x", 1, 0, 0), request("b", "x", 100, 0, 3), request("c", "x", 9, 0, 5)),
                TermsTable.of("10", "5", "0 2@3d", "hard"));

        assertThat(brief(plan.orders()).get(0))
                .isEqualTo("day 0.0: a 1 MATURE, b 100 LOCAL_HOLDING, c 1 LOCAL_HOLDING, c 2 GLOBAL_HOLDING");
        assertThat(plan.orders().get(0).costs().holding()).isEqualByComparingTo("12");
    }

    @ParameterizedTest
    @EnumSource(names = {"CUPS", "SINGLE_ITEM"})
    void maxLatePlacesAnOrderWithItsOwnReason(PolicyName policy) {
        // Left alone, the two units would wait 1,100 / 0.02 days.
        TermsTable terms = TermsTable.of("1000", "100", "1", "0.01")
                .with(Term.MAX_LATE, "14d")
                .withPolicyForAll(policy);

        assertThat(brief(Plan.of(List.of(request("a", "x", 1, 0, 1), request("b", "x", 1, 0, 9)), terms)
                        .orders()))
                .containsExactly("day 15.0: a 1 MAX_LATE, b 1 MATURE");
    }

    @Test
    void lookaheadKeepsMaxLateToo() {
        // Without the limit, the one unit would wait for the large request.
        List<Request> requests = List.of(request("a", "x", 1, 0, 10), request("b", "x", 900, 0, 30));
        TermsTable terms = TermsTable.of("100", "0", "1", "0.5").withPolicyForAll(PolicyName.LOOKAHEAD);

        assertThat(brief(Plan.of(requests, terms).orders()))
                .containsExactly("day 30.0: a 1 LOOKAHEAD, b 900 LOOKAHEAD");
        assertThat(brief(Plan.of(requests, terms.with(Term.MAX_LATE, "14d")).orders()))
                .containsExactly("day 10.0: a 1 LOOKAHEAD", "day 30.0: b 900 LOOKAHEAD");
    }

    @ParameterizedTest
    @CsvSource({
        "1@2d, first rate alone",
        "0 1@2d 5@1d, later than",
        "0 1, curve such as",
        "1 0@3d, above zero",
        "0 1@2, with a unit"
    })
    void aBadCurveIsExplained(String curve, String words) {
        assertThatThrownBy(() -> Term.BACKLOG_COST.check(curve)).hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({"5d, 432000000", "1.5h, 5400000", "1d12h, 129600000", "2 Weeks, 1209600000", "250ms, 250", "0, 0"})
    void spansTakeTheUsualUnits(String text, long millis) {
        assertThat(Times.parseSpanMillis(text)).isEqualTo(millis);
    }
}
