package dev.brim.engine.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.BookId;
import dev.brim.engine.Demand;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Shop;
import dev.brim.engine.Term;
import dev.brim.engine.Times;
import dev.brim.engine.proposals.Decision;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.proposals.ProposalEvent;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApprovalTest {
    private static Story shop(String... settings) {
        return new Story(
                Stream.concat(Stream.of("approval=always"), Stream.of(settings)).toArray(String[]::new));
    }

    @Test
    void nothingIsBoughtBeforeApprovalAndThenJustWhatWasSeen() {
        Story shop = shop("lead_time=2d").want("a", 0, 10, 3).on(1);
        String id = shop.proposal().id();
        assertThat(shop.on(9).proposed()).containsExactly("{x=10}");
        assertThat(shop.proposal().id()).isEqualTo(id);
        assertThat(shop.bought()).isEmpty();
        assertThat(shop.figures()).isEqualTo("0 + 0 - 0 = 0");

        assertThat(shop.approve(id, Map.of()).said()).isEqualTo("Placed order " + id + ": 10 units.");
        assertThat(shop.lastOrder()).isEqualTo(id);
        assertThat(Demand.brief(shop.on(30).ledger.orders)).containsExactly("day 9.0: a 10 MATURE");
        assertThat(shop.lines().get(0).expectedMillis()).isEqualTo(Demand.day(11));
        assertThat(shop.open()).isZero();
    }

    @Test
    void theFirstOfTwoAnswersCounts() {
        Story shop = shop().want("a", 0, 10, 0);
        String id = shop.proposal().id();
        shop.approve(id, Map.of());
        assertThat(shop.approve(id, Map.of()).said()).contains("was approved by ann", "changed nothing");
        assertThat(shop.answer.isRepeat()).isTrue();
        assertThat(shop.approve(id, Map.of("x", 20L)).said())
                .startsWith("Refused")
                .contains("first answer stands");
        assertThat(shop.reject(id, null).said()).startsWith("Refused").contains("was approved by ann");
        assertThat(shop.approve(id + "0", Map.of()).said()).contains("does not remember");
        assertThat(shop.bought()).containsExactly(10L);
    }

    @Test
    void aCancellationOrTheNextOrderReplacesItAndTheOldIdNamesTheNew() {
        Story shop = shop().want("a", 0, 10, 0).want("later", 0, 50, 400);
        String first = shop.proposal().id();
        assertThat(shop.on(1).want("b", 0, 5, 1).proposed()).containsExactly("{x=15}");
        assertThat(shop.want("a", 1, 0, 0).proposed()).containsExactly("{x=5}");
        String last = shop.proposal().id();
        assertThat(shop.approve(first, Map.of()).said())
                .isEqualTo("Refused: proposal " + first + " was replaced by " + last + ", which waits for an answer");
        assertThat(shop.want("b", 1, 0, 1).proposed()).isEmpty();
        assertThat(shop.approve(last, Map.of()).said()).startsWith("Refused").contains("was withdrawn");
        assertThat(shop.bought()).isEmpty();
    }

    @Test
    void whatDoesNotConcernItLeavesItAlone() {
        Story shop = shop("unit_price=2").want("a", 0, 10, 0).want("later", 0, 50, 400);
        String id = shop.proposal().id();
        shop.on(1).want("later", 1, 0, 400).count(0, null).setTerms(Term.JOINT_COST, "70");
        assertThat(shop.proposal().id()).isEqualTo(id);
        shop.setTerms(Term.UNIT_PRICE, "3");
        assertThat(shop.proposal().id()).isNotEqualTo(id);
        assertThat(shop.proposal().order().value()).isEqualByComparingTo("30");
        assertThat(shop.count(4, null).proposed()).containsExactly("{x=6}");
    }

    @Test
    void whatIsCutComesAgainAtTheNextOrderTimeAndHoldsUpNothingElse() {
        Story shop = shop().want("a", 0, 10, 0);
        shop.on(0.5).approve(shop.proposal().id(), Map.of("x", 4L));
        assertThat(shop.proposalEvents.get(1)).satisfies(event -> {
            assertThat(event.by()).isEqualTo("ann");
            assertThat(event.lines()).containsExactly(new ProposalEvent.Units("x", 10, 4L));
        });
        assertThat(shop.on(1.4).proposed()).isEmpty();
        assertThat(shop.want("b", 0, 3, 1.4).proposed()).containsExactly("{x=3}");
        assertThat(shop.on(1.5).proposed()).containsExactly("{x=9}");

        Story weekly = shop("order_times=Mon,Thu 12:00").want("a", 0, 10, 1).on(0.6);
        weekly.approve(weekly.proposal().id(), Map.of("x", 4L));
        assertThat(weekly.on(3.49).proposed()).isEmpty();
        assertThat(weekly.on(3.5).proposed()).containsExactly("{x=6}");
    }

    @Test
    void whatIsAddedBecomesStock() {
        Story shop = shop("lead_time=1d").want("a", 0, 10, 1);
        assertThat(shop.approve(shop.proposal().id(), Map.of("x", 25L, "new", 7L))
                        .said())
                .contains("32 units", "Warning: \"new\" has no terms");
        assertThat(Demand.brief(shop.ledger.orders)).containsExactly("day 0.0:  7 ADDED, a 10 MATURE,  15 ADDED");
        assertThat(shop.on(2).want("b", 0, 15, 3).on(9).proposed()).isEmpty();
        assertThat(shop.figures("new").onShelf()).isEqualTo(7);
        assertThat(shop.open()).isZero();
    }

    @Test
    void aRejectionPausesTheBook() {
        Story shop = shop().want("a", 0, 10, 0).on(1);
        assertThat(shop.reject(shop.proposal().id(), 0.5).said()).contains("has passed");
        shop.reject(shop.proposal().id(), 5.0);
        assertThat(shop.on(2).want("b", 0, 1, 2).on(4.9).proposed()).isEmpty();
        assertThat(shop.on(5).proposed()).containsExactly("{x=11}");
        assertThat(shop.reject(shop.proposal().id(), null).on(5.9).proposed()).isEmpty();
        assertThat(shop.on(6).proposed()).containsExactly("{x=11}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pack_size=5 | 12 | packs of 5",
                "min_quantity=8 | 3 | at least 8",
                "max_quantity=20 | 21 | max_quantity of 20",
                "max_load=30 | 16 | load of 32",
                "min_order_value=10 | 9 | 1 less than the min_order_value",
                "holidays=2026-01-06 | 10 | holidays"
            })
    void theSuppliersTermsHoldUnlessTheyAreOverridden(String term, long units, String objection) {
        Story shop =
                shop(term, "unit_price=1", "unit_load=2").want("a", 0, 10, 0).on(1);
        String id = shop.proposal().id();
        assertThat(shop.approve(id, Map.of("x", units)).said())
                .startsWith("Refused")
                .contains(objection);
        assertThat(shop.bought()).isEmpty();
        assertThat(shop.decide(Decision.approval(id, "", Map.of("x", units), true))
                        .said())
                .contains("Placed", objection);
        assertThat(shop.bought()).containsExactly(units);
    }

    @Test
    void slipsAreRefused() {
        Story shop = shop().want("a", 0, 10, 0);
        assertThat(shop.approve(shop.proposal().id(), Map.of("x", 0L)).said()).contains("reject it instead");
        assertThat(shop.approve(shop.proposal().id(), Map.of("X", 0L)).said()).contains("no item \"X\"");
        assertThat(shop.bought()).isEmpty();
    }

    @Test
    void anAmountLetsSmallOrdersPassButNotThoseWithNoPrice() {
        Story shop = new Story("approval=20", "x.unit_price=2")
                .want("a", 0, 9, 0)
                .on(1)
                .want("b", 0, 10, 1);
        assertThat(shop.bought()).containsExactly(9L);
        assertThat(shop.want("b", 1, 2, 1).proposed()).containsExactly("{x=2}");
        assertThat(new Story("approval=20").want("a", 0, 1, 0).proposed()).hasSize(1);
    }

    @Test
    void nobodysAnswerPlacesItAfterTheSpanFromTheFirstOfItsSeriesButOnNoHoliday() {
        Story shop = shop("approve_after=2d")
                .want("a", 0, 10, 0)
                .on(1)
                .want("b", 0, 1, 1)
                .on(9);
        assertThat(shop.ledger.orders).singleElement().matches(order -> order.placedAtMillis() == Demand.day(2));
        assertThat(shop.approve(shop.lastOrder(), Map.of()).said()).contains("by approve_after");
        assertThat(shop("approve_after=2d", "holidays=2026-01-07..2026-01-08")
                        .want("a", 0, 10, 0)
                        .on(9)
                        .ledger
                        .orders)
                .singleElement()
                .matches(order -> order.placedAtMillis() == Demand.day(4));
    }

    @Test
    void eachVanIsAProposalAndAnyCanGoFirst() {
        Story shop = shop("unit_load=1", "max_load=20").want("a", 0, 50, 0);
        assertThat(shop.proposed()).containsExactly("{x=20}", "{x=20}", "{x=10}");
        List<Proposal> all = shop.engine().proposals(Demand.SHOP);
        Stream.of(2, 0, 1).forEach(place -> shop.approve(all.get(place).id(), Map.of()));
        assertThat(shop.bought()).containsExactly(10L, 20L, 20L);
    }

    @Test
    void tooManyProposalsWaitForAnswers() {
        Story shop = shop("max_quantity=1").want("a", 0, 450, 0);
        assertThat(shop.proposed()).hasSize(200);
        while (!shop.proposed().isEmpty()) {
            shop.approve(shop.engine().proposals(Demand.SHOP).get(0).id(), Map.of());
        }
        assertThat(shop.bought()).hasSize(450);
    }

    @Test
    void aSwitchTakesItsItemOutOfTheProposal() {
        Story shop = shop().want("a", 0, 10, 0);
        shop.switchTo("x", "mill");
        assertThat(shop.proposed()).isEmpty();
        assertThat(shop.engine().proposals(new BookId("shop", "mill"))).hasSize(1);
    }

    @Test
    void aPlanApprovesEverythingAtOnce() {
        List<Request> requests = List.of(Demand.request("a", "x", 3, 0, 2));
        assertThat(Plan.of(requests, Demand.terms("approval=always")).orders())
                .hasSize(1)
                .isEqualTo(Plan.of(requests, Demand.terms()).orders());
    }

    @Test
    void aCutNeverHidesMoreUrgentDemand() {
        for (long kept : new long[] {10, 5}) {
            Story shop = shop().want("b", 0, 10, 3).want("a", 0, 10, 0);
            shop.approve(shop.proposal().id(), Map.of("x", kept));
            assertThat(shop.on(0.1).want("after", 0, 1, 400).proposed()).isEmpty();
            shop.want("c", 0, 7, 0.1);
            assertThat(shop.proposal().quantities(Map.of()).get("x")).isBetween(7L, 17L);
            assertThat(shop.proposal()
                            .order()
                            .lines()
                            .get(0)
                            .allocations()
                            .get(0)
                            .requestId())
                    .isEqualTo("c");
        }
    }

    @Test
    void aCutOfManyRequestsHolds() {
        Story shop = shop("holding_cost=0");
        IntStream.range(0, 120).forEach(at -> shop.want("r" + at, 0, 1, 2 + at / 100.0));
        shop.want("a", 0, 10, 0);
        assertThat(shop.proposed()).containsExactly("{x=130}");
        shop.approve(shop.proposal().id(), Map.of("x", 1L));
        assertThat(shop.on(0.9).count(0, null).proposed()).isEmpty();
        assertThat(shop.on(1).proposed()).containsExactly("{x=129}");
    }

    @Test
    void aPauseCanBeShortenedOrLiftedAndHoldsApproveAfterToo() {
        Story shop = shop("approve_after=1d", "unit_load=1", "max_load=20").want("a", 0, 50, 0);
        shop.reject(shop.engine().proposals(Demand.SHOP).get(0).id(), 3650.0);
        assertThat(shop.on(2).bought()).isEmpty();
        shop.reject(shop.engine().proposals(Demand.SHOP).get(0).id(), 3.0);
        assertThat(shop.on(9).bought().stream().mapToLong(Long::longValue).sum())
                .isEqualTo(50);

        Story lifted = shop().want("a", 0, 10, 0);
        lifted.reject(lifted.proposal().id(), 3650.0).on(1);
        lifted.engine().orderNow("shop", null, Times.NEVER, lifted.nowMillis);
        lifted.approve(lifted.proposal().id(), Map.of());
        assertThat(lifted.want("b", 0, 3, 1).proposed()).containsExactly("{x=3}");
    }

    @Test
    void aTighterMaxEarlyReplacesIt() {
        Story shop = shop("stock=off").want("b", 0, 10, 3).want("a", 0, 10, 0);
        assertThat(shop.proposed()).containsExactly("{x=20}");
        shop.setTerms(Term.MAX_EARLY, "1d");
        assertThat(shop.proposed()).containsExactly("{x=10}");
    }

    @Test
    void stockThatIsFoundOrLessRoomShrinksWhatIsProposedAhead() {
        Story shop = proposingAhead();
        long proposed = shop.proposal().order().lines().get(0).quantity();
        long onShelf = shop.figures("x").onShelf();
        String id = shop.proposal().id();
        assertThat(shop.count(onShelf, null).proposal().id()).isEqualTo(id);
        assertThat(shop.count(onShelf + 30, null).proposed()).containsExactly("{x=" + (proposed - 30) + "}");
        assertThat(shop.count(5_000, null).proposed()).isEmpty();

        Story narrow = proposingAhead();
        narrow.setTerms(Term.MAX_STOCK, "60");
        for (int day = 0; narrow.proposed().isEmpty(); day++) {
            narrow.runTo(narrow.nowMillis + Times.DAY_MILLIS);
            narrow.want("more" + day, 0, 10, 0);
        }
        assertThat(proposed).isGreaterThan(120);
        assertThat(Proposal.units(narrow.proposal().order().lines().get(0), part -> !Proposal.isRequested(part)))
                .isBetween(1L, 60L);
    }

    private static Story proposingAhead() {
        Story shop = new Story(Shop.ahead("approval=always"));
        for (int day = 0; day < 30 || shop.proposed().isEmpty(); day++) {
            shop.engine().proposals(Demand.SHOP).forEach(proposal -> shop.approve(proposal.id(), Map.of()));
            shop.on(day).want("s" + day, 0, 10, day);
        }
        return shop;
    }
}
