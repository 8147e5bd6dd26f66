package dev.brim.engine.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.Demand;
import dev.brim.engine.Order;
import dev.brim.engine.Seeds;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.book.Deliveries;
import dev.brim.engine.orders.OrderEvent;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded shops, a month each. {@code -Dbrim.seeds=N} runs so many, from {@code -Dbrim.firstSeed=S}. */
class GrocerTest {
    private static final long STEP_MILLIS = 4 * 3_600_000 + 7;

    private static final class Month extends Counter {
        Grocer grocer;

        Month(List<TermsRow> terms) {
            super(
                    Grocer.BOOK,
                    TermsTable.of("8", "2", "0.2", "2")
                            .with(Term.MAX_LATE, "2d")
                            .with(terms));
        }

        static Month run(long seed, boolean takesCounts) {
            Month month = new Month(new Grocer(seed, null, Times.DAY_MILLIS, false).terms());
            month.grocer = new Grocer(seed, month, Times.DAY_MILLIS, takesCounts);
            for (int step = 1; step < 220 || (step < 2_000 && !month.grocer.isDone()); step++) {
                month.runTo(Demand.START + step * STEP_MILLIS);
                month.grocer.step(month.nowMillis, step < 150);
            }
            month.grocer.checkEnd();
            return month;
        }

        @Override
        protected void saw(Object output) {
            if (output instanceof Order order) {
                grocer.saw(order);
            } else if (output instanceof StockMovement moved) {
                grocer.saw(moved);
            } else {
                grocer.saw((OrderEvent) output, nowMillis);
            }
        }

        @Override
        public void command(Consumer<Deliveries> command) {
            super.command(command);
            answer.refusal().ifPresent(why -> grocer.findings.add("refused: " + why));
        }
    }

    @Test
    void theShelfIsWhatAPersonWouldCountAndATrueCountChangesNoOrder() {
        long first = Long.getLong("brim.firstSeed", 0);
        List<String> failures = LongStream.range(first, first + Long.getLong("brim.seeds", Seeds.of(60)))
                .parallel()
                .mapToObj(GrocerTest::firstFinding)
                .filter(Objects::nonNull)
                .toList();
        assertThat(failures.stream().limit(8))
                .as("%d seeds failed", failures.size())
                .isEmpty();
    }

    private static String firstFinding(long seed) {
        try {
            Month plain = Month.run(seed, false);
            Month counted = Month.run(seed, true);
            assertThat(counted.grocer.counts).isPositive();
            return Stream.of(
                            plain.grocer.findings,
                            counted.grocer.findings,
                            plain.ledger.orders.equals(counted.ledger.orders)
                                    ? List.<String>of()
                                    : List.of("a true count changed an order under " + plain.grocer.terms()))
                    .flatMap(List::stream)
                    .findFirst()
                    .map(finding -> "seed " + seed + ": " + finding)
                    .orElse(null);
        } catch (RuntimeException e) {
            throw new AssertionError("seed " + seed, e);
        }
    }
}
