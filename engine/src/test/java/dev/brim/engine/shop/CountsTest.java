package dev.brim.engine.shop;

import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.Demand;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Request;
import dev.brim.engine.Shop;
import dev.brim.engine.StockEntry;
import dev.brim.engine.TermsTable;
import dev.brim.engine.book.Deliveries;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.BookLines;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.When;
import dev.brim.engine.terms.BookTerms;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountsTest {
    @Test
    void theWorkedCountOfTheManual() {
        Story shop =
                new Story("lead_time=3d").await("old", 48, 2).count(30, null).want("wedding", 0, 10, 1);
        assertThat(shop.figures()).isEqualTo("30 + 48 - 10 = 68");
        assertThat(shop.on(0.5).count(27, null).figures()).isEqualTo("27 + 48 - 10 = 65");
    }

    @Test
    void salesSinceADatedCountStillCount() {
        Story shop = new Story().count(30, null).on(1).want("a", 0, 4, 1).on(3).want("b", 0, 5, 3);
        assertThat(shop.on(4).count(20, 2.0).figures()).isEqualTo("15 + 0 - 0 = 15");
    }

    @Test
    void aSaleIsOffTheShelfBeforeTheEventClockHasMovedOn() {
        Story shop = new Story().await("old", 10, 5).count(4, null);
        BookTerms terms = shop.engine().termsOf(Demand.SHOP);
        List<OpenRequest> open = List.of(
                new OpenRequest(0, "later", "x", 0, 3, day(0), day(9)),
                new OpenRequest(1, "sale", "x", 0, 6, day(0), day(0)));
        assertThat(new BookLines(shop.ledger.lines(), Demand.SHOP, terms, item -> true)
                        .account("x")
                        .figuresAfterDraws(shop.ledger.shelf(Demand.SHOP, "x"), open, terms.of("x"), day(0)))
                .isEqualTo(new Account.Figures(0, 10, 2));
    }

    @Test
    void aCountFromBeforeTheLatestIsRefused() {
        Story shop = new Story().on(3).count(30, 2.0).count(9, 1.0);
        assertThat(shop.said()).startsWith("Refused: ").endsWith("stands");
        assertThat(shop.figures()).isEqualTo("30 + 0 - 0 = 30");
    }

    @ParameterizedTest
    @CsvSource({"assumed, true", "assumed, false", "confirmed, true", "confirmed, false"})
    void aCountAndAnEarlierReceiptMayComeInEitherOrder(String rule, boolean isCountFirst) {
        Story shop = new Story("deliveries=" + rule).await("old", 10, 1).on(4);
        if (isCountFirst) {
            shop.count(6, 3.0).receive("n", "old", 7, 2, true);
        } else {
            shop.receive("n", "old", 7, 2, true).count(6, 3.0);
        }
        assertThat(shop.figures()).isEqualTo("6 + 0 - 0 = 6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"assumed", "confirmed"})
    void anOverdueOrderThatIsAddedAfterACountCountsOnce(String rule) {
        Story shop = new Story("deliveries=" + rule).on(5).count(30, null).await("old", 48, 4);
        assertThat(shop.figures("x").onShelf()).isEqualTo(30);
        shop.expect("old", "", day(8));
        assertThat(shop.figures()).isEqualTo("30 + 48 - 0 = 78");
        assertThat(shop.on(8).receive("n", "old", 48).figures()).isEqualTo("78 + 0 - 0 = 78");
    }

    @ParameterizedTest
    @CsvSource({"assumed, false", "assumed, true", "confirmed, true"})
    void aCountHasSeenWhatIsReportedMissingLater(String rule, boolean isReceived) {
        Story shop = new Story("deliveries=" + rule).await("old", 10, 1).on(1);
        if (isReceived) {
            shop.receive("n", "old", 10);
        }
        shop.on(2).count(7, null).on(3).reopen("old", "x", 3L);
        assertThat(shop.said()).contains("that count stands");
        assertThat(shop.figures()).isEqualTo("7 + 0 - 0 = 7");
    }

    @Test
    void promisedUnitsThatAreNotThereAreOrderedAgain() {
        Story shop = new Story().want("a", 0, 10, 30);
        shop.orderNow();
        assertThat(shop.on(1).count(7, null).said())
                .contains("Planned again, for requests: 3 units.", "Warning: the shelf lacks 3");
        assertThat(shop.on(30).bought()).containsExactly(10L, 3L);
        assertThat(shop.figures()).isEqualTo("0 + 0 - 0 = 0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatIsLostOfAPartDeliveryIsHandedToNobody(boolean isCounted) {
        Story shop =
                new Story().await("old", 10, 1).on(1).receive("n", "old", 6).on(2);
        if (isCounted) {
            shop.count(4, null);
        } else {
            shop.add(new StockEntry(Demand.SHOP, "x", -2), "waste");
        }
        assertThat(shop.on(3).want("a", 0, 7, 3).figures()).isEqualTo("0 + 4 - 3 = 1");
    }

    @Test
    void aSaleThatTheTillReportsAfterTheCountIsNotTakenOffTwice() {
        Story shop =
                new Story(Shop.ahead()).count(30, null).on(2).count(26, 1.5).want("a", 0, 4, 1.25);
        assertThat(shop.figures("x").onShelf()).isEqualTo(26);
    }

    @Test
    void aPlainCountNamesTheFlagIfUnitsAreOnTheirWay() {
        Story shop = new Story();
        Consumer<Deliveries> count =
                deliveries -> deliveries.warnIfNotAllOnShelf(new StockEntry(Demand.SHOP, "x", 5), When.at(day(0)));
        shop.command(count);
        assertThat(shop.said()).isEmpty();
        shop.await("old", 48, 2).command(count);
        assertThat(shop.said()).contains("48 units on their way", "--on-shelf");
    }

    @ParameterizedTest
    @CsvSource({"keep, 40", "keep, 47", "ahead, 40", "ahead, 47", "ahead, 53"})
    void aShopThatGoesLiveInMidHistoryBuysNoMoreThanOneThatHadBrimAllAlong(String rule, int fromDay) {
        TermsTable terms = Shop.ahead("stock=" + rule, "lead_time=6d", "pack_size=12");
        List<Request> sales = Shop.sales("x", 120, day -> 20);
        Story old = new Story(terms);
        int next = 0;
        while (next < fromDay || old.figures("x").onWay() == 0) {
            old.request(sales.get(next++));
        }
        List<Request> past = sales.subList(0, next);
        Story told = goLive(terms, old, past, true);
        Story untold = goLive(terms, old, past, false);
        int before = old.bought().size();
        for (Story shop : List.of(old, told, untold)) {
            sales.subList(next, sales.size()).forEach(shop::request);
            shop.on(121);
        }

        // What a shop holds at the end, it need not buy later.
        long allAlong = sum(old.bought().subList(before, old.bought().size()));
        assertThat(used(told, sum(told.bought()))).isEqualTo(used(old, allAlong));
        assertThat(sum(told.bought())).isLessThanOrEqualTo(allAlong + 12);
        assertThat(used(untold, sum(untold.bought()))).isGreaterThan(used(old, allAlong) + 12);
    }

    private static long used(Story shop, long bought) {
        return bought + shop.open() - shop.ledger.shelf(Demand.SHOP, "x").units();
    }

    private static long sum(List<Long> units) {
        return units.stream().mapToLong(own -> own).sum();
    }

    /** With the old shop's sales, its shelf, the customers who wait and, if told, its outstanding orders. */
    private static Story goLive(TermsTable terms, Story old, List<Request> past, boolean isTold) {
        Story shop = new Story(terms);
        shop.runTo(old.nowMillis);
        shop.engine().teach(Shop.past(past));
        for (Line line : isTold ? old.lines() : List.<Line>of()) {
            if (line.onWayAt(old.nowMillis) > 0) {
                shop.add(
                        new StockEntry(
                                Demand.SHOP,
                                "x",
                                line.ordered(),
                                new StockEntry.Incoming(line.orderId(), line.expectedMillis())),
                        "live");
            }
        }
        shop.count(old.figures("x").onShelf(), null);
        long waiting = old.figures("x").promised() + old.open();
        if (waiting > 0) {
            shop.request(new Request(Demand.SHOP, "waiting", "x", waiting, old.nowMillis, old.nowMillis, 0));
        }
        return shop;
    }
}
