package dev.brim.app.kafka;

import dev.brim.app.text.Text;
import dev.brim.engine.Order;
import dev.brim.engine.Outcome;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsRow;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.topology.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What the topics still hold of a service's work.
 *
 * @param requests the accepted ones and their revisions, each arriving when the service could first have known of it
 * @param liveTerms the last list of each retailer that was not refused
 * @param nowMillis the service's present time, as far as the topics show it
 * @param wasTaught whether the service was sent past sales
 */
public record Archive(
        List<Request> requests,
        List<Order> orders,
        List<StockMovement> movements,
        List<OrderEvent> events,
        long nowMillis,
        List<TermsRow> liveTerms,
        boolean wasTaught,
        boolean hasLostRecords) {
    /** On the wall clock, an order is written at the time that it states. */
    private static final long SAME_TIME_MILLIS = 60_000;

    /** The output comes first, so that all the demand behind it is read. */
    public static Archive read(Cluster cluster, Consumer<String> progress) {
        Topics topics = cluster.topics();
        List<Order> orders = new ArrayList<>();
        AtomicBoolean isWallClock = new AtomicBoolean(true);
        OrderReader reader = new OrderReader(cluster, orders::add);
        TopicReader.readToEnd(cluster, topics.orders(), record -> {
            int before = orders.size();
            progress.accept("Reading the orders");
            reader.accept(record);
            if (orders.size() > before
                    && Math.abs(orders.get(before).placedAtMillis() - record.timestamp()) > SAME_TIME_MILLIS) {
                isWallClock.set(false);
            }
        });
        orders.sort(Order.CHRONOLOGICAL);
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            progress.accept("Reading the movements of stock");
            List<StockMovement> movements =
                    admin.partitions(cluster.stockTopic()).isPresent() ? StockReader.readAll(cluster) : List.of();
            progress.accept("Reading the commands");
            Refused refused = new Refused(cluster, admin);
            SentCommands commands = SentCommands.of(cluster, admin, refused, retailer -> true);
            List<OrderEvent> events = new ArrayList<>();
            progress.accept("Reading the deliveries");
            EventReader.forEach(cluster, events::add);
            List<Request> requests = requests(cluster, refused, isWallClock.get(), progress);
            long latestMillis = Stream.of(
                            requests.stream().map(Request::arrivalMillis),
                            orders.stream().map(Order::placedAtMillis),
                            events.stream().map(OrderEvent::atMillis))
                    .flatMap(times -> times)
                    .reduce(0L, Math::max);
            return new Archive(
                    requests,
                    orders,
                    movements,
                    events,
                    isWallClock.get() ? System.currentTimeMillis() : latestMillis,
                    commands.terms.values().stream().flatMap(List::stream).toList(),
                    commands.hasHistory(),
                    admin.hasLostRecords(topics.demand()) || admin.hasLostRecords(topics.orders()));
        }
    }

    private static List<Request> requests(
            Cluster cluster, Refused refused, boolean isWallClock, Consumer<String> progress) {
        List<Request> all = new ArrayList<>();
        TopicReader.readToEnd(cluster, cluster.topics().demand(), record -> {
            if (all.size() % 4_096 == 0) {
                progress.accept("Reading the demand: " + Text.count(all.size(), "request") + " so far");
            }
            Request request = refused.has(record) ? null : DemandReader.request(cluster, record);
            if (request != null) {
                all.add(
                        isWallClock && record.timestamp() > 0
                                ? request.arrivingAt(Math.min(record.timestamp(), System.currentTimeMillis()))
                                : request);
            }
        });
        Map<List<String>, Request> latest = new HashMap<>();
        List<Request> accepted = new ArrayList<>();
        for (Request request : Plan.byArrival(all)) {
            List<String> key = List.of(request.book().retailer(), request.id());
            Request known = latest.get(key);
            // The service has refused any change of supplier that it did not make itself.
            Request own = known == null || known.quantity() == 0 ? request : request.in(known.book());
            if (known == null || own.against(known.in(own.book())) instanceof Outcome.Accepted) {
                accepted.add(known == null ? own : own.completedBy(known));
                latest.put(key, accepted.get(accepted.size() - 1));
            }
        }
        return accepted;
    }
}
