package dev.brim.topology;

import static dev.brim.engine.Demand.*;
import static dev.brim.topology.TicksTest.HARD;
import static dev.brim.topology.TicksTest.dueIn;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.DemandRequest;
import dev.brim.avro.SetTerms;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Memory;
import dev.brim.topology.store.Keys;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForgettingTest {
    @ParameterizedTest
    @CsvSource({"WALL,false,0", "WALL,true,0", "WALL,false,900", "EVENT,false,0", "EVENT,true,0", "EVENT,false,900"})
    void aRevisionSentInTimeFindsItsRequestAfterAnOutage(ClockType clock, boolean isStray, int stampedDaysAhead) {
        SimCluster cluster = new SimCluster(
                2, 1_000, () -> BrimTopology.withTerms(HARD).clock(clock).retention(Duration.ofSeconds(60)));
        cluster.send(dueIn(cluster, 0, "shop", "a", 100, 0));
        cluster.run(1_000, 100);
        cluster.command("", new AdvanceTime(Instant.ofEpochMilli(cluster.wallMillis)));
        cluster.run(1_000, 100);
        cluster.restart(0, 90_000);
        int partition = isStray ? 1 - cluster.owner("shop") : cluster.owner("shop");
        long stampMillis = cluster.wallMillis + stampedDaysAhead * Times.DAY_MILLIS;
        IntStream.range(0, 500)
                .forEach(i -> cluster.write(Topics.DEFAULT.demand(), partition, "", new byte[0], stampMillis));
        cluster.send(dueIn(cluster, 0, "shop", "a", 90, 1), partition);
        cluster.recordsPerStep = 10;
        cluster.run(120_000, 100);
        cluster.command("", new AdvanceTime(Instant.ofEpochMilli(cluster.wallMillis)));
        cluster.run(70_000, 100);

        assertThat(brief(cluster.orders())).singleElement().asString().endsWith(": a 100 MATURE");
        assertThat(cluster.committed(BrimTopology.REQUESTS)).isEmpty();
    }

    @Test
    void onTheEventClockAFutureTimestampIsStillTheArrival() {
        byte[] value = Rig.SERDES
                .demand()
                .serializer()
                .serialize("t", new DemandRequest("a", "x", 5L, Instant.EPOCH, null, "", 0));
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(
                    Topics.DEFAULT.demand(),
                    new TestRecord<>("shop".getBytes(UTF_8), value, Instant.ofEpochMilli(day(90_000))));

            assertThat(brief(rig.finish())).containsExactly("day 90002.0: a 5 MATURE");
        }
    }

    @Test
    void halfSentTermsGoAfterTheRetentionAndHistoryTwoYearsLater() {
        BookId waiting = new BookId("shop", "mill");
        try (Rig rig = Rig.onWallClock(HARD.withPolicyForAll(PolicyName.LOOKAHEAD))) {
            rig.send(request("a", "x", 5, 0, 0), in(waiting, request("b", "x", 5, 0, 900)));
            rig.command("half", new SetTerms(List.of(), 1, 2));
            IntStream.rangeClosed(1, 30).forEach(day -> rig.wallTo(day(day)));
            assertThat(rig.stored().history(SHOP)).hasSize(1);

            IntStream.rangeClosed(31, 33).forEach(day -> rig.wallTo(day(day)));
            assertThat(rig.state().get(BrimTopology.BOOKS).keySet()).noneMatch(key -> key.get()[0] == 's');
            rig.wallTo(day(29 + Memory.DAYS));
            assertThat(rig.stored().history(SHOP)).hasSize(1);

            IntStream.rangeClosed(31, 33).forEach(day -> rig.wallTo(day(day + Memory.DAYS)));
            assertThat(rig.state().get(BrimTopology.BOOKS))
                    .containsOnlyKeys(
                            Keys.TASK,
                            Keys.PROGRESS,
                            Keys.state(SHOP),
                            Keys.state(waiting),
                            Keys.historyPage(waiting, 0));
            assertThat(rig.stored().state(SHOP).costs().total()).isEqualByComparingTo("10");
        }
    }

    @Test
    void aRefusedRequestOrAnEmptyListOfTermsLeavesNoBookBehind() {
        try (Rig rig = Rig.onWallClock(HARD)) {
            rig.restart(BrimTopology.withTerms(HARD).monitor(new Monitor(1)), START);
            rig.send(request("a", "x", 5, 0, 9), in(new BookId("refused", ""), request("b", "x", 5, 0, 9)));
            rig.command("nobody", new SetTerms(List.of(), 1, 1));

            assertThat(rig.read(Topics.DEFAULT.deadLetters())).hasSize(1);
            assertThat(rig.state().get(BrimTopology.BOOKS))
                    .containsOnlyKeys(Keys.TASK, Keys.PROGRESS, Keys.state(SHOP), Keys.refusal(0));
        }
    }
}
