package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.serde.AvroDeserializer;
import dev.brim.serde.AvroSerializer;
import dev.brim.topology.BrimTopology;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Tag("slow")
@Isolated("it needs the machine to keep up with the clock")
class WallClockIT extends OnLocalKafka {
    /** Reads at most 500 requests a second, so that a producer can keep the service behind. */
    public static final class SlowSerde extends Serdes.WrapperSerde<SpecificRecord> {
        public SlowSerde() {
            super(new AvroSerializer<>(), new Deserializer<>() {
                private final Deserializer<SpecificRecord> inner = new AvroDeserializer<>();

                @Override
                public void configure(Map<String, ?> settings, boolean isKey) {
                    inner.configure(settings, isKey);
                }

                @Override
                public SpecificRecord deserialize(String topic, byte[] data) {
                    LockSupport.parkNanos(2_000_000);
                    return inner.deserialize(topic, data);
                }
            });
        }
    }

    private static Request cancelled(Request request) {
        return new Request(
                request.book(), request.id(), request.item(), 0, request.arrivalMillis(), request.deadlineMillis(), 1);
    }

    @Test
    void afterAnOutageWaitingCancellationsAreReadFirstAndEachBookOrdersOnce() throws InterruptedException {
        List<Request> doomed = IntStream.range(0, 20)
                .mapToObj(i -> Stack.dueIn(0, "shop" + i, "doomed", 5))
                .toList();
        // Under these costs nothing falls due before the outage; under the next instance's, everything has.
        try (Instance before = stack.run("a", Map.of(), Cli.COSTS).awaitReady()) {
            stack.send(doomed);
            stack.awaitRead();
            assertThat(before.process().isAlive()).isTrue();
        }
        for (int round = 0; round < 3; round++) {
            String id = "kept" + round;
            stack.send(IntStream.range(0, 20)
                    .mapToObj(i -> Stack.dueIn(0, "shop" + i, id, 1))
                    .toList());
            Thread.sleep(300);
        }
        // One partition has a long backlog, and behind it wait the cancellations, most of them strays.
        stack.send(IntStream.range(0, 150_000)
                .mapToObj(i -> Stack.dueIn(1_000 * Times.DAY_MILLIS, "busy", "r" + i, 1))
                .toList());
        doomed.forEach(request -> stack.sendRaw(
                BrimTopology.partitionOf("busy", Cluster.DEFAULT_PARTITIONS),
                request.book().retailer(),
                stack.bytes(cancelled(request))));
        long restartMillis = System.currentTimeMillis();

        try (Instance after = stack.run("a", Map.of(), HARD)) {
            stack.awaitOrders(20);
            stack.stopAndAudit(after);
        }
        assertThat(stack.orders()).hasSize(20).allSatisfy(order -> {
            assertThat(order.placedAtMillis()).isGreaterThan(restartMillis);
            assertThat(order.lines().get(0).allocations())
                    .extracting(Order.Allocation::requestId)
                    .containsExactly("kept0", "kept1", "kept2");
        });
    }

    @Test
    void ordersKeepComingUnderConstantLag() {
        try (Instance service = stack.run(
                        "a", Map.of(), HARD, "--partitions 1 --serde-class", SlowSerde.class.getName())
                .awaitReady()) {
            AtomicInteger ids = new AtomicInteger();
            Child.until("five orders", () -> {
                // Topped up to several seconds of work, so the service never reaches the end.
                long unread = stack.unread();
                assertThat(ids.get() == 0 || unread > 0).isTrue();
                stack.send(LongStream.range(unread, 3_000)
                        .mapToObj(i -> Stack.dueIn(0, "shop", "r" + ids.incrementAndGet(), 1))
                        .toList());
                return stack.orders().size() >= 5;
            });
            stack.stopAndAudit(service);
        }
    }

    @Test
    void aHundredThousandBooksFallDueInOneSecondWithoutATimeOutOrARebalance() {
        try (Instance service = stack.run("a", Map.of("BRIM_KAFKA_TRANSACTION_TIMEOUT_MS", "10000"), HARD)
                .awaitReady()) {
            long dueMillis = System.currentTimeMillis() + 30_000;
            stack.send(IntStream.range(0, 100_000)
                    .mapToObj(i -> new Request(
                            new BookId("shop" + i, ""), "r", "flour", 1, dueMillis - 60_000, dueMillis + i % 1_000, 0))
                    .toList());
            String logBefore = service.process().log();
            LockSupport.parkUntil(dueMillis);

            assertThat(stack.awaitOrders(100_000))
                    .hasSize(100_000)
                    .allMatch(order -> order.placedAtMillis() >= dueMillis);
            assertThat(service.process().log().substring(logBefore.length()))
                    .as("a rebalance or an abort would be logged")
                    .isEmpty();
            stack.stopAndAudit(service);
        }
    }
}
