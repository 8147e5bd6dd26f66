package dev.brim.app.files;

import static dev.brim.app.files.Exports.lines;
import static dev.brim.app.files.Exports.offered;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.engine.Request;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fractions, units, returns and prices. */
class QuantitiesTest {
    private Exports file;

    @BeforeEach
    void inAFolder(@TempDir Path dir) {
        file = new Exports(dir);
    }

    /** Rows of item, quantity, unit and price, known on 2 March and due on the 10th. */
    private static String rows(String... rows) {
        return "item,quantity,unit,price,retailer,arrival,deadline\n"
                + Stream.of(rows)
                        .map(row -> row + ",quay,2026-03-02,2026-03-10\n")
                        .collect(Collectors.joining());
    }

    @Test
    void fractionsAreCarriedForEachItem() {
        Cli plan = file.plan(rows("rye,2.5,kg,", "oats,0.25,kg,", "rye,0.75,kg,", "rye,0.75,kg,", "oats,0.25,kg,"));

        assertThat(lines(plan)).containsExactly("quay 03-10 oats 1", "quay 03-10 rye 4");
        assertThat(plan.err()).contains("a fraction in 5 rows");
    }

    @Test
    void whatIsRequestedByAnyDeadlineIsJustEnough() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("item,quantity,arrival,deadline\n");
        int[] hundredths = new int[10];
        for (int i = 0; i < 200; i++) {
            int day = random.nextInt(10);
            int amount = 1 + random.nextInt(250);
            hundredths[day] += amount;
            text.append("x," + BigDecimal.valueOf(amount, 2) + ",2026-03-0" + (1 + random.nextInt(9)) + ",2026-03-1"
                    + day + "\n");
        }
        List<Request> requests = DemandFile.requests(file.write(text.toString()), ReadOptions.quiet(false));

        for (int day = 0; day < 10; day++) {
            long millis = Instant.parse("2026-03-1" + day + "T00:00:00Z").toEpochMilli();
            assertThat(requests.stream()
                            .filter(request -> request.deadlineMillis() <= millis)
                            .mapToLong(Request::quantity)
                            .sum())
                    .isEqualTo((IntStream.of(hundredths).limit(day + 1).sum() + 99) / 100);
        }
    }

    @Test
    void aRevisionIsRoundedOnItsOwn() {
        assertThat(lines(file.plan("""
                request_id,revision,item,quantity,arrival,deadline
                a,0,x,0.1,2026-03-02,2026-03-09
                b,0,x,0.5,2026-03-02,2026-03-10
                a,1,x,0,2026-03-03,2026-03-09
                """))).containsExactly("shop 03-10 x 1");
    }

    @Test
    void unitsThatCannotBeAddedUpAreAskedFor() {
        String text = rows("rye,2,sack,", "rye,500,g,", "rye,4,KG,", "salt,3,kg,", "eggs,6,ea,");

        file.plan(text, "--skip-bad-rows").refused("\"rye\" comes in sack and g and kg", "3 rows");
        assertThat(offered(file.plan(text))).endsWith("--unit", "sack=N", "--unit", "g=1", "--unit", "kg=1000");
        file.plan(text, "--unit", "kg=1000").refused("sack", "1 row (row 2)");
        assertThat(lines(file.plan(text, "--unit", "kg=1000", "--unit", "Sacks=25000")))
                .containsExactly("quay 03-10 eggs 6", "quay 03-10 rye 54500", "quay 03-10 salt 3000");
    }

    @Test
    void spellingsOfOneUnitAndWardsAreNoMixture() {
        assertThat(lines(file.plan(rows("x,2,EA,", "x,3,pcs.,", "x,1,,")))).containsExactly("quay 03-10 x 6");
        assertThat(lines(file.plan(rows("x,2,Surgery,", "x,3,Ward 3,")))).containsExactly("quay 03-10 x 5");
    }

    @Test
    void aUnitMayStandInTheQuantity() {
        file.plan(rows("rye,2.5 kg,,", "rye,500g,,")).refused("comes in kg and g");
        assertThat(lines(file.plan(rows("rye,2.5 kg,,", "rye,500g,,"), "--unit", "g=1")))
                .containsExactly("quay 03-10 rye 3000");
        file.plan(rows("rye,5k,,")).refused("is not a number");
        file.plan(rows("rye,5,,"), "--unit", "kg=1000").refused("--unit converts by a column of units");
        file.plan(rows("rye,5,kg,"), "--unit", "kg=0").refused("--unit \"kg=0\" needs a number above zero");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-4", "4-", "(4)", "-4.9"})
    void aReturnGoesIntoStockWhenItComes(String returned) {
        String text = "item,quantity,arrival,deadline\nx,10,2026-03-02,2026-03-10\nx," + returned + ",2026-03-03,\n";

        assertThat(lines(file.plan(text))).containsExactly("shop 03-10 x 6");
        assertThat(file.plan(text).err()).contains("1 row (row 3), read as a return of 4 units");
        assertThat(lines(file.plan(text.replace("03-03", "03-11") + "x,5,2026-03-12,2026-03-20\n")))
                .containsExactly("shop 03-10 x 10", "shop 03-20 x 1");
    }

    @Test
    void aReturnMayCarryTheIdOfItsSaleAndCountsOnce() {
        assertThat(lines(file.plan("request_id,item,quantity,arrival,deadline\na,x,10,2026-03-02,2026-03-10\n"
                        + "a,x,-4,2026-03-03,2026-03-10\n".repeat(2))))
                .containsExactly("shop 03-10 x 6");
    }

    @Test
    void aFileOfNothingButReturnsIsNoPlanAndTooManyAreNotSent() {
        file.plan(rows("x,-1,,")).refused("only negative quantities");
        file.send(rows(Collections.nCopies(65, "x,-1,,").toArray(String[]::new)))
                .refused("65 returns of \"x\"");
    }

    @Test
    void aPriceColumnGivesTheUnitPrice() {
        String text = rows("x,10,kg,8.00", "x,5,kg,9.00", "x,1,kg,0");

        assertThat(file.plan(text, "--format", "text").ok().out()).contains("goods worth 144.00");
        assertThat(file.plan(text, "--format", "text", "--unit", "kg=1000").ok().out())
                .contains("goods worth 144.00");
        assertThat(lines(file.plan(text, "--min-order-value", "180"))).containsExactly("quay 03-10 x 20");
        assertThat(file.plan(text, "--format", "text", "--unit-price", "1").ok().out())
                .contains("goods worth 16.00");
    }

    @Test
    void aBadPriceStopsNothing() {
        Cli plan = file.plan(rows("x,1,,2", "y,1,,on request"));

        assertThat(lines(plan)).hasSize(2);
        assertThat(plan.err()).contains("the price is ignored in 1 row (row 3)");
    }
}
