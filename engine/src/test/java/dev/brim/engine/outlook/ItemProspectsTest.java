package dev.brim.engine.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brim.engine.BookForecast;
import dev.brim.engine.Demand;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.PastSale;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.Stocked;
import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.BookTerms;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ItemProspectsTest {
    private static final long NOW = Demand.day(60);

    /** Of an item that has sold 20 a day. */
    private static ItemProspects selling(long stock, String... settings) {
        TermsTable terms = Demand.terms(settings)
                .with(Term.POLICY, "lookahead")
                .with(Term.STOCK, "ahead")
                .with(Term.LEAD_TIME, "2d");
        BookTerms book = new BookTerms(terms, Demand.SHOP);
        Memory memory = Memory.NONE.taught(
                IntStream.range(0, 60)
                        .mapToObj(
                                day -> new PastSale(Demand.SHOP, "x", 20, Demand.day(day + 0.5), Demand.day(day + 0.5)))
                        .toList(),
                Days.of(book));
        BookForecast forecast = new BookForecast(
                Demand.SHOP,
                terms,
                OpenBook.NEW_STATE,
                new Stocked(item -> shelf(stock), each -> {}, Map.of("x", memory), List.of(), LeadTimes.NONE),
                NOW);
        return new ItemProspects(book.of("x"), shelf(stock), List.of(), forecast.forecastOf("x"), NOW);
    }

    private static ItemProspects requested(long stock, String backlogCost) {
        return new ItemProspects(
                new BookTerms(Demand.terms("backlog_cost=" + backlogCost), Demand.SHOP).of("x"),
                shelf(stock),
                List.of(
                        new OpenRequest(0, "late", "x", 0, 10, 0, Demand.day(59)),
                        new OpenRequest(1, "soon", "x", 0, 4, 0, Demand.day(60.5)),
                        new OpenRequest(2, "far", "x", 0, 9, 0, Demand.day(70))),
                null,
                NOW);
    }

    private static Shelf shelf(long units) {
        return units == 0 ? Shelf.EMPTY : Shelf.EMPTY.plus(new Shelf.Batch(units, NOW, Origin.NONE, false));
    }

    @Test
    void aDaysWaitCostsTheBacklogOfWhatIsOrFallsDue() {
        assertThat(requested(0, "2").lossOfDelay(0, 23, Times.DAY_MILLIS).cost())
                .isCloseTo(10 * 2 + 4 * 1, within(1e-9));
        assertThat(requested(3, "2").lossOfDelay(5, 9, Times.DAY_MILLIS).cost()).isCloseTo(2 * 2 + 2 * 1, within(1e-9));
        assertThat(requested(0, "hard").lossOfDelay(0, 23, Times.DAY_MILLIS)).isEqualTo(new ItemProspects.Loss(0, 14));
    }

    @Test
    void aDaysWaitLosesADaysSalesOfAnEmptyShelfAndNoneOfAFullOne() {
        assertThat(selling(0, "lost_sale_cost=3", "backlog_cost=1")
                        .lossOfDelay(0, 200, Times.DAY_MILLIS)
                        .cost())
                .isCloseTo(60, within(6.0));
        assertThat(selling(200, "lost_sale_cost=3", "backlog_cost=1")
                        .lossOfDelay(0, 200, Times.DAY_MILLIS)
                        .cost())
                .isCloseTo(0, within(0.01));
    }

    @Test
    void stockLastsAsLongAsItSellsAndTheRestExpires() {
        assertThat(selling(100).coverDays(0)).isCloseTo(5, within(0.5));
        assertThat(selling(100, "shelf_life=3d").coverDays(0)).isCloseTo(3, within(0.1));
        assertThat(selling(100).coverDays(60)).isCloseTo(8, within(0.5));
        assertThat(List.of(selling(0).isSoldOut(), selling(1).isSoldOut())).containsExactly(true, false);
        assertThat(selling(100, "shelf_life=3d").wasteBy(Demand.day(64)).units())
                .isBetween(37L, 43L);
        assertThat(selling(0, "shelf_life=3d", "lost_sale_cost=1").wasteOf(100)).isBetween(36L, 44L);
    }
}
