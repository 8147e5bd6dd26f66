package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicReader;
import dev.brim.avro.SetTerms;
import dev.brim.avro.TermsEntry;
import dev.brim.engine.BookId;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.topology.intake.Control;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One instance on the wall clock, with as many shops as the variant says. It is taught their history and their stock,
 * has all of them order at one time, and is killed. The result is the seconds until the last order.
 */
public final class Chain {
    /** The best seller has about 13 customers a day, and the last item one in 18 days. */
    private static final int HEAD = 20;

    private final Site site;
    private final Cluster cluster;
    private final List<BookId> shops;
    private final long items;
    private final double[] perDay = new double[Workload.SHOP.items()];

    /** Nobody orders before the time is set anew. */
    private final TermsTable terms =
            ShopWorkload.terms().with(Term.ORDER_TIMES, timeOfDay(Instant.now().plus(Duration.ofHours(12))));

    private Chain(Site site) {
        this.site = site;
        cluster = site.cluster(site.name(), Map.of("producer.compression.type", "lz4"));
        shops = IntStream.range(0, Integer.parseInt(site.variant()))
                .mapToObj(i -> new BookId("shop-" + i, ""))
                .toList();
        items = (long) shops.size() * perDay.length;
        double sum = IntStream.range(0, perDay.length)
                .mapToDouble(item -> 1.0 / (HEAD + item))
                .sum();
        Arrays.setAll(perDay, item -> Workload.SHOP.requestsPerDay() / sum / (HEAD + item));
    }

    public static void main(String[] args) throws IOException {
        Site.finish(new Chain(Site.of(args)).run());
    }

    private double run() throws IOException {
        double seconds;
        try (Instance service = new Instance(site, cluster, "only", terms).awaitReady();
                Sender sender = new Sender(cluster)) {
            long idleBytes = service.heapBytes();
            teach(sender);
            Bench.print("  counted in %.0f s", Site.seconds(() -> count(sender)));
            seconds = order(sender, service);
            long heapBytes = service.heapBytes();
            Bench.print(
                    "  heap %d MB, or %d bytes an item; disk %d bytes an item",
                    heapBytes >> 20, (heapBytes - idleBytes) / items, bytesIn(service.stateDir) / items);
        }
        long startNanos = System.nanoTime();
        try (Instance service = new Instance(site, cluster, "only", terms);
                Sender sender = new Sender(cluster)) {
            long nowMillis = System.currentTimeMillis();
            shops.forEach(
                    shop -> sender.demand(new Request(shop, "sale", "item-0", 1, nowMillis, nowMillis, 0), false));
            sender.flush();
            service.awaitReady();
            Site.untilRead(cluster, site.name());
            Bench.print(
                    "  after kill -9, a sale of each shop is committed in %.0f s",
                    (System.nanoTime() - startNanos) / 1e9);
        }
        TopicReader.readToEnd(cluster, cluster.topics().deadLetters(), record -> {
            throw new IllegalStateException("a record was refused");
        });
        return seconds;
    }

    private void teach(Sender sender) {
        SplittableRandom random = new SplittableRandom(1);
        long todayMillis = Instant.now().truncatedTo(ChronoUnit.DAYS).toEpochMilli();
        long[] rows = {0};
        double seconds = Site.seconds(() -> {
            for (BookId shop : shops) {
                List<PastSale> past = IntStream.range(0, perDay.length)
                        .mapToObj(item -> ShopWorkload.history(shop, "item-" + item, perDay[item], todayMillis, random))
                        .flatMap(List::stream)
                        .toList();
                rows[0] += past.size();
                sender.history(past);
            }
            sender.flush();
            Site.untilRead(cluster, site.name());
        });
        Bench.print("  %,d items taught %,d days with sales in %.0f s", items, rows[0], seconds);
    }

    private void count(Sender sender) {
        for (BookId shop : shops) {
            sender.shelf(
                    "opening",
                    IntStream.range(0, perDay.length)
                            .mapToObj(item ->
                                    new StockEntry(shop, "item-" + item, ShopWorkload.openingStock(perDay[item])))
                            .toList(),
                    entry -> null);
        }
        sender.flush();
        Site.untilRead(cluster, site.name());
    }

    private double order(Sender sender, Instance service) {
        Instant time = Instant.now().plusSeconds(65 + shops.size() / 10).truncatedTo(ChronoUnit.MINUTES);
        TermsEntry row = new TermsEntry("", "", Map.of(Term.ORDER_TIMES.label(), timeOfDay(time)), "bench");
        sender.command("", new Control.Terms(new SetTerms(List.of(row), 1, 1)));
        sender.flush();
        Site.untilRead(cluster, site.name());
        if (Instant.now().isAfter(time)) {
            throw new IllegalStateException("the order time was set too late");
        }
        Set<BookId> ordered = new HashSet<>();
        int[] checks = new int[2];
        TopicReader.follow(
                cluster,
                cluster.topics().orders(),
                new OrderReader(cluster, order -> {
                    if (!ordered.add(order.book())) {
                        throw new IllegalStateException(order.book() + " has ordered twice");
                    }
                }),
                () -> {
                    checks[service.isReady() ? 0 : 1]++;
                    return ordered.size() < shops.size();
                });
        double seconds = Duration.between(time, Instant.now()).toMillis() / 1e3;
        Bench.print(
                "  the last order came after %.0f s; ready at %,d checks, and not at %d",
                seconds, checks[0], checks[1]);
        return seconds;
    }

    private static String timeOfDay(Instant time) {
        return "daily " + LocalTime.ofInstant(time, ZoneOffset.UTC).truncatedTo(ChronoUnit.MINUTES);
    }

    private static long bytesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("librocksdb"))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }
}
