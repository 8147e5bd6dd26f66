package dev.brim.topology;

import static dev.brim.engine.Demand.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.OrderNow;
import dev.brim.avro.SetTerms;
import dev.brim.avro.TermsEntry;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Plan;
import dev.brim.engine.PolicyName;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.engine.Seeds;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.topology.store.Keys;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Work that one record or one wake-up sets off must be spread over transactions, and come out the same. */
class LongWorkTest {
    private static final int BUDGET_STEPS = 5;

    /** A turn of the thread has a budget for its records, one for a nudge among them, and one for its punctuation. */
    private static final int MOST_PER_TURN = 3 * BUDGET_STEPS;

    private static SimCluster cluster(TermsTable terms, ClockType clock) {
        SimCluster cluster = new SimCluster(
                1, BUDGET_STEPS, () -> BrimTopology.withTerms(terms).clock(clock));
        cluster.wallMillis = clock == ClockType.EVENT ? day(5_000) : START;
        return cluster;
    }

    private static void assertSpreadOut(SimCluster cluster, int orders) {
        for (int turn = 0; turn < 500; turn++) {
            int before = cluster.placed.size();
            cluster.step(300);
            assertThat(cluster.placed.size() - before).isLessThanOrEqualTo(MOST_PER_TURN);
        }
        assertThat(cluster.placed).hasSize(orders);
    }

    @ParameterizedTest
    @EnumSource
    void singleItemOrdersManyItemsOfOneMomentAFewAtATime(ClockType clock) {
        SimCluster cluster = cluster(TicksTest.HARD.withPolicyForAll(PolicyName.SINGLE_ITEM), clock);
        IntStream.range(0, 200).forEach(i -> cluster.send(request("r" + i, "item" + i, 1, 0, 0)));
        cluster.command("", new AdvanceTime(Instant.ofEpochMilli(day(1))));

        assertSpreadOut(cluster, 200);
    }

    @Test
    void anArrivalAfterALongGapWaitsInTheStoreForTheOrdersBeforeIt() {
        SimCluster cluster = cluster(TicksTest.HARD, ClockType.EVENT);
        IntStream.range(0, 200).forEach(i -> cluster.send(request("r" + i, "x", 99, 0, 20 * i)));
        cluster.send(revision(1, "r199", "x", 0, 4_500, 0));

        assertSpreadOut(cluster, 200);
    }

    @Test
    void orderNowGoesThroughManySuppliersAFewAtATime() {
        SimCluster cluster = cluster(TicksTest.HARD, ClockType.WALL);
        IntStream.range(0, 200)
                .forEach(i -> cluster.send(in(new BookId("shop", "s" + i), request("r" + i, "x", 1, 0, 9))));
        cluster.step(1);
        cluster.command("shop", new OrderNow(null, null));

        assertSpreadOut(cluster, 200);
    }

    @Test
    void termsForEveryoneAreStoredOnlyOnceEveryBookHasThemAndOutliveACrashBefore() {
        SimCluster cluster = cluster(TicksTest.HARD, ClockType.WALL);
        IntStream.range(0, 200).forEach(i -> cluster.send(in(new BookId("shop" + i, ""), request("r", "x", 1, 0, 9))));
        cluster.run(1_000, 100);
        cluster.command("", new SetTerms(List.of(new TermsEntry("", "", Map.of("lead_time", "9d"), "")), 1, 1));
        cluster.run(600, 100);

        assertThat(cluster.committed(BrimTopology.BOOKS))
                .containsKey(Keys.held(0))
                .doesNotContainKey(Keys.seal(""));
        assertThat(cluster.committed(BrimTopology.BOOKS).get(Keys.TASK)[0])
                .as("a format version at which a Brim that knows no held input stops")
                .isNotEqualTo((byte) 1);
        cluster.restart(0, 0);
        assertSpreadOut(cluster, 200);
        assertThat(cluster.committed(BrimTopology.BOOKS).get(Keys.TASK)[0]).isEqualTo((byte) 1);
    }

    @ParameterizedTest
    @EnumSource
    void onTheEventClockHeldInputAndCrashesChangeNoOrder(PolicyName policy) {
        for (int seed = 0; seed < Seeds.of(6); seed++) {
            RandomCase demand = RandomCase.rich(seed, 3, 200).under(policy);
            SimCluster cluster = new SimCluster(
                    2, 1, () -> BrimTopology.withTerms(demand.terms()).clock(ClockType.EVENT));
            cluster.wallMillis = day(50_000);
            cluster.send(demand.requests().toArray(Request[]::new));
            cluster.step(1);
            cluster.command("", new AdvanceTime(Instant.ofEpochMilli(Times.MAX_MILLIS + 1)));
            Random random = new Random(seed);
            for (int turn = 0; turn < 1_500; turn++) {
                cluster.step(100);
                if (random.nextInt(10) == 0) {
                    cluster.compact();
                    cluster.tasks.get(random.nextInt(2)).moveTo(random.nextInt(3), 0);
                }
            }

            assertThat(cluster.orders())
                    .as("seed %d", seed)
                    .isEqualTo(demand.plan().orders());
        }
    }

    @Test
    void aTestDriverFinishesLongWorkWithoutBeingMovedOn() {
        List<Request> requests = IntStream.range(0, 21_000)
                .mapToObj(i -> request("r" + i, "item" + i, 1, 0, 1))
                .toList();
        TermsTable terms = Rig.TERMS.withPolicyForAll(PolicyName.SINGLE_ITEM);
        try (Rig rig = Rig.onEventClock(terms)) {
            requests.forEach(rig::send);

            assertThat(rig.finish()).isEqualTo(Plan.of(requests, terms).orders());
        }
    }
}
