package dev.brim.backtest;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brim.engine.BookId;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.engine.Seeds;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SupplierBacktestTest {
    private static final Duration AMPLE = Duration.ofMinutes(5);
    private static final int[] ORDER_DAYS = {0, 2, 5, 7, 9, 12};

    private static Tally lotForLot(TermsTable terms, Request... requests) {
        return RuleBook.run(Books.first(List.of(requests), terms), new Rule.Window(0));
    }

    @Test
    void aBaselineRoundsUpNetsItsStockAndMovesToAnOrderDay() {
        Tally tally = lotForLot(
                terms("pack_size=12", "order_times=Mon 00:00"),
                request("a", "x", 7, 0, 2),
                request("b", "x", 4, 0, 10),
                request("c", "x", 9, 0, 20));

        // On day 0: 7 held 2 days, 4 held 10 and 1 held 20. On day 14: 8 and the 4 that are left, held 6 days.
        assertThat(List.of(tally.orders(), tally.holding(), tally.unitsLeftInStock(), tally.onTimeShare()))
                .containsExactly(2, 14.0 + 40 + 20 + 72, 4L, 1.0);
    }

    @Test
    void aBaselinePaysTheFeeOrFillsUp() {
        Request small = request("a", "x", 10, 0, 0);
        assertThat(lotForLot(terms("unit_price=9", "min_order_value=200", "small_order_fee=7"), small)
                        .joint())
                .isEqualTo(47);
        assertThat(lotForLot(terms("unit_price=9", "min_order_value=200"), small)
                        .unitsLeftInStock())
                .isEqualTo(13);
    }

    @Test
    void aBaselineOrdersNothingTooEarly() {
        BookDemand book =
                Books.first(List.of(request("a", "x", 1, 0, 0), request("b", "x", 1, 0, 9)), terms("max_early=5d"));
        for (Rule rule : List.of(
                new Rule.Window(30 * Times.DAY_MILLIS),
                new Rule.PartPeriod(5),
                new Rule.FixedPeriod(day(0), 30 * Times.DAY_MILLIS))) {
            assertThat(RuleBook.run(book, rule))
                    .as("%s", rule)
                    .matches(tally -> tally.orders() == 2 && tally.onTimeShare() == 1);
        }
    }

    @Test
    void aBaselineSplitsALoadAndRoundsUpToABreak() {
        Tally tally = lotForLot(
                terms("unit_price=2.5", "price_breaks=100:2", "unit_load=1", "max_load=150"),
                request("a", "x", 245, 0, 0),
                request("b", "x", 15, 1, 1));

        // 150, then 95 rounded up to 100, and then the 10 that the surplus lacks.
        assertThat(List.of(tally.orders(), tally.premium(), tally.goods(), tally.total()))
                .containsExactly(3, 5.0, 525.0, 150 + 5 + 5.0);
    }

    @Test
    void theBoundKnowsBreaksAndLoads() {
        List<Request> requests = List.of(request("a", "x", 60, 0, 8), request("b", "x", 60, 0, 13));
        TermsTable breaks = terms("unit_price=20", "price_breaks=120:15");

        // One order and 300 of holding; two orders and 600 above the lowest price; and four orders.
        Map.of(breaks, 350.0, breaks.with(Term.HOLDING_COST, "9"), 700.0, terms("unit_load=1", "max_load=40"), 200.0)
                .forEach((terms, optimum) -> assertThat(Backtest.run(requests, terms, AMPLE, line -> {})
                                .overall()
                                .optimum()
                                .lower())
                        .isBetween(0.8 * optimum, optimum + 1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLowerBoundIsBelowEveryRealPlanWithoutBeingToldOfAny(boolean hasLimits) {
        for (int seed = 0; seed < Integer.getInteger("brim.seeds", hasLimits ? Seeds.of(120) : 120); seed++) {
            RandomCase supplied =
                    (seed % 2 == 0 ? RandomCase.rich(seed, 1, 14) : RandomCase.plain(seed, 1, 3, 14)).supplied(seed);
            RandomCase demand = hasLimits ? supplied.limited(seed) : supplied;
            Report report = Backtest.run(demand.requests(), demand.terms(), demand.stock(), Duration.ZERO, line -> {});
            double cheapest = report.overall().tallies().values().stream()
                    .filter(tally -> !tally.boughtAhead())
                    .mapToDouble(Tally::total)
                    .min()
                    .orElseThrow();
            BookId book = report.books.get(0).id;

            Bounds bounds = Optimum.bound(
                            report.books, Map.of(book, 2 * cheapest + 100), Deadline.after(AMPLE), line -> {})
                    .get(book);
            assertThat(bounds.lower()).as("seed %d", seed).isLessThanOrEqualTo(cheapest + 1e-3);
        }
    }

    @Test
    void aFeeThatNoPlanCanAvoidIsInBothBounds() {
        Report report = Backtest.run(
                List.of(request("a", "x", 1, 0, 0)),
                terms("unit_price=1", "min_order_value=9", "small_order_fee=7"),
                AMPLE,
                line -> {});

        assertThat(report.overall().optimum()).isEqualTo(new Bounds(57, 57));
        assertThat(report.hasLooseBound()).isTrue();
    }

    @Test
    void withPacksOrderDaysAndOpeningStockTheOptimumEqualsBruteForce() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int pack = 2 + random.nextInt(4);
            int opening = random.nextInt(3) * 2;
            List<Request> requests = IntStream.range(0, 7)
                    .mapToObj(i -> {
                        int arrival = i == 0 ? 0 : random.nextInt(8);
                        return request(
                                "r" + i,
                                i % 2 == 0 ? "x" : "y",
                                1 + random.nextInt(6),
                                arrival,
                                arrival + random.nextInt(5));
                    })
                    .toList();
            TermsTable terms = terms(
                    "pack_size=" + pack,
                    "backlog_cost=3",
                    "joint_cost=12",
                    "item_cost=4",
                    "order_times=Mon,Wed,Sat 00:00");
            double best = IntStream.range(0, 1 << ORDER_DAYS.length)
                    .mapToDouble(set -> 12 * Integer.bitCount(set)
                            + cheapest(requests, "x", pack, opening, set)
                            + cheapest(requests, "y", pack, 0, set))
                    .min()
                    .orElseThrow();

            Bounds bounds = Backtest.run(
                            requests, terms, List.of(new StockEntry(SHOP, "x", opening)), AMPLE, line -> {})
                    .overall()
                    .optimum();
            assertThat(List.of(bounds.lower(), bounds.upper()))
                    .as("seed %d", seed)
                    .allSatisfy(bound -> assertThat(bound).isCloseTo(best, within(1e-4)));
        }
    }

    /** Day by day over the units bought so far, paying for the stock or the shortage of each day. */
    private static double cheapest(List<Request> all, String item, int pack, int opening, int set) {
        List<Request> own =
                all.stream().filter(request -> request.item().equals(item)).toList();
        long endMillis = all.stream().mapToLong(Request::deadlineMillis).max().orElseThrow();
        Map<Long, Double> costs = Map.of((long) opening, 0.0);
        for (int day = 0; day <= ORDER_DAYS[ORDER_DAYS.length - 1]; day++) {
            long now = day(day);
            long asked = own.stream()
                    .filter(request -> request.arrivalMillis() <= now)
                    .mapToLong(Request::quantity)
                    .sum();
            long needed = own.stream()
                    .filter(request -> request.deadlineMillis() <= now)
                    .mapToLong(Request::quantity)
                    .sum();
            int index = Arrays.binarySearch(ORDER_DAYS, day);
            Map<Long, Double> next = new HashMap<>(costs);
            costs.forEach((bought, cost) -> {
                for (long more = bought; index >= 0 && (set >> index & 1) == 1 && more < asked; more += pack) {
                    next.merge(more + pack, cost + 4, Math::min);
                }
            });
            next.replaceAll((bought, cost) ->
                    cost + (bought < needed ? 3 * (needed - bought) : now < endMillis ? bought - needed : 0));
            costs = next;
        }
        long total = own.stream().mapToLong(Request::quantity).sum();
        return costs.entrySet().stream()
                .filter(end -> end.getKey() >= total)
                .mapToDouble(Map.Entry::getValue)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
