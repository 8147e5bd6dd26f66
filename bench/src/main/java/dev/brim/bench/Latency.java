package dev.brim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicReader;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.topology.BrimTopology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** On a quiet topic: from an order's trigger, or a passed-through record's sending, until a reader has it committed. */
public final class Latency {
    private static final int WARM_UP = 40;
    private static final int SAMPLES = 200;

    /** No multiple of the commit interval, so that samples fall everywhere within it. */
    private static final long SPACING_MILLIS = 237;

    private Latency() {}

    public static void main(String[] args) {
        Site site = Site.of(args);
        Cluster cluster = site.cluster(site.name());
        boolean isBrim = site.variant().equals("brim");
        if (isBrim) {
            site.start(
                    cluster,
                    Workload.TERMS.with(Term.BACKLOG_COST, "hard"),
                    ClockType.WALL,
                    BrimTopology.DEFAULT_RETENTION);
        } else {
            Baseline.start(site, cluster, false, new AtomicLong());
        }
        long firstMillis = System.currentTimeMillis() + 3_000;
        new Thread(() -> {
                    try (Sender sender = new Sender(cluster)) {
                        for (int i = 0; i < WARM_UP + SAMPLES; i++) {
                            long dueMillis = firstMillis + i * SPACING_MILLIS;
                            while (!isBrim && System.currentTimeMillis() < dueMillis) {
                                LockSupport.parkUntil(dueMillis);
                            }
                            sender.demand(
                                    new Request(new BookId(String.valueOf(i), ""), "r", "item", 1, 0, dueMillis, 0),
                                    false);
                            sender.flush();
                        }
                    }
                })
                .start();
        List<Long> latencies = new ArrayList<>();
        TopicReader.follow(
                cluster,
                cluster.topics().orders(),
                record -> {
                    int index = Integer.parseInt(new String(record.key(), UTF_8));
                    if (index >= WARM_UP) {
                        latencies.add(System.currentTimeMillis() - (firstMillis + index * SPACING_MILLIS));
                    }
                },
                () -> latencies.size() < SAMPLES);
        Collections.sort(latencies);
        Site.finish(latencies.get(SAMPLES * 99 / 100 - 1));
    }
}
