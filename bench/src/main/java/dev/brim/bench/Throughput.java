package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.service.Service;
import dev.brim.engine.ClockType;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.Monitor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Requests a second through one topology, from a topic that is already full. The first part only warms up. A variant
 * is a topology or terms, a workload and the number of the run, such as {@code cups:many:1}.
 */
public final class Throughput {
    private static final int REQUESTS = 2_000_000;

    private Throughput() {}

    public static void main(String[] args) {
        Site site = Site.of(args);
        String[] variant = site.variant().split(":", -1);
        if (variant[0].equals("shop")) {
            ShopInput input = new ShopInput(site, variant[1]);
            Cluster cluster = site.cluster(ShopInput.topic(variant[1]));
            Service service = service(site, cluster, variant[0]);
            LongSupplier sales = accepted(service);
            // One partition may still be reading its history while the others trade.
            Site.until(() -> sales.getAsLong() > 0
                    && service.monitor().tasksSettledBefore(Workload.START_MILLIS + 1) == Cluster.DEFAULT_PARTITIONS);
            double rate = rate(sales, input.warmUpSales, input.sales);
            input.checkOrders(cluster, site.name());
            Site.finish(rate);
        }
        Cluster cluster = site.cluster(variant[1]);
        try (TopicAdmin admin = new TopicAdmin(cluster);
                Sender sender = new Sender(cluster)) {
            admin.ensure(variant[1], Cluster.DEFAULT_PARTITIONS);
            if (admin.hasCreated(variant[1])) {
                new Workload(variant[1], 7).send(sender, REQUESTS);
            }
        }
        Site.finish(rate(start(site, cluster, variant[0]), REQUESTS / 2, REQUESTS));
    }

    /** Returns how many requests it has processed. */
    private static LongSupplier start(Site site, Cluster cluster, String topology) {
        if (topology.contains("-")) {
            AtomicLong count = new AtomicLong();
            Baseline.start(site, cluster, topology.equals("get-put"), count);
            return count::get;
        }
        return accepted(service(site, cluster, topology));
    }

    private static Service service(Site site, Cluster cluster, String terms) {
        return site.start(cluster, Workload.terms(terms), ClockType.EVENT, BrimTopology.DEFAULT_RETENTION);
    }

    private static LongSupplier accepted(Service service) {
        return () -> {
            service.throwIfFailed();
            return service.monitor().count(Monitor.Count.ACCEPTED);
        };
    }

    private static double rate(LongSupplier processed, long warmUp, long all) {
        Site.until(() -> processed.getAsLong() >= warmUp);

        long from = processed.getAsLong();
        long startNanos = System.nanoTime();
        Site.until(() -> processed.getAsLong() >= all);
        return (all - from) * 1e9 / (System.nanoTime() - startNanos);
    }
}
