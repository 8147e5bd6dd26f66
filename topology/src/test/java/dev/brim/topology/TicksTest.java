package dev.brim.topology;

import static dev.brim.engine.Demand.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.OrderNow;
import dev.brim.avro.SetTerms;
import dev.brim.avro.TermsEntry;
import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import dev.brim.topology.output.Hop;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The wall clock where input waits unread, which a test driver never lets it. */
class TicksTest {
    static final TermsTable HARD = TermsTable.of("8", "2", "1", "hard");

    private static SimCluster cluster(int partitions, int budgetSteps) {
        return new SimCluster(partitions, budgetSteps, () -> BrimTopology.withTerms(HARD));
    }

    static Request dueIn(SimCluster cluster, long millis, String retailer, String id, long quantity, int revision) {
        return new Request(
                new BookId(retailer, ""), id, "x", quantity, cluster.wallMillis, cluster.wallMillis + millis, revision);
    }

    @Test
    void aCancellationThatWaitsUnreadWhenItsRequestFallsDueStillHolds() {
        SimCluster cluster = cluster(1, 1_000);
        cluster.lagMillis = 3_000;
        cluster.send(dueIn(cluster, 5_000, "shop", "gone", 5, 0), dueIn(cluster, 5_000, "shop", "kept", 1, 0));
        cluster.run(4_000, 100);
        cluster.send(dueIn(cluster, 0, "shop", "gone", 0, 1));
        cluster.run(10_000, 100);

        assertThat(brief(cluster.orders())).singleElement().asString().endsWith(": kept 1 MATURE");
    }

    @Test
    void aTickFromAnEarlierLifeDoesNotEndThisOnesRound() {
        SimCluster cluster = cluster(1, 1_000);
        cluster.send(dueIn(cluster, 1_000, "shop", "a", 5, 0));
        cluster.run(500, 100);
        cluster.lagMillis = 3_000;
        cluster.run(1_500, 100);
        // The first life's first tick is on its way, and this waits between it and the second life's.
        cluster.send(dueIn(cluster, 0, "shop", "a", 0, 1));
        cluster.restart(0, 0);
        cluster.run(10_000, 100);

        assertThat(cluster.orders()).isEmpty();
        assertThat(cluster.committed(BrimTopology.CUPS)).isEmpty();
    }

    @Test
    void aTickFromAFastClockDoesNotOvertakeTheBacklog() {
        SimCluster cluster = cluster(1, 1_000);
        Topics topics = Topics.DEFAULT;
        cluster.send(dueIn(cluster, 60_000, "shop", "a", 5, 0));
        cluster.write(
                topics.internal(), 0, "", new Hop.Tick(1, new UUID(1, 1), 1).encode(0), cluster.wallMillis + 5_000);
        cluster.recordsPerStep = 1;
        cluster.step(100);

        assertThat(cluster.setup(0).monitor().openRequests()).isOne();
    }

    @Test
    void aLostTickIsSentAgain() {
        SimCluster cluster = cluster(2, 1_000);
        cluster.ticksLostUntilElapsed = 5_000;
        cluster.send(dueIn(cluster, 0, "shop", "a", 5, 0));
        cluster.run(12_000, 100);

        assertThat(cluster.orders()).hasSize(1);
    }

    @Test
    void aDeadPartitionIsWaitedForOnlyOnce() {
        SimCluster cluster = cluster(2, 1_000);
        cluster.tasks.get(1 - cluster.owner("shop")).freeze(Long.MAX_VALUE / 2);
        cluster.send(dueIn(cluster, 0, "shop", "a", 5, 0));
        cluster.run(14 * 60_000, 1_000);
        assertThat(cluster.orders()).isEmpty();

        cluster.run(2 * 60_000, 1_000);
        cluster.send(dueIn(cluster, 0, "shop", "b", 5, 0));
        cluster.run(1_000, 100);
        assertThat(cluster.orders()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"requests", "terms", "order-now"})
    void aRetailerThatIsBusyThroughoutEveryRoundStillGetsItsOrders(String busyWith) {
        SimCluster cluster = cluster(1, 5);
        cluster.lagMillis = 2_000;
        cluster.send(dueIn(cluster, 5_000, "busy", "first", 1, 0));
        for (int step = 0; step < 300; step++) {
            cluster.send(dueIn(cluster, 0, "shop" + step, "r", 1, 0));
            switch (busyWith) {
                case "requests" -> cluster.send(dueIn(cluster, 0, "busy", "r" + step, 1, 0));
                case "terms" ->
                    cluster.command(
                            "busy",
                            new SetTerms(List.of(new TermsEntry("", "", Map.of("item_cost", "" + step), "")), 1, 1));
                default -> cluster.command("busy", new OrderNow(null, Instant.EPOCH));
            }
            cluster.step(100);
        }

        assertThat(cluster.orders().stream()
                        .filter(order -> order.book().retailer().equals("busy"))
                        .map(Order::placedAtMillis)
                        .findFirst())
                .hasValueSatisfying(millis -> assertThat(millis - START).isLessThan(12_000));
    }

    @Test
    void theOverdueGaugeCountsFromTheDueTimeHoweverBusyTheBookIs() {
        SimCluster cluster = cluster(1, 1_000);
        cluster.send(dueIn(cluster, 1_000, "busy", "first", 1, 0));
        cluster.run(500, 100);
        cluster.restart(0, 60_000);
        cluster.run(50_000, 1_000);
        cluster.ticksLateUntilElapsed = Long.MAX_VALUE;
        IntStream.range(0, 200).forEach(step -> {
            cluster.send(dueIn(cluster, 0, "busy", "r" + step, 1, 0));
            cluster.step(100);
        });

        assertThat(cluster.setup(0).monitor().oldestOverdueTimerMillis(cluster.wallMillis))
                .isEqualTo(cluster.wallMillis - START - 1_000);
    }

    @Test
    void aLostTickIsSentAgainAtDoublingIntervalsOfUpToFourMinutes() {
        SimCluster cluster = cluster(1, 1_000);
        // It goes after 0, 10, 30, 70, 150, 310 and 550 seconds.
        cluster.ticksLostUntilElapsed = 330_000;
        cluster.send(dueIn(cluster, 0, "shop", "a", 5, 0));

        cluster.run(540_000, 1_000);
        assertThat(cluster.orders()).isEmpty();
        cluster.run(30_000, 1_000);
        assertThat(cluster.orders()).hasSize(1);
    }
}
