package dev.brim.topology;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.Order;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Request;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Order times on the wall clock. Day 0 is a Monday, and the supplier takes orders at noon on Monday and Thursday. */
class OrderTimesTest {
    private static final long NOON = day(0.5);
    private static final long HOUR = 3_600_000;

    private static SimCluster cluster(PolicyName policy) {
        SimCluster cluster = new SimCluster(
                1,
                1_000,
                () -> BrimTopology.withTerms(terms("order_times=Mon,Thu 12:00").withPolicyForAll(policy)));
        cluster.wallMillis = NOON - 10_000;
        cluster.run(2_000, 100);
        return cluster;
    }

    private static Request tuesday(SimCluster cluster, String id) {
        return new Request(SHOP, id, id, 5, cluster.wallMillis, day(1), 0);
    }

    private static Request far(SimCluster cluster, String id) {
        return new Request(SHOP, id, "far", 5, cluster.wallMillis, day(300), 0);
    }

    private static List<String> ordered(SimCluster cluster) {
        return cluster.orders().stream()
                .flatMap(order -> order.lines().stream())
                .map(Order.Line::item)
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void aBusyBookIsOrderedJustAfterItsOrderTime(PolicyName policy) {
        SimCluster cluster = cluster(policy);
        cluster.send(tuesday(cluster, "a"), tuesday(cluster, "b"));
        for (int i = 0; i < 200; i++) {
            cluster.send(far(cluster, "far" + i));
            cluster.step(70);
        }

        assertThat(ordered(cluster)).containsExactly("a", "b");
        assertThat(cluster.orders())
                .allSatisfy(order -> assertThat(order.placedAtMillis()).isBetween(NOON, NOON + 1_000));
    }

    @ParameterizedTest
    @EnumSource
    void anOrderTimeMissedInAnOutageIsMadeUpAtOnceWhereverTheRestartsFall(PolicyName policy) {
        for (int steps = 0; steps < 12; steps++) {
            SimCluster cluster = cluster(policy);
            cluster.send(tuesday(cluster, "a"), tuesday(cluster, "b"));
            cluster.run(1_000, 100);
            cluster.restart(0, HOUR);
            cluster.step(HOUR - 1);
            cluster.send(far(cluster, "far"));
            cluster.run(steps * 100L, 100);
            cluster.restart(0, 0);
            cluster.run(3_000, 100);

            assertThat(ordered(cluster)).as("restart after %d steps", steps).containsExactly("a", "b");
        }
    }

    @ParameterizedTest
    @EnumSource
    void soIsOneForARequestThatWasSentInTimeAndReadTooLate(PolicyName policy) {
        SimCluster cluster = cluster(policy);
        cluster.restart(0, HOUR);
        cluster.send(far(cluster, "far"), tuesday(cluster, "a"));
        cluster.step(HOUR);
        cluster.run(3_000, 100);

        assertThat(ordered(cluster)).containsExactly("a");
    }

    @ParameterizedTest
    @EnumSource
    void aRequestSentAfterTheOrderTimeWaitsForTheNextWhateverItSaysOfItself(PolicyName policy) {
        SimCluster cluster = cluster(policy);
        Request backdated = tuesday(cluster, "a");
        cluster.send(far(cluster, "far"));
        cluster.run(HOUR, 5_000);
        cluster.write(Topics.DEFAULT.demand(), 0, "shop", Rig.bytes(backdated), backdated.arrivalMillis());
        cluster.run(3_000, 100);
        cluster.restart(0, 0);
        cluster.run(3_000, 100);
        assertThat(ordered(cluster)).isEmpty();

        cluster.step(day(3.5) - cluster.wallMillis);
        cluster.run(3_000, 100);
        assertThat(ordered(cluster)).containsExactly("a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"order_times=Mon", "order_times=Mon 08:00-12:00; Mon 12:00-24:00", "holidays=2026-01-06"})
    void anOrderBeforeAGapIsWrittenBeforeTheGapBegins(String setting) {
        SimCluster cluster = new SimCluster(1, 1_000, () -> BrimTopology.withTerms(terms(setting)));
        cluster.wallMillis = day(1) - 9_000;
        cluster.send(tuesday(cluster, "a"));
        cluster.run(12_000, 100);

        assertThat(cluster.orders())
                .singleElement()
                .extracting(Order::placedAtMillis)
                .matches(millis -> millis >= day(1) - 5_001 && millis < day(1));
    }

    @Test
    void aMissedOrderThatIsCancelledLeavesNoLeaveToOrderLater() {
        SimCluster cluster = cluster(PolicyName.CUPS);
        cluster.send(tuesday(cluster, "a"));
        cluster.run(1_000, 100);
        cluster.restart(0, HOUR);
        cluster.step(HOUR - 1);
        cluster.send(new Request(SHOP, "a", "a", 0, cluster.wallMillis, day(1), 1));
        cluster.run(3_000, 100);
        cluster.send(tuesday(cluster, "b"));
        cluster.run(3_000, 100);

        assertThat(ordered(cluster)).isEmpty();
    }
}
