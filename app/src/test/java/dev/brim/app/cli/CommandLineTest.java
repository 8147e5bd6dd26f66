package dev.brim.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.base.Secrets;
import dev.brim.app.text.Text;
import dev.brim.engine.ConformanceCase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandLineTest {
    private static final Path DEMAND = Path.of("../examples/demand.csv");

    @TempDir
    Path dir;

    @ParameterizedTest
    @MethodSource("dev.brim.engine.ConformanceCase#all")
    void planMatchesTheConformanceCases(ConformanceCase expected) throws IOException {
        List<Object> arguments = new ArrayList<>();
        for (String word : Stream.concat(Stream.of(expected.demandFile()), expected.flags().stream())
                .toList()) {
            arguments.add(
                    word.endsWith(".csv") ? Files.writeString(dir.resolve(word), ConformanceCase.text(word)) : word);
        }
        Cli plan = Cli.run("plan", arguments);

        assertThat(plan.rows().stream().map(row -> row.replace(",,", ",")))
                .containsExactlyInAnyOrderElementsOf(ConformanceCase.text(expected.ordersFile())
                        .lines()
                        .skip(1)
                        .toList());
        assertThat(plan.err()).contains("total cost " + Text.money(expected.total()));
    }

    @Test
    void aFlagBeatsAVariableWhichBeatsTheSettingsFile() throws IOException {
        Path config = Files.writeString(
                dir.resolve("brim.properties"),
                "joint-cost=1\nitem_cost=1\nholding.cost=1\nbacklog-cost=5\nkafka.any.thing=x\n");
        Map<String, String> environment =
                Map.of("BRIM_JOINT_COST", "2", "BRIM_ITEM_COST", "10", "BRIM_SERVICE_HOST", "set by Kubernetes");

        assertThat(Cli.run(environment, "plan", DEMAND, "--joint-cost 40 --config", config)
                        .ok()
                        .err())
                .contains("\n3 orders, 9 allocations, total cost 402.17");
    }

    @Test
    void aMistypedKeyIsAnError() throws IOException {
        Cli.run("plan", DEMAND, Cli.COSTS, "--config", Files.writeString(dir.resolve("c"), "lead-tme=5d"))
                .refused("\"lead-tme\"", "did you mean lead-time?");
        Cli.run(Map.of("BRIM_LEAD_TMIE", "5d"), "plan", DEMAND, Cli.COSTS).refused("BRIM_LEAD_TMIE", "BRIM_LEAD_TIME");
        Cli.run(Map.of("BRIM_LEAD_TIME", "soon"), "plan", DEMAND, Cli.COSTS).refused("BRIM_LEAD_TIME \"soon\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--joint-cost abc | --joint-cost \"abc\" is not a number",
                "--item-cost=-1 | must not be negative",
                "--holding-cost 0.0000001 | more than 6 decimal places",
                "--joint-cost 1000000000001 | above the limit",
                "--backlog-cost 0 | above zero",
                "--lead-time 5 | such as 5d",
                "--policy cheap | choose from cups",
                "--timezone Mars | not a time zone",
                "--column colour=x | not a field",
                "--terms missing.csv | no such file",
                "--joint-cots 1 | did you mean --joint-cost"
            })
    void aBadFlagGetsOneMessage(String flag, String words) {
        Cli.run("plan", DEMAND, Cli.COSTS, flag).refused(words);
    }

    @Test
    void costsHaveNoSilentDefault() {
        Cli.run("plan", DEMAND, "--holding-cost 1").refused("give --joint-cost and --backlog-cost");
        Cli.run("run --holding-cost 1 --joint-cost 1").refused("give --backlog-cost");
    }

    @Test
    void settingsThatCouldDoubleOrdersAreRefused() {
        Cli.run(Map.of("BRIM_KAFKA_PROCESSING_GUARANTEE", "at_least_once"), "run --http-port 0", Cli.COSTS)
                .refused("must be exactly_once_v2");
    }

    @Test
    void everyCommandHasHelp() {
        for (String command : List.of(
                "",
                "demo",
                "plan",
                "replay",
                "backtest",
                "local",
                "run",
                "send",
                "orders",
                "open",
                "next",
                "amend",
                "cancel",
                "reopen",
                "report",
                "repair-partitions",
                "terms clear",
                "terms set",
                "order-now",
                "dead-letters")) {
            assertThat(Cli.run(command, "--help").ok().out()).contains("Usage: brim " + command, "Exit status");
        }
        assertThat(Cli.run("--version").ok().out()).startsWith("brim ");
    }

    @Test
    void secretsAreTakenOutOfMessages() {
        Secrets secrets = new Secrets();
        secrets.consider("kafka.sasl.jaas.config", "Module required username=\"brim\" password=\"first-one\";");
        secrets.consider("basic.auth.user.info", "brim:second-one");
        secrets.consider("schema-registry", "https://brim:third-one@registry");

        assertThat(secrets.redact("brim first-one second-one third-one")).isEqualTo("brim [hidden] [hidden] [hidden]");
    }
}
