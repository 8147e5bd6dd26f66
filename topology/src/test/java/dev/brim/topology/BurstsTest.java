package dev.brim.topology;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.START;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.ClockType;
import dev.brim.engine.Demand;
import dev.brim.engine.Engine;
import dev.brim.engine.Limits;
import dev.brim.engine.Plan;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import dev.brim.engine.book.MemoryLedger;
import dev.brim.topology.task.UploadMark;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Requests that come in a rush, under {@code gather} or as an upload. */
class BurstsTest {
    private final UUID upload = UUID.randomUUID();

    private static Request overdue(int second) {
        return new Request(SHOP, "r" + second, "x", 1, START + second * 1_000L, START, 0);
    }

    private static List<String> orders(Rig rig) {
        return rig.orders().stream()
                .map(order -> (order.placedAtMillis() - START) / 1_000 + "s: " + order.allocationCount())
                .toList();
    }

    private static void passSeconds(Rig rig, int from, int to) {
        IntStream.rangeClosed(from, to).forEach(second -> rig.wallTo(START + second * 1_000L));
    }

    private void send(Rig rig, Request request, boolean hasMore) {
        rig.send(request, new UploadMark(upload, 0, hasMore, UploadMark.Wish.NEVER));
    }

    @Test
    void gatherHoldsOverARestart() {
        try (Rig rig = Rig.onWallClock(Demand.terms("gather=5s"))) {
            rig.send(overdue(0));
            passSeconds(rig, 1, 3);
            rig.restart();
            passSeconds(rig, 4, 4);
            rig.send(overdue(4));
            passSeconds(rig, 5, 12);

            assertThat(orders(rig)).containsExactly("9s: 2");
        }
    }

    @Test
    void aRequestBetweenTheEndOfTheWaitAndTheOrderBeginsNoNewWait() {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(Demand.terms("gather=5s"), ClockType.WALL, ledger, Limits.NONE);

        IntStream.rangeClosed(0, 52).forEach(second -> engine.accept(overdue(second), START + second * 1_000L));

        assertThat(engine.nextWakeMillis()).isEqualTo(START + 52_000);
    }

    @ParameterizedTest
    @EnumSource
    void onTheEventClockGatherGivesThePlanWhateverTheRestarts(PolicyName policy) {
        Random random = new Random(policy.name().length());
        List<Request> requests = new ArrayList<>();
        for (int i = 0, second = 0; i < 80; i++, second += random.nextInt(i < 40 ? 4 : 12)) {
            long millis = START + second * 1_000L;
            requests.add(new Request(
                    SHOP, "r" + i, "x" + i % 3, 1 + i % 4, millis, millis + random.nextInt(3) * 20_000L, 0));
        }
        TermsTable terms = Demand.terms(
                        "gather=4s", "holding_cost=50000", "pack_size=3", "order_times=daily 00:00-00:02")
                .withPolicyForAll(policy);
        try (Rig rig = Rig.onEventClock(terms)) {
            for (Request request : requests) {
                rig.send(request);
                if (random.nextInt(8) == 0) {
                    rig.restart();
                }
            }

            assertThat(rig.finish())
                    .hasSizeGreaterThan(3)
                    .isEqualTo(Plan.of(requests, terms).orders());
        }
    }

    @Test
    void anUploadBecomesOneOrderHoweverSlowlyItComes() {
        try (Rig rig = Rig.onWallClock(Demand.terms())) {
            for (int second = 0; second < 24; second += 8) {
                send(rig, overdue(second), true);
                passSeconds(rig, second + 1, second + 8);
            }
            send(rig, overdue(24), false);

            assertThat(orders(rig)).containsExactly("24s: 4");
        }
    }

    @Test
    void anUploadThatBreaksOffOrNeverEndsIsOrderedAllTheSame() {
        try (Rig rig = Rig.onWallClock(Demand.terms())) {
            send(rig, overdue(0), true);
            passSeconds(rig, 1, 20);
            for (int second = 20; second < 145; second += 5) {
                send(rig, overdue(second), true);
                passSeconds(rig, second + 1, second + 5);
            }

            assertThat(orders(rig)).containsExactly("11s: 1", "141s: 25");
        }
    }
}
