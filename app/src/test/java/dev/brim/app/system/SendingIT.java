package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.app.cli.Cli;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.kafka.Upload;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.Order;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a file goes in, and what stops it. */
@Tag("slow")
class SendingIT extends OnLocalKafka {
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    private Path file(String rows) throws IOException {
        return Files.writeString(dir.resolve("demand.csv"), "retailer,item,quantity,deadline\n" + rows);
    }

    private long sent() {
        AtomicLong count = new AtomicLong();
        TopicReader.readToEnd(stack.cluster(), stack.topics().demand(), record -> count.incrementAndGet());
        return count.get();
    }

    /** Without idempotence there can be no transaction, and the marks alone must keep the file together. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLargeFileOfOverdueDemandGivesOneOrderForEachBook(boolean isTransactional) throws IOException {
        Path file = file(IntStream.range(0, 60_000)
                .mapToObj(i -> "shop" + i % 3 + ",item" + i / 3 + ",1," + today.minusDays(1) + "\n")
                .collect(Collectors.joining()));
        Map<String, String> settings = isTransactional
                ? Map.of()
                : Map.of(
                        "BRIM_KAFKA_ENABLE_IDEMPOTENCE",
                        "false",
                        "BRIM_KAFKA_BATCH_SIZE",
                        "4000",
                        "BRIM_KAFKA_MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION",
                        "1");
        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady()) {
            String said =
                    Cli.run(settings, "send --wait", file, stack.flags()).ok().err();

            assertThat(said).contains("60,000 accepted");
            assertThat(said.contains("without a transaction")).isNotEqualTo(isTransactional);
            assertThat(stack.awaitOrders(3)).extracting(Order::allocationCount).containsExactly(20_000, 20_000, 20_000);
            stack.stopAndAudit(service);
        }
    }

    @Test
    void anUploadThatIsCutShortLeavesNothing() {
        Upload upload = new Upload(stack.cluster());
        IntStream.range(0, 30_000).forEach(i -> upload.demand(Stack.dueIn(0, "shop" + i % 7, "r" + i, 1), true));
        try (TopicAdmin admin = new TopicAdmin(stack.cluster())) {
            admin.ensure(stack.topics().demand(), 4);
            assertThatThrownBy(() -> upload.send(false, new Upload.Watcher() {
                        @Override
                        public void note(String message) {}

                        @Override
                        public void sent(int records, int of) {
                            if (records > 20_000) {
                                Child.until(
                                        "some are with Kafka",
                                        () -> admin.unread(
                                                        "nobody", stack.topics().demand())
                                                > 0);
                                throw new IllegalStateException("cut");
                            }
                        }
                    }))
                    .hasMessage("cut");
            Child.until(
                    "the abort", () -> !admin.hasOpenTransaction(stack.topics().demand()));
        }

        assertThat(sent()).isZero();
    }

    @Test
    void aScriptIsWarnedAndAPersonIsAsked() throws IOException {
        Path first = file("shop,flour,10," + today.plusDays(9) + "\n");
        Cli.run("send --wait", first, stack.flags())
                .failed(1, "no service has run with these topics", "Nothing was sent");
        assertThat(Cli.run("send", first, stack.flags()).ok().err())
                .contains("Warning: topic " + stack.topics().demand() + " does not exist");

        Path edited = file("shop,flour,12," + today.plusDays(9) + "\n");
        assertThat(Cli.run("send --dry-run", edited, stack.flags()).ok().err())
                .contains("may have been edited", "Would send 1 request");
        Cli.run("send --strict", edited, stack.flags()).refused("nothing was sent");
        Cli.atTerminal("", "send", edited, stack.flags()).refused("nothing was sent");
        Cli.atTerminal("n", "send", file("shop,salt,1,1996-03-01\n"), stack.flags())
                .refused("nothing was sent");
        assertThat(sent()).isEqualTo(1);

        assertThat(Cli.atTerminal("y", "send", file("shop,salt,1,1996-03-01\n"), stack.flags())
                        .ok()
                        .err())
                .contains("back to Fri 1996-03-01", "Go on?");
        assertThat(Cli.run("send", file("shop,salt,1,1997-03-01\n"), stack.flags())
                        .ok()
                        .err())
                .contains("Warning: the deadline is over 30 days past")
                .doesNotContain("Go on?");
        assertThat(sent()).isEqualTo(3);
    }

    @Test
    void aMistypedTopicIsNotCreatedAndASilentServiceIsNoSuccess() throws IOException {
        Path file = file("shop,flour,10," + today.plusDays(9) + "\n");
        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady();
                TopicAdmin admin = new TopicAdmin(stack.cluster())) {
            Cli.run("send", file, stack.flags(), "--demand-topic mistyped")
                    .refused("topic mistyped does not exist", "--demand-topic");
            assertThat(admin.partitions("mistyped")).isEmpty();
            assertThat(service.process().stop()).isZero();
        }

        Cli.run("send --wait --timeout 1s", file, stack.flags())
                .failed(1, "has not answered", "Kafka keeps the records");
        assertThat(Cli.run("order-now shop --timeout 1s", stack.flags()).ok().err())
                .contains("has not answered");
    }

    @Test
    void theReadmesSendGivesItsWorkedOrderOnAnyDay() throws IOException {
        String readme = Files.readString(Path.of("../README.md"));
        Function<String, String> flagsOf = command -> Pattern.compile("\\./brim " + command + " ([^#\n]*)")
                .matcher(readme)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        try (Instance service = stack.run("a", Map.of(), flagsOf.apply("run")).awaitReady()) {
            assertThat(Cli.run("send", "../" + flagsOf.apply("send"), stack.flags())
                            .ok()
                            .err())
                    .doesNotContain("Warning");

            Order order = stack.awaitOrders(1).get(0);
            assertThat(order.lines()).extracting(Order.Line::item).containsExactly("flour", "sugar");
            assertThat(order.costs().total().doubleValue()).isBetween(160.0, 220.0);
            assertThat(order.lines().get(0).allocations().get(0).requestId())
                    .as("tomorrow it is new demand")
                    .isEqualTo("a@" + today);
            stack.stopAndAudit(service);
        }
    }

    @Test
    void aCancellationThatFailsIsNamedAndUnderStrictIsAFailure() throws IOException {
        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady()) {
            stack.send(List.of(Stack.dueIn(0, "shop", "a", 5)));
            stack.awaitOrders(1);
            Cli cancel = Cli.run(
                    "send --wait --strict",
                    Files.writeString(
                            dir.resolve("c.csv"),
                            "request_id,revision,retailer,item,quantity,deadline\na,1,shop,flour,0," + today
                                    + "\nA,1,shop,flour,0," + today + "\n"),
                    stack.flags());

            cancel.refused("did not have their effect");
            assertThat(cancel.err()).contains("Too late for \"a\"", "Nothing to cancel for \"A\"");
            stack.stopAndAudit(service);
        }
    }

    @Test
    void hiddenRowsAreASlip() throws IOException {
        Path book = dir.resolve("demand.xlsx");
        try (OutputStream out = Files.newOutputStream(book);
                Workbook workbook = new Workbook(out, "test", null)) {
            Worksheet sheet = workbook.newWorksheet("Demand");
            List<String> rows =
                    List.of("retailer item quantity deadline", "shop flour 5 " + today, "shop salt 3 " + today);
            for (int cell = 0; cell < 12; cell++) {
                sheet.value(cell / 4, cell % 4, rows.get(cell / 4).split(" ", -1)[cell % 4]);
            }
            sheet.hideRow(2);
        }
        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady()) {
            Cli strict = Cli.run("send --strict", book, stack.flags());

            strict.refused("nothing was sent");
            assertThat(strict.err()).contains("Warning", "1 row (row 3)", "hides");
            Cli.run("send --strict --hidden-rows skip", book, stack.flags()).ok();
            assertThat(sent()).isOne();
            stack.stopAndAudit(service);
        }
    }

    @Test
    void theListOfStockCanBeSentBackAsACount() throws IOException {
        Path count = Files.writeString(dir.resolve("count.csv"), "retailer,item,quantity\nshop,+Vitamin C,7\n");
        try (Instance service = stack.run("a", Map.of(), HARD).awaitReady()) {
            Cli.run("stock set --wait", count, stack.flags()).ok();
            Files.writeString(
                    count, Cli.run("stock list", stack.flags()).ok().out().replace(",7", ",4"));
            Cli.run("stock set --wait", count, stack.flags()).ok();

            assertThat(Cli.run("stock list", stack.flags()).ok().out().lines().skip(1))
                    .containsExactly("shop,,'+Vitamin C,4");
            stack.stopAndAudit(service);
        }
    }
}
