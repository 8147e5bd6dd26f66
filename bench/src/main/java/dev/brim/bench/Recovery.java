package dev.brim.bench;

import dev.brim.app.host.DataFolder;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.TopicReader;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Seconds from the restart of a killed service, which held a million open requests, to its next committed order. */
public final class Recovery {
    private static final int OPEN = 1_000_000;

    private Recovery() {}

    public static void main(String[] args) {
        Site site = Site.of(args);
        Cluster cluster = site.cluster(site.name());
        Supplier<Instance> service = () ->
                new Instance(site, cluster, "only", TermsTable.of("100", "0", "1", "hard"), "--config", settings(site));
        try (TopicAdmin admin = new TopicAdmin(cluster);
                Sender sender = new Sender(cluster)) {
            admin.ensure(site.name(), Cluster.DEFAULT_PARTITIONS);
            Workload workload = new Workload("many", 7);
            for (int i = 0; i < OPEN; i++) {
                Request next = workload.next();
                sender.demand(
                        new Request(
                                next.book(),
                                next.id(),
                                next.item(),
                                next.quantity(),
                                0,
                                Times.MAX_MILLIS / 2 + next.deadlineMillis(),
                                0),
                        false);
            }
            sender.flush();
            Instance killed = service.get();
            Site.until(() -> admin.unread(site.name(), site.name()) == 0);
            killed.close();
            sender.demand(new Request(new BookId("probe", ""), "r", "item", 1, 0, 0, 0), false);
            sender.flush();
        }
        long startNanos = System.nanoTime();
        Instance restarted = service.get();
        AtomicBoolean ordered = new AtomicBoolean();
        TopicReader.follow(cluster, cluster.topics().orders(), record -> ordered.set(true), () -> !ordered.get());
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        restarted.close();
        Site.finish(seconds);
    }

    private static Path settings(Site site) {
        Path file = site.dir().resolve(site.name() + ".properties");
        DataFolder.replace(file, "kafka.enable.transactional.statestores=" + site.variant());
        return file;
    }
}
