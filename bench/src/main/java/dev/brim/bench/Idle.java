package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.Monitor;
import java.time.Duration;

/** The CPU of a service on the wall clock whose books all wait for a distant day. */
public final class Idle {
    private static final int REQUESTS = 100_000;
    private static final long SETTLE_MILLIS = 25_000;
    private static final long MEASURE_MILLIS = 20_000;

    private Idle() {}

    public static void main(String[] args) throws InterruptedException {
        Site site = Site.of(args);
        Cluster cluster = site.cluster(site.name());
        Monitor monitor = site.start(cluster, Workload.TERMS, ClockType.WALL, BrimTopology.DEFAULT_RETENTION)
                .monitor();
        // Both variants do the same work first, so that both JVMs are equally warm. Quantity zero opens nothing.
        try (Sender sender = new Sender(cluster)) {
            for (int i = 0; i < REQUESTS; i++) {
                sender.demand(
                        new Request(
                                new BookId("retailer-" + i, ""),
                                "r",
                                "item",
                                i < Integer.parseInt(site.variant()) ? 1 : 0,
                                0,
                                Times.MAX_MILLIS / 2,
                                0),
                        false);
            }
            sender.flush();
        }
        Site.until(() -> monitor.count(Monitor.Count.ACCEPTED) == REQUESTS);
        Thread.sleep(SETTLE_MILLIS);
        Duration before = cpu();
        Thread.sleep(MEASURE_MILLIS);
        Site.finish(100.0 * cpu().minus(before).toMillis() / MEASURE_MILLIS);
    }

    private static Duration cpu() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
