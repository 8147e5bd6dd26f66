package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.engine.Order;
import dev.brim.engine.Times;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Fills the topics with a {@link ShopWorkload}, once for all the runs that read it, and notes what must come of it. */
public final class ShopInput {
    /** A service merges its topics by timestamp, so each record gets a millisecond of its own. */
    public static final class InSequence implements ProducerInterceptor<byte[], byte[]> {
        private long millis = System.currentTimeMillis() - Times.DAY_MILLIS;

        @Override
        public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
            return new ProducerRecord<>(
                    record.topic(), record.partition(), millis++, record.key(), record.value(), record.headers());
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    final long warmUpSales;
    final long sales;
    private final List<String> orders;

    /** What an earlier process has noted. */
    ShopInput(Site site, String shape) {
        try {
            List<String> lines = Files.readAllLines(site.dir().resolve(topic(shape)));
            warmUpSales = Long.parseLong(lines.get(0));
            sales = Long.parseLong(lines.get(1));
            orders = lines.subList(2, lines.size());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void main(String[] args) throws IOException {
        Site site = Site.of(args);
        String topic = topic(site.variant());
        Cluster cluster = site.cluster(topic, Map.of("producer.interceptor.classes", InSequence.class.getName()));
        try (TopicAdmin admin = new TopicAdmin(cluster);
                Sender sender = new Sender(cluster)) {
            admin.ensure(topic, Cluster.DEFAULT_PARTITIONS);
            admin.ensure(cluster.topics().control(), Cluster.DEFAULT_PARTITIONS);
            ShopWorkload.Result result = new ShopWorkload(site.variant(), sender).trade();
            sender.flush();
            Files.write(
                    site.dir().resolve(topic),
                    Stream.concat(
                                    Stream.of("" + result.warmUpSales(), "" + result.sales()),
                                    describe(result.orders()).stream())
                            .toList());
            Site.finish((double) result.sales());
        }
    }

    static String topic(String shape) {
        return "shop-" + shape;
    }

    /** Waits until a service has read all of it, and throws unless it has placed each order, once. Returns how many. */
    int checkOrders(Cluster cluster, String applicationId) {
        Site.untilRead(cluster, applicationId);
        // Work that outlasts a commit goes on after its record has been read.
        long endNanos = System.nanoTime() + PATIENCE.toNanos();
        Site.until(() -> OrderReader.readAll(cluster).size() >= orders.size() || System.nanoTime() - endNanos > 0);
        List<String> placed = describe(OrderReader.readAll(cluster));
        if (!placed.equals(orders)) {
            throw new IllegalStateException("the service placed " + placed.size() + " orders, and the engine "
                    + orders.size() + "; they have "
                    + placed.stream().filter(Set.copyOf(orders)::contains).count() + " in common");
        }
        return placed.size();
    }

    private static List<String> describe(List<Order> orders) {
        return orders.stream()
                .sorted(Order.CHRONOLOGICAL)
                .map(order -> order.id() + " " + order.costs().total().stripTrailingZeros()
                        + order.lines().stream()
                                .map(line -> " " + line.quantity() + " " + line.item())
                                .collect(Collectors.joining()))
                .toList();
    }
}
