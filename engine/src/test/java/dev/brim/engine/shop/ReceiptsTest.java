package dev.brim.engine.shop;

import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.Demand;
import dev.brim.engine.Shop;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.orders.Receipt;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReceiptsTest {
    private static Story withOrder(String rule) {
        return new Story("lead_time=3d", "pack_size=12", "deliveries=" + rule).want("a", 0, 5, 3);
    }

    @Test
    void byDefaultALineComesWhenItIsExpected() {
        Story shop = withOrder("assumed");
        assertThat(shop.on(2.9).figures()).isEqualTo("0 + 12 - 5 = 7");
        assertThat(shop.on(3).figures()).isEqualTo("7 + 0 - 0 = 7");
    }

    @Test
    void aConfirmedLineIsOverdueAndNotOrderedAgain() {
        Story shop = withOrder("confirmed").on(90);
        assertThat(shop.figures()).isEqualTo("0 + 12 - 5 = 7");
        assertThat(shop.lines().get(0).isOverdueAt(shop.nowMillis)).isTrue();
        assertThat(shop.bought()).containsExactly(12L);

        assertThat(shop.receive("n", "", 12).figures()).isEqualTo("7 + 0 - 0 = 7");
        assertThat(shop.events)
                .extracting(OrderEvent::kind)
                .containsExactly(OrderEvent.Kind.PLACED, OrderEvent.Kind.RECEIVED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"assumed", "confirmed"})
    void partsAddUpOnceEachAndTheRestStaysExpected(String rule) {
        Story shop = withOrder(rule).on(4);
        String order = shop.lastOrder();
        assertThat(shop.receive("n1", order, 4).said())
                .isEqualTo("Received 4 units. Still expected of these lines: 8 units.");
        assertThat(shop.receive("n1", order, 4).answer.isRepeat()).isTrue();
        assertThat(shop.receive("n1", "", 4).answer.isRepeat()).isTrue();
        assertThat(shop.receive("n1", order, 5).said()).startsWith("Refused: receipt n1 has been counted with 4 units");
        assertThat(shop.on(20).figures()).isEqualTo("0 + 8 - 1 = 7");
        assertThat(shop.receive("n2", order, 4).figures()).isEqualTo("3 + 4 - 0 = 7");
    }

    @Test
    void closingPlansTheRestAgainAndTheStockLosesFirst() {
        Story shop = withOrder("confirmed").on(3);
        String order = shop.lastOrder();
        assertThat(shop.receive("n", order, 3, 3, true).said())
                .contains("Planned again, for requests: 2 units.", "did not come: 7 units.");
        shop.receive("n", order, 3, 3, true);

        assertThat(shop.bought()).containsExactly(12L, 12L);
        assertThat(shop.figures()).isEqualTo("0 + 12 - 2 = 10");
        assertThat(shop.lines().get(0).state()).isEqualTo(Line.State.CLOSED);
    }

    @ParameterizedTest
    @CsvSource({
        "mistyped, 20, remembers no such line, 20 + 12 - 5 = 27",
        "'', 20, no line of it is waiting, 15 + 0 - 0 = 15"
    })
    void whatMatchesNoLineGoesToStockWithAWarning(String order, long units, String words, String figures) {
        Story shop = withOrder("confirmed").on(3).receive("n", order, units);
        assertThat(shop.said()).contains("Warning: ", "went to stock", words);
        assertThat(shop.receive("n", order, units).figures()).isEqualTo(figures);
    }

    @Test
    void aNoteWhoseOrderIsMendedDoesNotCountTwice() {
        Story shop = withOrder("confirmed").on(3).receive("n", "mistyped", 12);
        assertThat(shop.said()).contains("If that id is mistyped, take them out");
        assertThat(shop.receive("n", shop.lastOrder(), 12).said()).startsWith("Refused: receipt n has put 12 units");

        shop.add(new StockEntry(Demand.SHOP, "x", -12), "slip");
        assertThat(shop.receive("n2", shop.lastOrder(), 12).figures()).isEqualTo("7 + 0 - 0 = 7");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anotherQuantityIsRefusedWhicheverRowNamesTheOrder(boolean isFirstNamed) {
        Story shop = withOrder("confirmed").on(3);
        shop.receive("n", isFirstNamed ? shop.lastOrder() : "", 4)
                .receive("n", isFirstNamed ? "" : shop.lastOrder(), 5);
        assertThat(shop.said()).startsWith("Refused: receipt n has been counted with 4 units");
        assertThat(shop.received()).containsExactly(4L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "from before"})
    void twoRowsOfOneNoteAreNeverTheSameGoods(String otherOrder) {
        for (int first = 0; first < 2; first++) {
            Story shop = withOrder("confirmed").on(3);
            Receipt[] rows = {row("n", "", shop.lastOrder(), "x", 6), row("n", "", otherOrder, "x", 6)};
            shop.receiveAll(rows[first], rows[1 - first]);
            assertThat(shop.said()).startsWith("Received 12 units.");
            shop.receiveAll(rows);
            assertThat(shop.said()).isEqualTo("Known already, and not counted again: 2 rows.");
        }
    }

    @Test
    void namingASupplierChangesNoMadeId() {
        Story shop = withOrder("confirmed").on(3);
        shop.receiveAll(row("", "", "", "x", 4), row("", "", "", "y", 1));
        shop.receiveAll(row("", "", "", "x", 4), row("", "mill", "", "y", 1));
        assertThat(shop.received()).containsExactly(4L);
    }

    @Test
    void aRowThatClosesNoKnownLineIsRefusedAndHidesNoWarning() {
        Story shop = withOrder("confirmed").on(3);
        shop.receiveAll(row("n", "", "", "x", 20), new Receipt("n", "", "mistyped", "y", 0L, null, Times.NEVER, true));
        assertThat(shop.said())
                .startsWith("Refused: the service remembers no line of \"y\" in order mistyped. The other rows")
                .contains("Received 20 units", "Warning: 8 units of \"x\" went to stock");
    }

    private static Receipt row(String id, String supplier, String orderId, String item, long units) {
        return new Receipt(id, supplier, orderId, item, units, null, Times.NEVER, false);
    }

    @Test
    void withNoOrderNamedTheOldestLineIsFilledFirst() {
        Story shop = new Story("lead_time=3d", "deliveries=confirmed")
                .want("a", 0, 5, 3)
                .on(1)
                .want("b", 0, 6, 4);
        assertThat(shop.on(4).receive("n", "", 7).received()).containsExactly(5L, 2L);
    }

    @Test
    void aLineThatWasAssumedLongAgoDoesNotTakeTodaysReceipt() {
        Story shop = new Story("lead_time=3d").want("a", 0, 5, 3).on(20).want("b", 0, 6, 23);
        assertThat(shop.on(23).receive("n", "", 6).received()).containsExactly(0L, 6L);
    }

    @Test
    void receiptsMayComeInAnyOrderButNotBeforeTheirOrder() {
        Story shop = withOrder("confirmed").on(9);
        String order = shop.lastOrder();
        assertThat(shop.receive("n0", order, 2, -3, false).said()).endsWith("which is before it was ordered");
        shop.receive("n2", order, 8, 6, false).receive("n1", order, 4, 3, false);

        assertThat(shop.figures()).isEqualTo("7 + 0 - 0 = 7");
        assertThat(shop.ledger.lines().leadTimes(Demand.SHOP).meanMillis()).isEqualTo(5 * Times.DAY_MILLIS);
    }

    @ParameterizedTest
    @CsvSource({"assumed, is assumed to have come, 1", "confirmed, Planned again, 2"})
    void closingWithNoQuantityGivesUpOnlyWhatIsOnItsWay(String rule, String words, int orders) {
        Story shop = withOrder(rule).on(4);
        shop.receive(new Receipt("", "", shop.lastOrder(), "x", null, null, Times.NEVER, true));
        assertThat(shop.said()).contains(words);
        assertThat(shop.bought()).hasSize(orders);
    }

    @Test
    void theAnswersToSeveralRecordsAddUp() {
        List<String> lines = List.of(
                "Received 1 unit.",
                "Warning: 4 units went to stock.",
                "Received 2,800 units.",
                "Known already, and not counted again: 1 row.",
                "Known already, and not counted again: 2 rows.");
        assertThat(Answer.sum(lines))
                .containsExactly(
                        "Received 2,801 units.",
                        "Known already, and not counted again: 3 rows.",
                        "Warning: 4 units went to stock.");
    }

    @Test
    void aNewDateMovesTheLineAndSaysWhoIsLate() {
        Story shop = withOrder("assumed").on(4);
        shop.expect(shop.lastOrder(), "", day(8));
        assertThat(shop.said()).contains("holds for 12 units", "so late: 5 units");
        assertThat(shop.on(7).figures()).isEqualTo("0 + 12 - 5 = 7");
        assertThat(shop.on(8).figures()).isEqualTo("7 + 0 - 0 = 7");

        shop.expect("mistyped", "", day(9));
        assertThat(shop.said()).startsWith("Refused: the service does not remember order mistyped");
    }

    @Test
    void anotherLeadTimeLeavesPlacedLinesAlone() {
        Story shop = withOrder("assumed").on(1);
        shop.engine().setTerms("shop", List.of(new TermsRow("shop", "", "", Map.of(Term.LEAD_TIME, "9d"), "")), day(1));
        assertThat(shop.on(3).figures()).isEqualTo("7 + 0 - 0 = 7");
    }

    @Test
    void stockThatIsThereIsDrawnBeforeStockThatIsOnItsWay() {
        Story shop = new Story("lead_time=3d")
                .await("old", 10, 6)
                .on(1)
                .count(4, null)
                .want("a", 0, 4, 1);
        assertThat(shop.figures()).isEqualTo("0 + 10 - 0 = 10");
    }

    @ParameterizedTest
    @CsvSource({"assumed, false", "confirmed, true"})
    void underConfirmedStockAheadAllowsForALateSupplier(String rule, boolean allows) {
        assertThat(meanStock(rule, 4) > 1.3 * meanStock(rule, 0)).isEqualTo(allows);
    }

    private static double meanStock(String rule, int lateDays) {
        Story shop = new Story(Shop.ahead("deliveries=" + rule));
        LongSummaryStatistics stock = new LongSummaryStatistics();
        for (int day = 0; day < 150; day++) {
            shop.on(day);
            for (Line line : shop.lines()) {
                if (line.unreceived() > 0 && line.expectedMillis() + lateDays * Times.DAY_MILLIS <= shop.nowMillis) {
                    shop.receive(line.orderId(), line.orderId(), line.ordered());
                }
            }
            shop.want("s" + day, 0, 20, day);
            if (day > 60) {
                stock.accept(shop.ledger.shelf(Demand.SHOP, "x").units());
            }
        }
        return stock.getAverage();
    }

    @Test
    void aCountOfSomeGoodsHoldsThoughUnitsWereOwed() {
        assertThat(owingOneUnit().on(3).count(2, null).figures()).isEqualTo("2 + 1 - 0 = 3");
    }

    @Test
    void aStockThatWasSetTooLowIsNotTakenForUnitsThatAreOwed() {
        Story shop = new Story("lead_time=5d", "stock=keep", "pack_size=12")
                .count(1, null)
                .want("early", 0, 1, 0);
        shop.want("a", 0, 5, 5).on(1).want("a", 1, 5, 6);
        shop.engine().countStock(new StockEntry(Demand.SHOP, "x", 0), "low", shop.nowMillis);

        assertThat(shop.figures()).isEqualTo("-7 + 12 - 5 = 0");
        assertThat(shop.on(2).count(0, null).figures()).isEqualTo("0 + 12 - 5 = 7");
    }

    @Test
    void unitsThatWereGivenBackAreOwedToNobodyUntilTheyAreDrawn() {
        Story shop = new Story("lead_time=1d", "stock=keep").want("a", 0, 3, 1).on(2);
        shop.want("a", 1, 0, 1).receive("note", shop.lastOrder(), 2);
        shop.engine().countStock(new StockEntry(Demand.SHOP, "x", 0), "low", shop.nowMillis);

        assertThat(shop.figures()).isEqualTo("-1 + 1 - 0 = 0");
    }

    @Test
    void whoeverDrewUnitsThatHadOnlySeemedToComeStillWaitsForThem() {
        Story shop = owingOneUnit();
        String order = shop.lastOrder();

        assertThat(shop.figures()).isEqualTo("0 + 1 - 1 = 0");
        assertThat(shop.on(3).count(0, null).figures()).isEqualTo("0 + 1 - 1 = 0");
        assertThat(shop.on(4).receive("rest", order, 1).figures()).isEqualTo("0 + 0 - 0 = 0");
    }

    private static Story owingOneUnit() {
        Story shop = new Story("lead_time=1d", "stock=keep").want("a", 0, 3, 1).on(2);
        return shop.want("a", 1, 0, 1).want("b", 0, 3, 2).receive("note", shop.lastOrder(), 2);
    }
}
