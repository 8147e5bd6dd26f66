package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.kafka.Sender;
import dev.brim.app.rig.Auditor;
import dev.brim.app.rig.Instance;
import dev.brim.avro.OrderNow;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.Times;
import dev.brim.topology.TermsParts;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever a service admits, it can load, reprice and order in the same heap. */
@Tag("slow")
@Order(3)
class SmallHeapIT extends OnLocalKafka {
    private static final Map<String, String> SMALL = Map.of("JAVA_OPTS", "-Xmx256m -XX:+ExitOnOutOfMemoryError");

    private Instance start() {
        return stack.run("a", SMALL, Cli.COSTS).awaitReady();
    }

    @ParameterizedTest
    @CsvSource({"36, 1, 920000, 800000", "512, 1, 90000, 80000", "8, 1000000, 310000, 280000"})
    void aBookThatFillsTheHeap(int idLength, int items, int sent, int leastAdmitted) {
        try (Instance service = start();
                Sender sender = new Sender(stack.cluster())) {
            long nowMillis = System.currentTimeMillis();
            for (int i = 0; i < sent; i++) {
                // Due in another order than they came in, so that an order jumps between their pages.
                long dueMillis = nowMillis + 1_000 * Times.DAY_MILLIS + i * 7_919L % sent;
                String id = String.format("%0" + idLength + "d", i);
                sender.demand(
                        new Request(new BookId("shop", ""), id, "i" + i % items, 1, nowMillis, dueMillis, 0), true);
            }
            sender.flush();
            stack.awaitRead();
            assertThat(service.process().stop()).isZero();
        }
        assertThat(Auditor.openRequests(stack.cluster(), stack.applicationId()))
                .isBetween((long) leastAdmitted, sent - 1L);

        try (Instance service = start()) {
            stack.command("shop", TermsParts.of(List.of(TermsRow.forAll(Map.of(Term.JOINT_COST, "77"), ""))));
            stack.command("shop", List.of(new OrderNow(null, null)));
            assertThat(stack.awaitOrders(1).get(0).costs().joint()).isEqualByComparingTo("77");
            stack.stopAndAudit(service);
        }
    }

    @Test
    void liveTermsAreTakenWhileTheyFitAndLoadAgain() throws Exception {
        try (Instance service = start()) {
            for (int shop = 0; shop < 32; shop++) {
                String retailer = "shop" + shop;
                stack.command(
                        retailer,
                        TermsParts.of(IntStream.range(0, 50_000)
                                .mapToObj(i -> new TermsRow(
                                        retailer, "", "item-" + i, Map.of(Term.ITEM_COST, "7"), "terms.csv, row " + i))
                                .toList()));
            }
            assertThat(service.process().stop()).isZero();
        }
        assertThat(Cli.run("dead-letters", stack.flags()).ok().out())
                .contains("OVER_LIMIT", "half the heap", "shop31")
                .doesNotContain("shop20");

        try (Instance service = start()) {
            assertThat(service.get("/api/v1/terms?retailer=shop20&item=item-49999")
                            .body())
                    .contains("live: terms.csv, row 49999");
            stack.command("shop20", TermsParts.of(List.of()));
            assertThat(service.get("/api/v1/terms?retailer=shop20&item=item-49999")
                            .body())
                    .doesNotContain("live:");
        }
    }
}
