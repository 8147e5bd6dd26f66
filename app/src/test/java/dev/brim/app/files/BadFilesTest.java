package dev.brim.app.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadFilesTest {
    private static final String HEADER = "request_id,retailer,item,quantity,arrival,deadline\n";
    private static final String GOOD = "a,shop,x,5,2026-01-05,2026-01-05\n";

    @TempDir
    Path dir;

    private Cli plan(String content, String flags) throws IOException {
        return Cli.run("plan", Files.writeString(dir.resolve("demand.csv"), content), Cli.COSTS, flags);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "b,shop,x,5,2026-01-05,9999-12-31 | row 3, column deadline: \"9999-12-31\" stands for no date",
                "b,shop,x,5,2026-01-05,1970-01-01 | row 3, column deadline: \"1970-01-01\" stands for no date",
                "b,shop,x,1000000001,2026-01-05,2026-01-05 | above the limit of 1000000000",
                "b,shop,x,1e99999999,2026-01-05,2026-01-05 | is not a number",
                "b,,x,5,2026-01-05,2026-01-05 | row 3, column retailer: the cell is empty",
                "b,shop,#N/A,5,2026-01-05,2026-01-05 | column item: \"#N/A\" is a formula without a result",
                "b,shop,x,5,2026-01-05,2026-02-30 | column deadline: \"2026-02-30\" is not a date",
                "b,shop,x,5,1066-10-14,2026-01-05 | column arrival: \"1066-10-14\" is outside the years",
                "b,shop,x,5,2026-01-05 | column deadline: the cell is empty",
                "b,shop,x,1,200,2026-01-05,2026-01-05 | row 3: \"2026-01-05\" is in cell 7",
                "a,shop,x,6,2026-01-05,2026-01-05 | needs a higher revision (see row 2)"
            })
    void aBadRowIsNamedAndCanBeSkipped(String row, String words) throws IOException {
        plan(HEADER + GOOD + row, "").refused(words);

        Cli skipping = plan(HEADER + GOOD + row, "--skip-bad-rows");
        assertThat(skipping.rows()).hasSize(1);
        assertThat(skipping.err()).contains(words, "2 rows, of which 1 read and 1 skipped");
    }

    @Test
    void whatIsTrulyAmbiguousNamesItsFlagAndIsNeverSkipped() throws IOException {
        String dates = HEADER + "a,shop,x,5,03/04/2026,03/04/2026\n";
        plan(dates, "--skip-bad-rows").refused("row 2, column arrival: \"03/04/2026\"", "--date-format");
        assertThat(plan(dates, "--date-format dd/MM/yyyy").rows())
                .singleElement()
                .asString()
                .contains("2026-04-05");
        assertThat(plan(dates, "--date-format mdy").rows())
                .singleElement()
                .asString()
                .contains("2026-03-06");

        plan(HEADER + "a,shop,x,5,13/04/2026,13/04/2026\nb,shop,x,5,04/13/2026,04/13/2026\n", "")
                .refused("both day-first and month-first");
        plan(HEADER + "a,shop,x,\"1,200\",2026-01-05,2026-01-05\n", "--skip-bad-rows")
                .refused("could be 1200 or 1.2", "--decimal-mark");
        plan(
                        "retailer,part,product,quantity,arrival,deadline\nshop,p,x,5,2026-01-05,2026-01-05\nshop,p,y,5,2026-01-05,2026-01-05\n",
                        "--skip-bad-rows")
                .refused("\"part\" and \"product\" could each be item", "--column item=");
    }

    @Test
    void aDatePatternKeepsTheTimeAndTheCentury() throws IOException {
        String row = HEADER + "a,shop,x,5,03/04/99 09:30,03/04/99 09:30\n";

        for (String pattern : List.of("dd/MM/yy hh:mm", "dd/MM/yy HH:mm")) {
            assertThat(Cli.run(
                                    "plan",
                                    Files.writeString(dir.resolve("d.csv"), row),
                                    Cli.COSTS,
                                    "--date-format",
                                    List.of(pattern))
                            .rows())
                    .singleElement()
                    .asString()
                    .contains("1999-04-05T09:30:00.000Z");
        }
    }

    @Test
    void aVeryLongNumberIsRefusedUnread() throws IOException {
        plan(HEADER + "a,shop,x,1." + " ".repeat(900_000) + "1,2026-01-05,2026-01-05\n", "")
                .refused("far too long for a number");
    }

    @Test
    void aFileThatIsNoTableSaysWhy() throws IOException {
        plan("", "").refused("is empty");
        plan("retailer,what,quantity,arrival,deadline\n", "").refused("no column for item", "\"what\"");
        plan("<html><table><tr><td>item", "").refused("is a web page or XML");
        plan(HEADER + GOOD + "b,shop,\"x,5,2026-01-05,2026-01-05\n", "--skip-bad-rows")
                .refused("row 3", "not closed");
        plan("PK\u0003\u0004 and no more", "").refused("not a readable xlsx");
        Cli.run("plan", dir, Cli.COSTS).refused("is a folder");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "item,item_cost,holdng_cost/x,1,1 | did you mean holding_cost?",
                "item,joint_cost/x,1 | row 2: joint_cost applies to a whole order",
                "item,item_cost/x,1/x,2 | row 3, column item_cost: \"2\" contradicts terms.csv, row 2",
                "lead_time/5 | row 2, column lead_time: \"5\" is not a span",
                "item;item_cost/x;1.200 | could be 1200 or 1.2"
            })
    void badTermsAreNeverSkipped(String lines, String words) throws IOException {
        plan(
                        HEADER + GOOD,
                        "--skip-bad-rows --terms "
                                + Files.writeString(dir.resolve("terms.csv"), lines.replace('/', '\n')))
                .refused(words);
    }

    @Test
    void namesThatNearlyMatchAreKeptApartAndPointedOut() throws IOException {
        Path terms = Files.writeString(dir.resolve("terms.csv"), "retailer,item_cost\nShop,7\n");

        assertThat(plan(HEADER + GOOD + "b,shop,X,5,2026-01-05,2026-01-05\n", "--terms " + terms)
                        .ok()
                        .err())
                .contains("\"x\" and \"X\" differ only in case", "terms.csv, row 2: names a retailer", "item 4.00");
    }

    @Test
    void ourOutputHoldsNoFormulaAndNoEscapeCode() throws IOException {
        Cli plan =
                plan(HEADER + "-1+1,@shop,\"=HYPERLINK(\"\"x\"\");+1\u001b[2J\u009b\",5,2026-01-05,2026-01-05\n", "");

        assertThat(plan.rows())
                .containsExactly(
                        "'@shop,,2026-01-07T00:00:00.000Z,\"'=HYPERLINK(\"\"x\"\");'+1\\u001b[2J\\u009b\",'-1+1,5,MATURE");
        assertThat(plan(HEADER + "a,shop,x,\u001b[2J,2026-01-05,2026-01-05\n", "")
                        .err())
                .contains("\\u001b[2J")
                .doesNotContain("\u001b");
    }

    @Test
    void planPointsToMaxLateWhenWaitsAreExtreme() throws IOException {
        assertThat(plan(HEADER + GOOD, "--backlog-cost 0.001").ok().err())
                .contains("the longest 2000 days", "--max-late");
        assertThat(plan(HEADER + GOOD, "--backlog-cost 0.000001 --joint-cost 999999")
                        .ok()
                        .err())
                .contains("1 request (5 units) left open", "max_late");
        assertThat(plan(HEADER + GOOD, "--backlog-cost 0.001 --max-late 100d")
                        .ok()
                        .err())
                .doesNotContain("max_late");
    }
}
