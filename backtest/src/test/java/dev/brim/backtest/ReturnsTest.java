package dev.brim.backtest;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockReturn;
import dev.brim.engine.Times;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReturnsTest {
    private static final Duration AMPLE = Duration.ofMinutes(5);

    private static Report backtest(int returnDay) {
        return Backtest.run(
                new DemandHistory(
                        List.of(request("a", "x", 10, 0, 8)),
                        List.of(),
                        List.of(new StockReturn(new StockEntry(SHOP, "x", 10), "back", day(returnDay)))),
                terms("backlog_cost=hard"),
                AMPLE,
                line -> {});
    }

    @Test
    void everyContenderUsesAReturnThatComesInTime() {
        assertThat(backtest(5).overall().tallies().values())
                .allMatch(tally -> tally.orders() == 0 && tally.holding() == 30);
    }

    @Test
    void noContenderUsesAReturnBeforeItComes() {
        assertThat(backtest(9).overall().tallies().values())
                .allMatch(tally -> tally.orders() == 1 && tally.unitsLeftInStock() >= 10);
    }

    @Test
    void theLowerBoundStaysBelowEveryRealPlan() {
        double bounds = 0;
        double plans = 0;
        for (int seed = 0; seed < 150; seed++) {
            RandomCase demand = seed % 2 == 0 ? RandomCase.rich(seed, 1, 14) : RandomCase.plain(seed, 1, 3, 14);
            demand = seed % 3 == 0 ? demand.supplied(seed) : demand;
            Random random = new Random(seed);
            List<StockReturn> returns = new ArrayList<>();
            for (Request request : demand.requests()) {
                if (random.nextInt(4) == 0) {
                    returns.add(new StockReturn(
                            new StockEntry(request.book(), request.item(), 1 + random.nextLong(request.quantity() + 1)),
                            "r" + returns.size(),
                            request.arrivalMillis() + random.nextInt(10) * Times.DAY_MILLIS));
                }
            }
            Report report = Backtest.run(
                    new DemandHistory(demand.requests(), demand.stock(), returns),
                    demand.terms(),
                    Duration.ZERO,
                    line -> {});
            double cheapest = report.overall().tallies().values().stream()
                    .filter(tally -> !tally.boughtAhead())
                    .mapToDouble(Tally::total)
                    .min()
                    .orElseThrow();
            BookId book = report.books.get(0).id;
            double lower = Optimum.bound(
                            report.books, Map.of(book, 2 * cheapest + 100), Deadline.after(AMPLE), line -> {})
                    .get(book)
                    .lower();
            assertThat(lower).as("seed %d", seed).isLessThanOrEqualTo(cheapest + 1e-3);
            bounds += lower;
            plans += cheapest;
        }
        assertThat(bounds).as("a bound of nothing would pass too").isGreaterThan(plans / 4);
    }
}
