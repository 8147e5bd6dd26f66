package dev.brim.app.api;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.api.answers.Json;
import dev.brim.engine.BookProjection;
import dev.brim.engine.BookState;
import dev.brim.engine.Costs;
import dev.brim.engine.Demand;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.Stocked;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.BookTerms;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures that the page gives of what is to come. */
class ProspectTest {
    private static OpenRequest open(int slot, String item, long units, int deadlineDay) {
        return new OpenRequest(slot, "r" + slot, item, 0, units, day(0), day(deadlineDay));
    }

    /** Each as "order day, units from stock, late units, late days". */
    private static List<String> prospects(TermsTable terms, long stock, int mostOrders, OpenRequest... open) {
        BookProjection projection = BookProjection.of(
                SHOP,
                terms,
                new BookState(0, 0, Costs.ZERO, OpenBook.NEW_PACE),
                List.of(),
                List.of(open),
                item -> stock,
                Map.of(),
                day(0),
                mostOrders);
        return Prospect.of(List.of(open), projection, new BookTerms(terms, SHOP), item -> Shelf.EMPTY, Set.of())
                .stream()
                .map(own ->
                        (own.orderMillis() == Times.NEVER ? "-" : "" + (own.orderMillis() - day(0)) / Times.DAY_MILLIS)
                                + " " + own.fromStockUnits() + " " + own.lateUnits() + " "
                                + own.lateMillis() / Times.DAY_MILLIS)
                .toList();
    }

    @Test
    void latenessGoesByDeliveryAndCountsWaitingAndShortNotice() {
        TermsTable terms = Demand.terms("backlog_cost=5", "lead_time=3d", "holding_cost=100");

        // Five units take two days to fill the cups.
        assertThat(prospects(terms, 0, 5, open(0, "x", 5, 1), open(1, "x", 5, 23)))
                .containsExactly("2 0 5 4", "22 0 5 2");
        assertThat(prospects(terms, 0, 1, open(0, "x", 5, 1), open(1, "x", 5, 23)))
                .containsExactly("2 0 5 4", "- 0 0 0");
    }

    @Test
    void stockIsInTimeAndTheSurplusOfAComingOrderIsNot() {
        TermsTable terms = Demand.terms("lead_time=3d", "pack_size=12");

        assertThat(prospects(terms, 5, 5, open(0, "x", 5, 0))).containsExactly("- 5 0 0");
        assertThat(prospects(terms, 2, 5, open(0, "x", 5, 0))).containsExactly("0 2 3 3");
    }

    @ParameterizedTest
    @CsvSource({"4, false, - 5 5 3", "1, false, - 5 0 0", "-9, true, - 5 0 0"})
    void stockThatIsOnItsWayIsLateUntilItComes(int arrivesDay, boolean isAwaited, String expected) {
        TermsTable terms = Demand.terms();
        Shelf shelf = Shelf.EMPTY.plus(
                new Shelf.Batch(5, day(-20), new Origin("old", day(-20), day(arrivesDay), isAwaited), false));
        List<OpenRequest> open = List.of(open(0, "x", 5, 1));
        BookProjection projection = BookProjection.of(
                SHOP,
                terms,
                new BookState(0, 0, Costs.ZERO, OpenBook.NEW_PACE),
                List.of(),
                open,
                new Stocked(item -> shelf, each -> each.accept("x", shelf), Map.of(), List.of(), LeadTimes.NONE),
                day(0),
                5);
        Prospect own = Prospect.of(open, projection, new BookTerms(terms, SHOP), item -> shelf, Set.of())
                .get(0);
        assertThat("- " + own.fromStockUnits() + " " + own.lateUnits() + " " + own.lateMillis() / Times.DAY_MILLIS)
                .isEqualTo(expected);
    }

    @Test
    void aLinesFiguresAreItsOwnAndAreWithheldUnderOtherTerms() {
        TermsTable terms = Demand.terms("holding_cost=0.1", "policy=lookahead");
        Order order = Plan.of(List.of(request("a", "x", 5, 0, 1), request("b", "x", 12, 0, 8)), terms)
                .orders()
                .get(0);

        JsonNode line = contents(order, terms).at("/lines/0");
        assertThat(line.path("item_cost").asText()).isEqualTo("10");
        assertThat(line.at("/parts/1").toString())
                .contains("\"early\":true,\"quantity\":12,\"first_due\":\"2026-01-13T00:00:00.000Z\",\"cost\":\"8.4\"");
        assertThat(contents(order, Demand.terms()).at("/lines/0/parts/1/cost").isNull())
                .isTrue();
    }

    @Test
    void aRequestThatIsSplitBetweenOrdersHasAPartForEach() {
        TermsTable terms = Demand.terms("backlog_cost=5", "max_quantity=20");
        List<OpenRequest> open = List.of(open(0, "x", 25, 1));
        BookProjection projection =
                BookProjection.of(SHOP, terms, OpenBook.NEW_STATE, List.of(), open, item -> 3, Map.of(), day(0), 5);
        Prospect own = Prospect.of(open, projection, new BookTerms(terms, SHOP), item -> Shelf.EMPTY, Set.of())
                .get(0);
        assertThat(own.parts()).extracting(Prospect.Part::units).containsExactly(3L, 20L, 2L);
        assertThat(own.parts())
                .extracting(Prospect.Part::lateMillis)
                .startsWith(0L)
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(own.lateUnits()).isEqualTo(22);
    }

    private static JsonNode contents(Order order, TermsTable terms) {
        return Json.MAPPER.valueToTree(
                new OrderFigures(order, new BookTerms(terms, SHOP)).contents(order.lines().stream()));
    }
}
