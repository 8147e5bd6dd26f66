package dev.brim.engine.shop;

import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.BookId;
import dev.brim.engine.Demand;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Shop;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.orders.When;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** An item's source, and a change of it. The old supplier takes five days, and the new one two. */
class SwitchTest {
    private static final BookId OLD = new BookId("shop", "old");
    private static final BookId NEW = new BookId("shop", "new");

    private static TermsTable terms(String... settings) {
        return Demand.terms(settings)
                .with(List.of(
                        new TermsRow("", "", "x", Map.of(Term.SOURCE, "old"), "test"),
                        new TermsRow("", "old", "", Map.of(Term.LEAD_TIME, "5d"), "test"),
                        new TermsRow("", "new", "", Map.of(Term.LEAD_TIME, "2d"), "test")));
    }

    @Test
    void whatNamesNoSupplierGoesToTheSourceAndWhatNamesOneDoesNot() {
        Plan plan = Plan.of(
                List.of(
                        Demand.request("a", "x", 9, 0, 9),
                        Demand.in(NEW, Demand.request("b", "x", 2, 0, 9)),
                        Demand.revision(1, "b", "x", 3, 1, 9)),
                terms(),
                List.of(new StockEntry(Demand.SHOP, "x", 4)),
                done -> {});

        assertThat(plan.orders())
                .extracting(order ->
                        order.book().supplier() + " " + order.lines().get(0).quantity())
                .containsExactly("old 5", "new 3");
    }

    @Test
    void openRequestsAndStockGoAlongOnce() {
        Story shop = new Story(terms()).count(4, null).want("a", 0, 10, 9).on(1);
        shop.switchTo("x", "new");

        assertThat(shop.said())
                .isEqualTo("Moved \"x\" from \"old\" to \"new\", with a stock of 4, and 10 units of open requests.");
        shop.switchTo("x", "new");
        assertThat(shop.answer.isRepeat()).isTrue();
        shop.on(20);
        assertThat(shop.ledger.orders)
                .singleElement()
                .matches(order -> order.book().equals(NEW) && order.placedAtMillis() == day(7));
        assertThat(shop.bought()).containsExactly(6L);
        assertThat(Demand.moves(shop.ledger.movements))
                .containsExactly(
                        "day 0.0: COUNT 4 = 4",
                        "day 1.0: SWITCH -4 = 0",
                        "day 1.0: SWITCH 4 = 4",
                        "day 7.0: DRAW -4 = 0 for a");
    }

    @Test
    void whatIsOnItsWayStillComesAndCountsUnderTheOldSuppliersName() {
        Story shop = new Story(terms("pack_size=12", "deliveries=confirmed"))
                .want("a", 0, 5, 5)
                .on(1);
        String order = shop.lastOrder();
        shop.switchTo("x", "new");

        assertThat(shop.figures(NEW, "x")).isEqualTo(new Account.Figures(0, 12, 5));
        assertThat(shop.figures(OLD, "x")).isEqualTo(new Account.Figures(0, 0, 0));
        shop.want("b", 0, 3, 7).on(6).receive(new Receipt("note", "old", "", "x", 12L, null, Times.NEVER, false));
        assertThat(shop.said()).isEqualTo("Received 12 units.");
        assertThat(shop.on(8).figures(NEW, "x")).isEqualTo(new Account.Figures(4, 0, 0));
        assertThat(shop.bought()).containsExactly(12L);
        assertThat(shop.events.get(1))
                .matches(event -> event.book().equals(OLD) && event.orderId().equals(order));
        assertThat(shop.ledger.lines().leadTimes(OLD).meanMillis()).isEqualTo(6 * Times.DAY_MILLIS);
    }

    @Test
    void whatTheOldSupplierFailsToBringIsOrderedFromTheNew() {
        Story shop = new Story(terms()).want("a", 0, 5, 5).on(1);
        String order = shop.lastOrder();
        shop.switchTo("x", "new");
        shop.command(
                news -> news.linesOf("old", order, "").forEach(line -> news.reopen(line, 2L, When.at(shop.nowMillis))));

        assertThat(shop.on(9).bought()).containsExactly(5L, 2L);
        assertThat(shop.ledger.orders.get(1).book()).isEqualTo(NEW);
    }

    @Test
    void aRevisionFindsItsRequestWhicheverSupplierItNames() {
        Story shop = new Story(terms("stock=keep"));
        shop.request(Demand.in(OLD, Demand.request("a", "x", 5, 0, 5)));
        shop.want("b", 0, 0, 20).on(1).switchTo("x", "new");
        shop.request(Demand.in(OLD, Demand.revision(1, "a", "x", 2, 1, 5)));
        shop.want("b", 1, 7, 20);

        assertThat(shop.ledger.shelf(NEW, "x").units()).isEqualTo(3);
        assertThat(shop.on(30).bought()).containsExactly(5L, 4L);
        assertThat(shop.ledger.orders.get(1).book()).isEqualTo(NEW);
    }

    @Test
    void whatRequestsHaveDrawnGoesAlongThoughNothingIsLeft() {
        Story shop = new Story(terms("stock=keep"));
        shop.add(new StockEntry(Demand.SHOP, "x", 6), "back");
        shop.want("a", 0, 6, 0).on(1).switchTo("x", "new");
        shop.want("a", 1, 1, 0);

        assertThat(shop.figures(NEW, "x")).isEqualTo(new Account.Figures(5, 0, 0));
    }

    @Test
    void aRequestWhoseUnitsNeverCameFollowsItsStandInThroughTwoSwitches() {
        Story shop = new Story(terms("stock=keep")).want("a", 0, 5, 5).on(1);
        shop.reopen(shop.lastOrder(), "x", null);
        shop.on(9).switchTo("x", "new");
        shop.switchTo("x", "old");
        shop.want("a", 1, 0, 5);

        assertThat(shop.figures(OLD, "x")).isEqualTo(new Account.Figures(5, 0, 0));
    }

    @Test
    void aRequestThatOutlivesAllThatItHadIsRaisedAtTheNewSupplier() {
        Story shop = new Story(terms()).on(1);
        Request old = Demand.in(OLD, Demand.request("a", "x", 5, 0, 0));
        shop.ledger.remember(new KnownRequest(old, 5, Ledger.Remainder.NO_SLOT, 0));
        shop.switchTo("x", "new");
        shop.want("a", 1, 7, 9).on(9);

        assertThat(shop.bought()).containsExactly(2L);
        assertThat(shop.ledger.orders.get(0).book()).isEqualTo(NEW);
    }

    @Test
    void aRequestAtTheOldSupplierStaysBesideItsStandIn() {
        Story shop = new Story(terms()).on(1);
        shop.switchTo("x", "new");
        shop.request(Demand.in(OLD, Demand.request("b", "x", 5, 1, 30)));
        shop.reopen(shop.orderNow(), "x", null);
        shop.want("b", 1, 0, 30).on(40);

        assertThat(shop.bought()).containsExactly(5L);
    }

    @Test
    void aLaterRequestMayStillNameTheOldSupplier() {
        Story shop = new Story(terms("pack_size=12")).want("a", 0, 5, 5).on(1);
        shop.switchTo("x", "new");
        shop.request(Demand.in(OLD, Demand.request("b", "x", 1, 1, 6)));

        assertThat(shop.figures(OLD, "x")).isEqualTo(new Account.Figures(0, 12, 1));
        shop.switchTo("x", "old");
        assertThat(shop.figures(OLD, "x")).isEqualTo(new Account.Figures(0, 24, 6));
    }

    @Test
    void theSalesGoAlongSoThatTheShelfStaysFilled() {
        Story shop = new Story(terms("policy=lookahead", "stock=ahead", "lost_sale_cost=9", "holding_cost=0.05"));
        shop.engine().teach(Shop.past(Shop.sales("x", 28, day -> 10)), day(28));
        shop.on(28).count(30, null);
        shop.switchTo("x", "new");
        int before = shop.ledger.orders.size();
        shop.on(200);

        assertThat(shop.ledger.demand().memory(OLD, "x").hasSales()).isFalse();
        assertThat(shop.ledger.demand().memory(NEW, "x").latest().size()).isEqualTo(28);
        assertThat(shop.ledger.orders.subList(before, shop.ledger.orders.size()))
                .allMatch(order -> order.book().equals(NEW));
        assertThat(shop.ledger.orders).isNotEmpty();
    }

    @Test
    void goodsKeepTheirDateAndARepeatedAdjustmentIsStillKnown() {
        Story shop = new Story(terms("stock=keep")
                .with(List.of(new TermsRow("", "old", "", Map.of(Term.SHELF_LIFE, "4d"), "test"))));
        shop.add(new StockEntry(Demand.SHOP, "x", 6), "back");
        shop.on(1).switchTo("x", "new");
        shop.add(new StockEntry(Demand.SHOP, "x", 6), "back");

        assertThat(shop.on(3.9).ledger.shelf(NEW, "x").units()).isEqualTo(6);
        assertThat(shop.on(4).ledger.shelf(NEW, "x").units()).isZero();
    }

    @Test
    void aSupplierWhoseTermsAllowNoOrderGetsNothing() {
        Story shop = new Story(terms("y.unit_load=1")
                        .with(List.of(new TermsRow("", "new", "", Map.of(Term.MAX_LOAD, "9"), "test"))))
                .want("a", 0, 5, 9);
        shop.switchTo("x", "new");

        assertThat(shop.said())
                .startsWith("Refused: nothing was switched to \"new\", where item \"x\" has no unit_load");
        assertThat(shop.want("b", 0, 1, 9).on(9).ledger.orders)
                .singleElement()
                .matches(order -> order.book().equals(OLD));
    }

    @Test
    void slipsAreToldOf() {
        Story shop = new Story(terms()).count(4, null);
        shop.switchTo("mistyped", "new");
        assertThat(shop.said()).contains("Warning: \"shop\" has no request, stock or sale of \"mistyped\"");

        shop.switchTo("x", "new");
        shop.count(new StockEntry(OLD, "x", 4), "old sheet", null);
        assertThat(shop.said()).contains("its source, \"new\", has a stock of its own");
    }

    @Test
    void aSupplierThatNothingNamesMayBeMistyped() {
        Story shop = new Story(terms()).want("a", 0, 10, 9).on(1);
        shop.switchTo("x", "nwe");

        assertThat(shop.said()).contains("Warning: No terms name \"nwe\"");
    }
}
