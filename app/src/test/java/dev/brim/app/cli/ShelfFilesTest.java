package dev.brim.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The offline commands, on the shop of the examples. */
public class ShelfFilesTest {
    private static final String SHELF = "../examples/shelf/";
    private static final String WITHOUT_PAST = SHELF + "sales.csv --terms " + SHELF + "terms.csv";
    public static final String SHOP = WITHOUT_PAST + " --opening-stock " + SHELF + "stock.csv --history " + SHELF
            + "history.csv --events " + SHELF + "events.csv";

    @TempDir
    Path dir;

    private Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(dir, "rows", ".csv"), content);
    }

    @Test
    void theBacktestLosesWhatThePlanLosesAndItsBaselinePlaysByTheSameRules() throws IOException {
        JsonNode policies = new ObjectMapper()
                .readTree(Cli.run("backtest --json", SHOP).ok().out())
                .get("policies");
        long lost = policies.at("/stock-ahead/lost_units").asLong();

        assertThat(Cli.run("plan", SHOP).ok().err())
                .contains("Lost at an empty shelf: " + lost + " of 1,105 units")
                .doesNotContain("no column");
        for (JsonNode own : policies) {
            assertThat(own.get("sold_from_shelf_share").asDouble())
                    .isCloseTo(1 - own.get("lost_units").asDouble() / 1_105, within(0.001));
            assertThat(own.get("total").asDouble())
                    .isCloseTo(
                            Stream.of("joint", "item", "holding", "backlog", "lost_sales", "waste")
                                    .mapToDouble(part -> own.get(part).asDouble())
                                    .sum(),
                            within(0.03));
        }
        assertThat(policies).hasSize(2);
    }

    @Test
    void daysThatAreMarkedEmptyAreNoFallInSales() throws IOException {
        String rows = IntStream.rangeClosed(1, 60)
                .mapToObj(back -> "shop,milk," + LocalDate.of(2026, 1, 5).minusDays(back)
                        + (back <= 14 ? ",0,FALSE\n" : ",20,TRUE\n") + "shop,coffee,"
                        + LocalDate.of(2026, 1, 5).minusDays(back) + ",9,\n")
                .collect(Collectors.joining());
        List<Long> first = new ArrayList<>();
        for (String column : List.of("In stock", "remark")) {
            String plan = Cli.run(
                            "plan --format text",
                            WITHOUT_PAST,
                            "--history",
                            file("retailer,item,deadline,quantity," + column + "\n" + rows))
                    .ok()
                    .out();
            first.add(Long.valueOf(plan.replaceFirst("(?s).*?(\\d+) +milk.*", "$1")));
        }

        assertThat(first.get(0)).isBetween(50L, 110L).isGreaterThan(first.get(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2026-01-09,2026-01-08,sale,2 | \"sale\" ends before it begins",
                "2026-01-08,2026-01-09,sale,-1 | which is negative",
                "2026-01-08,2026-01-09,sale,lots | \"lots\"",
                "soon,2026-01-09,sale,2 | \"soon\"",
                "2026-01-08,2026-01-09,,2 | the cell is empty"
            })
    void aBadEventIsRefusedByName(String row, String words) throws IOException {
        Cli.run("plan", WITHOUT_PAST, "--events", file("from,to,event,factor\n" + row))
                .refused("row 2", words);
    }

    @Test
    void aBadMarkOrLifeIsRefusedByName() throws IOException {
        Cli.run(
                        "plan",
                        WITHOUT_PAST,
                        "--history",
                        file("retailer,item,quantity,deadline,in_stock\nshop,milk,3,2026-01-01,maybe\n"))
                .refused("in_stock \"maybe\"");
        Cli.run("plan", WITHOUT_PAST, "--shelf-life 0d").refused("--shelf-life", "above zero");
    }

    @Test
    void aLiftThatCannotBeLearntGetsAWarning() throws IOException {
        assertThat(Cli.run("plan", WITHOUT_PAST, "--events", file("""
retailer,from,to,event
other,2025-12-01,2025-12-02,theirs
shop,2026-01-08,2026-01-09,theirs
,2025-12-01,2025-12-02,ours
shop,2026-01-08,2026-01-09,ours
shop,2025-06-01,2025-08-31,summer
shop,2026-06-01,2026-08-31,summer
""")).ok().err())
                .contains(
                        "item of 1 event, such as \"theirs\"",
                        "\"theirs\" has no factor",
                        "\"summer\" has no factor, and lasts over six weeks")
                .doesNotContain("\"ours\"");
    }

    @Test
    void whatBrimCannotKnowIsSaid() throws IOException {
        assertThat(Cli.run("plan", WITHOUT_PAST).ok().err()).contains("Brim knows nothing of 2 items");
        assertThat(Cli.run(
                                "plan",
                                WITHOUT_PAST,
                                "--opening-stock",
                                SHELF + "stock.csv",
                                "--events",
                                file("from,to,event\n2026-01-08,2026-01-09,fair"))
                        .ok()
                        .err())
                .contains("With no --history, Brim knows little", "\"fair\" has no factor, and no earlier event");
    }
}
