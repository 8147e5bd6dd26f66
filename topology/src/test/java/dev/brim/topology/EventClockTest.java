package dev.brim.topology;

import static dev.brim.engine.Demand.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.AdvanceTime;
import dev.brim.engine.BookId;
import dev.brim.engine.ConformanceCase;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.PolicyName;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.topology.store.Keys;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class EventClockTest {
    @ParameterizedTest
    @MethodSource("dev.brim.engine.ConformanceCase#all")
    void matchesTheConformanceCases(ConformanceCase expected) {
        try (Rig rig = Rig.onEventClock(expected.terms())) {
            Plan.byArrival(expected.requests()).forEach(rig::send);

            assertThat(rows(rig.finish())).isEqualTo(expected.expectedRows());
            assertThat(rig.orders())
                    .isEqualTo(Plan.of(expected.requests(), expected.terms()).orders());
        }
    }

    @ParameterizedTest
    @EnumSource
    void rebuildingTheBooksAtAnyPointChangesNoOrder(PolicyName policy) {
        for (int seed = 0; seed < 10; seed++) {
            boolean everyRecord = seed < 4;
            RandomCase demand = RandomCase.rich(seed, everyRecord ? 2 : 3, everyRecord ? 25 : 300)
                    .under(policy);
            Random random = new Random(seed);
            try (Rig rig = Rig.onEventClock(demand.terms())) {
                for (Request request : demand.requests()) {
                    rig.send(request);
                    if (everyRecord || random.nextInt(40) == 0) {
                        rig.restart();
                    }
                }

                assertThat(rig.finish())
                        .as("seed %d", seed)
                        .isEqualTo(demand.plan().orders());
                assertThat(rig.state().get(BrimTopology.CUPS)).isEmpty();
            }
        }
    }

    @Test
    void anotherRetailersArrivalWakesAQuietBookWhichKeepsItsExactTime() {
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 0), in(new BookId("other", ""), request("b", "x", 1, 2, 50)));
            assertThat(rig.orders())
                    .as("more may arrive in the trigger's millisecond")
                    .isEmpty();

            rig.send(in(new BookId("other", ""), request("c", "x", 1, 9, 50)));
            assertThat(brief(rig.orders())).containsExactly("day 2.0: a 5 MATURE");
            assertThat(rig.records().get(0).timestamp())
                    .as("stamped by the wall clock")
                    .isEqualTo(day(5_000));
        }
    }

    @Test
    void anArrivalInTheFutureMovesNoOtherRetailer() {
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 0), in(new BookId("other", ""), request("b", "x", 0, 90_000, 90_000)));
            rig.wallTo(day(5_001));
            rig.send(request("c", "x", 5, 1, 1));

            assertThat(brief(rig.finish())).containsExactly("day 1.5: a 5 MATURE, c 5 MATURE");
        }
    }

    @Test
    void advanceTimeWithARetailersKeyMovesThatRetailerAlone() {
        BookId other = new BookId("other", "");
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 0), in(other, request("b", "x", 5, 0, 0)));
            rig.command("shop", new AdvanceTime(Instant.ofEpochMilli(day(100))));
            rig.restart();
            rig.send(in(other, request("c", "x", 5, 1, 1)));
            assertThat(brief(rig.orders())).containsExactly("day 2.0: a 5 MATURE");

            assertThat(brief(rig.finish())).containsExactly("day 1.5: b 5 MATURE, c 5 MATURE", "day 2.0: a 5 MATURE");
        }
    }

    @Test
    void aRecordOlderThanItsBookIsStillOrdered() {
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(request("a", "x", 1, 10, 100), request("late", "x", 5, 0, 0));

            assertThat(brief(rig.finish()).get(0)).isEqualTo("day 10.0: late 5 MATURE");
        }
    }

    @Test
    void aHugeOrderGoesOutInPartsThatEachFitARecord() {
        List<Request> requests = IntStream.range(0, 5_000)
                .mapToObj(i -> request("é".repeat(250) + i, "item" + i % 3, 1, 0, 1))
                .toList();
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            requests.forEach(rig::send);
            List<Order> parts = rig.finish();

            assertThat(rig.records())
                    .extracting(record ->
                            record.value().getPart() + "/" + record.value().getParts())
                    .containsExactly("1/4", "2/4", "3/4", "4/4");
            assertThat(rig.records())
                    .allMatch(record ->
                            Rig.SERDES.orders().serializer().serialize("t", record.value()).length < 1_000_000);
            assertThat(List.of(AvroOrders.join(parts)))
                    .isEqualTo(Plan.of(requests, Rig.TERMS).orders());
        }
    }

    @Test
    void closedIdsAreRememberedForThirtyDaysAndThenLeaveNothingBehind() {
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 0), revision(1, "gone", "x", 0, 0, 0), request("again", "x", 5, 0, 0));
            rig.send(revision(1, "again", "x", 6, 3, 900));
            rig.wallTo(day(5_029));
            rig.send(request("a", "x", 5, 4, 0), request("gone", "x", 9, 4, 0));
            rig.restart();
            rig.wallTo(day(5_031));

            assertThat(rig.state().get(BrimTopology.REQUESTS)).containsOnlyKeys(Keys.request("shop", "again"));
            assertThat(rig.state().get(BrimTopology.ORDERS)).isEmpty();
            assertThat(brief(rig.finish()))
                    .containsExactly("day 1.0: a 5 MATURE, again 5 MATURE", "day 910.0: again 1 MATURE");
        }
    }

    @Test
    void theFutureBeginsAMinuteAfterNow() {
        BookId other = new BookId("other", "");
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 0), in(other, request("b", "x", 0, 5_000 + 61 / 86_400.0, 5_001)));
            assertThat(rig.orders()).isEmpty();
            rig.send(in(other, request("c", "x", 0, 5_000 + 59 / 86_400.0, 5_001)));
            assertThat(rig.orders()).hasSize(1);
        }
    }
}
