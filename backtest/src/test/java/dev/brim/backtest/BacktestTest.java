package dev.brim.backtest;

import static dev.brim.engine.Demand.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.engine.BookId;
import dev.brim.engine.BruteForce;
import dev.brim.engine.PolicyName;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacktestTest {
    /** The Wagner-Whitin example of the stockpyl library. */
    private static final List<Request> FOUR_DAYS = List.of(
            request("a", "x", 90, 0, 0),
            request("b", "x", 120, 0, 1),
            request("c", "x", 80, 0, 2),
            request("d", "x", 70, 0, 3));

    private static final TermsTable FOUR_DAYS_TERMS = TermsTable.of("500", "0", "2", "hard");

    private static Report run(List<Request> requests, TermsTable terms) {
        return Backtest.run(requests, terms, Duration.ofMinutes(5), line -> {});
    }

    private static Tally tally(List<Request> requests, TermsTable terms, Rule rule) {
        return RuleBook.run(Books.first(requests, terms), rule);
    }

    @Test
    void theWagnerWhitinExampleCosts1380() throws IOException {
        JsonNode report = new ObjectMapper().readTree(ReportJson.render(run(FOUR_DAYS, FOUR_DAYS_TERMS)));

        assertThat(report.get("optimum").toString()).isEqualTo("{\"lower\":1380.0,\"upper\":1380.0,\"proven\":true}");
        assertThat(report.at("/policies/lookahead/total").asDouble()).isEqualTo(1380);
        assertThat(report.at("/policies/lot-for-lot/total").asDouble()).isEqualTo(2000);
        assertThat(report.at("/policies/window/parameter").asText()).isEqualTo("1 day");
        assertThat(report.at("/retailers/shop/policies/lot-for-lot/ratio").asDouble())
                .isEqualTo(1.4493);
    }

    @Test
    void theBaselinesFollowTheirRules() {
        // Days 0 to 2 in one order hold 120 x 2 + 80 x 4; day 3 is alone.
        assertThat(tally(FOUR_DAYS, FOUR_DAYS_TERMS, new Rule.Window(2 * Times.DAY_MILLIS))
                        .total())
                .isEqualTo(1000 + 560);
        // Holding of 560 is closer to 500 than 240 is.
        assertThat(tally(FOUR_DAYS, FOUR_DAYS_TERMS, new Rule.PartPeriod(1)).total())
                .isEqualTo(1000 + 560);

        // Orders on days 0 and 3. Day 1 is cheaper early (240 against 720), and day 2 late (240 against 320).
        Tally periodic = tally(
                FOUR_DAYS, TermsTable.of("500", "0", "2", "3"), new Rule.FixedPeriod(START, 3 * Times.DAY_MILLIS));
        assertThat(List.of(periodic.joint(), periodic.holding(), periodic.backlog(), periodic.onTimeShare()))
                .containsExactly(1000.0, 240.0, 240.0, 280.0 / 360);
        assertThat(periodic.worstLateMillis()).isEqualTo(Times.DAY_MILLIS);
    }

    @Test
    void theOptimumEqualsBruteForce() {
        for (int seed = 0; seed < 60; seed++) {
            RandomCase demand = RandomCase.plain(seed, 1, 3, 7);
            double optimum = BruteForce.optimum(demand.requests(), demand.terms());
            Bounds bounds = run(demand.requests(), demand.terms()).overall().optimum();

            assertThat(List.of(bounds.lower(), bounds.upper()))
                    .as("seed %d", seed)
                    .allSatisfy(bound -> assertThat(bound).isCloseTo(optimum, within(1e-4)));
        }
    }

    @Test
    void theIntegerProgramAloneFindsTheOptimumBetweenTheOtherBounds() {
        for (int seed = 0; seed < 25; seed++) {
            RandomCase demand = RandomCase.rich(seed, 1, 30);
            Problem problem = new Problem(Books.first(demand.requests(), demand.terms()));
            Deadline ample = Deadline.after(Duration.ofMinutes(5));
            int[][] all = problem.lots.stream()
                    .map(lot -> IntStream.rangeClosed(lot.first, lot.last).toArray())
                    .toArray(int[][]::new);
            double optimum = IntegerProgram.narrow(problem, all, new Bounds(0, 5_000), ample)
                    .upper();
            Report.Section report = run(demand.requests(), demand.terms()).overall();

            assertThat(Arrays.stream(DualAscent.prices(problem, ample)).sum())
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(optimum + 1e-4);
            assertThat(report.optimum().lower()).as("seed %d", seed).isCloseTo(optimum, within(1e-3));
            assertThat(report.tallies().values())
                    .as("seed %d", seed)
                    .allMatch(tally -> tally.boughtAhead() || tally.total() >= optimum - 1e-3);
        }
    }

    @Test
    void withNoTimeTheBoundsAreWideButTrue() {
        Report report = Backtest.run(FOUR_DAYS, FOUR_DAYS_TERMS, Duration.ZERO, line -> {});

        assertThat(report.overall().optimum()).isEqualTo(new Bounds(500, 1380)).matches(bounds -> !bounds.isTight());
    }

    @Test
    void aPolicysTotalIsThatOfItsPlan() {
        RandomCase demand = RandomCase.rich(4, 4, 200);
        Report report = Backtest.run(demand.requests(), demand.terms(), Duration.ZERO, line -> {});

        for (PolicyName policy : PolicyName.values()) {
            assertThat(report.overall().tallies().get(policy.label()).total())
                    .isCloseTo(demand.under(policy).plan().costs().total().doubleValue(), within(1e-6));
        }
    }

    @Test
    void booksOutsideTheProofAreNamed() {
        TermsTable terms = TermsTable.of("8", "2", "1", "1")
                .with(List.of(new TermsRow("other", "", "y", Map.of(Term.HOLDING_COST, "2"), "test")));
        BookId other = new BookId("other", "");
        List<Request> requests = Stream.of(SHOP, other)
                .flatMap(book -> Stream.of(in(book, request("a", "x", 1, 0, 0)), in(book, request("b", "y", 1, 0, 0))))
                .toList();

        assertThat(run(requests, terms).outsideProof())
                .isEqualTo(Map.of("holding or backlog costs differ by item", List.of(other)));
    }

    @Test
    void noNameCanBreakOutOfThePage() throws IOException {
        Report report = run(
                List.of(in(new BookId("</script><img src=x>", ""), request("a", "<!--", 1, 0, 0))), FOUR_DAYS_TERMS);

        assertThat(ReportPage.render(report, "<b>", List.of("<img>")))
                .doesNotContain("<img", "<!--", "<b>", "http://", "https://");
    }

    @Test
    void anEmptyHistoryCostsNothing() throws IOException {
        Report report = run(List.of(), FOUR_DAYS_TERMS);

        assertThat(report.overall().optimum()).isEqualTo(Bounds.ZERO);
        assertThat(ReportPage.render(report, "empty", List.of())).contains("\"book_count\":0");
    }
}
