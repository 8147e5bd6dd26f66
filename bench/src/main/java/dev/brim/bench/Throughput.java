package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.engine.ClockType;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.Monitor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Requests a second through one topology, from a topic that is already full. The first half only warms up. */
public final class Throughput {
    private static final int REQUESTS = 2_000_000;

    private Throughput() {}

    public static void main(String[] args) {
        Site site = Site.of(args);
        String[] variant = site.variant().split(":", -1);
        Cluster cluster = site.cluster(variant[1]);
        try (TopicAdmin admin = new TopicAdmin(cluster);
                Sender sender = new Sender(cluster)) {
            admin.ensure(variant[1], Cluster.DEFAULT_PARTITIONS);
            if (admin.hasCreated(variant[1])) {
                new Workload(variant[1], 7).send(sender, REQUESTS);
            }
        }
        LongSupplier processed;
        if (variant[0].contains("-")) {
            AtomicLong count = new AtomicLong();
            Baseline.start(site, cluster, variant[0].equals("get-put"), count);
            processed = count::get;
        } else {
            Monitor monitor = site.start(
                            cluster, Workload.terms(variant[0]), ClockType.EVENT, BrimTopology.DEFAULT_RETENTION)
                    .monitor();
            processed = () -> monitor.count(Monitor.Count.ACCEPTED);
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> System.err.println(
                            site.variant() + " placed " + monitor.count(Monitor.Count.ORDERS) + " orders")));
        }
        Site.until(() -> processed.getAsLong() >= REQUESTS / 2);
        long from = processed.getAsLong();
        long startNanos = System.nanoTime();
        Site.until(() -> processed.getAsLong() >= REQUESTS);
        Site.finish((REQUESTS - from) * 1e9 / (System.nanoTime() - startNanos));
    }
}
