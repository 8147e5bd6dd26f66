package dev.brim.app.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends seeded demand in the background, with revisions, cancellations, repeats and garbage, until it is closed. */
public final class Feeder implements AutoCloseable {
    private static final long START_MILLIS =
            Instant.parse("2001-01-01T00:00:00Z").toEpochMilli();
    private static final long LIVE_NOTICE_MILLIS = 8_000;

    /** After so many it slows to a quarter, or a slow machine would be sent more than it can catch up with. */
    private static final int AT_FULL_RATE = 15_000;

    private final List<Request> sent = new ArrayList<>();
    private final AtomicBoolean stop = new AtomicBoolean();
    private final FutureTask<Void> task;
    private final ClockType clock;

    /** For the event clock, arrivals are historical and ten seconds apart. For the wall clock they are live. */
    public Feeder(Stack stack, int perSecond, ClockType clock) {
        this.clock = clock;
        task = new FutureTask<>(() -> {
            Random random = new Random(3);
            // Long enough to sit out a broker's restart.
            Cluster patient = new Cluster(
                    stack.cluster().bootstrapServers(),
                    Map.of("max.block.ms", "300000", "delivery.timeout.ms", "300000"),
                    stack.cluster().serdes(),
                    stack.topics());
            try (Sender sender = new Sender(patient)) {
                while (!stop.get()) {
                    int batch = perSecond / (sent.size() < AT_FULL_RATE ? 10 : 40);
                    for (int i = 0; i < batch; i++) {
                        sent.add(next(random));
                        sender.demand(sent.get(sent.size() - 1), true);
                    }
                    sender.send(new ProducerRecord<>(
                            stack.topics().demand(), ("shop" + random.nextInt(30)).getBytes(UTF_8), new byte[] {9, 9}));
                    Thread.sleep(100);
                }
                sender.flush();
            }
            return null;
        });
        new Thread(task, "feeder").start();
    }

    private Request next(Random random) {
        boolean live = clock == ClockType.WALL;
        long arrival = live ? System.currentTimeMillis() : START_MILLIS + sent.size() * 10_000L;
        long deadline = arrival + random.nextLong(live ? LIVE_NOTICE_MILLIS : 3 * Times.DAY_MILLIS);
        if (sent.size() > 100 && random.nextInt(10) == 0) {
            Request old = sent.get(sent.size() - 1 - random.nextInt(Math.min(sent.size(), 20_000)));
            return random.nextInt(3) == 0
                    ? old.arrivingAt(arrival)
                    : new Request(
                            old.book(), old.id(), old.item(), random.nextInt(3) * 4L, arrival, deadline, sent.size());
        }
        return new Request(
                new BookId("shop" + random.nextInt(30), "s" + random.nextInt(2)),
                "r" + sent.size(),
                "item" + random.nextInt(12),
                1 + random.nextInt(9),
                arrival,
                deadline,
                0);
    }

    /** Stops, and returns all the requests that were sent. */
    public List<Request> finish() throws ExecutionException, InterruptedException {
        close();
        task.get();
        return sent;
    }

    @Override
    public void close() {
        stop.set(true);
    }
}
