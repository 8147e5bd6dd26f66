package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.service.SharedRocksDbMemory;
import dev.brim.engine.ClockType;
import dev.brim.topology.Monitor;
import java.io.File;
import java.time.Duration;
import java.util.Arrays;

/** Ten million requests through a small heap, with ids that expire meanwhile. Nothing printed should grow. */
public final class Soak {
    private static final int REQUESTS = 10_000_000;
    private static final int BATCH = 50_000;
    private static final int REPORT_EVERY = 1_000_000;
    private static final Duration RETENTION = Duration.ofSeconds(20);

    private Soak() {}

    public static void main(String[] args) {
        Site site = Site.of(args);
        Cluster cluster = site.cluster(site.name());
        Monitor monitor =
                site.start(cluster, Workload.TERMS, ClockType.EVENT, RETENTION).monitor();
        Workload workload = new Workload(site.variant(), 7);
        Bench.print("requests  open     heap MB  stores MB  RocksDB memory MB  punctuation, microseconds a request");
        long nanosBefore = 0;
        try (Sender sender = new Sender(cluster)) {
            for (int sent = BATCH; sent <= REQUESTS; sent += BATCH) {
                workload.send(sender, BATCH);
                long wanted = sent % REPORT_EVERY == 0 ? sent : sent - BATCH;
                Site.until(() -> monitor.count(Monitor.Count.ACCEPTED) >= wanted);
                if (sent % REPORT_EVERY == 0) {
                    long nanos = monitor.count(Monitor.Count.PUNCTUATION_NANOS);
                    Bench.print(
                            "%-9d %-8d %-8d %-10d %-18d %.1f",
                            sent,
                            monitor.openRequests(),
                            Jvm.usedHeapBytes() >> 20,
                            size(site.stateDir().resolve(site.name()).toFile()) >> 20,
                            SharedRocksDbMemory.usedBytes() >> 20,
                            (nanos - nanosBefore) / 1e3 / REPORT_EVERY);
                    nanosBefore = nanos;
                }
            }
        }
        Site.finish(REQUESTS);
    }

    private static long size(File file) {
        File[] children = file.listFiles();
        return children == null
                ? file.length()
                : Arrays.stream(children).mapToLong(Soak::size).sum();
    }
}
