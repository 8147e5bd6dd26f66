package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Times;

/** How long people wait: for the desk and {@code next} with as many books as the variant says, or for a year's report. */
public final class Views {
    private static final int REQUESTS_PER_BOOK = 20;
    private static final String TODAY = "/api/v1/today";

    private Views() {}

    public static void main(String[] args) {
        Site site = Site.of(args);
        Site.finish(site.variant().equals("year") ? report(site) : desk(site, Integer.parseInt(site.variant())));
    }

    /** Returns the seconds that {@code next} takes. */
    private static double desk(Site site, int books) {
        Cluster cluster = site.cluster(site.name());
        try (Instance service = new Instance(site, cluster, "only", Workload.TERMS).awaitReady();
                Sender sender = new Sender(cluster)) {
            send(site, cluster, sender, "first", books);
            double first = Site.seconds(() -> Site.until(() -> service.status(TODAY) == 200));
            send(site, cluster, sender, "second", books / 100);
            long startNanos = System.nanoTime();
            Site.until(
                    () -> service.status(TODAY + "?max_age_ms=" + (System.nanoTime() - startNanos) / 1_000_000) == 200);
            double again = (System.nanoTime() - startNanos) / 1e9;
            Bench.compare("  the desk once 1 book in 100 has changed, against its first view", "s", again, first);
            send(site, cluster, sender, "third", books / 100);
            return Site.seconds(() -> {
                if (service.ask("next") != 1 + books) {
                    throw new IllegalStateException("next lacks a book");
                }
            });
        }
    }

    private static void send(Site site, Cluster cluster, Sender sender, String name, int books) {
        long nowMillis = System.currentTimeMillis();
        for (int i = 0; i < books * REQUESTS_PER_BOOK; i++) {
            BookId book = new BookId("retailer-" + i % books, "");
            int own = i / books;
            sender.demand(
                    new Request(
                            book, name + own, "item-" + own, 5, nowMillis, nowMillis + (1 + own) * Times.DAY_MILLIS, 0),
                    false);
        }
        sender.flush();
        Site.untilRead(cluster, site.name());
    }

    private static double report(Site site) {
        Cluster cluster = site.cluster(ShopInput.topic("year"));
        try (Instance service =
                new Instance(site, cluster, "only", ShopWorkload.TERMS, "--clock", "event").awaitReady()) {
            new ShopInput(site, "year").checkOrders(cluster, site.name());
            return Site.seconds(() -> service.read("report"));
        }
    }
}
