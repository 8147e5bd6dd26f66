package dev.brim.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.SetTerms;
import dev.brim.engine.Order;
import dev.brim.engine.Outcome;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsRow;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.Topics;
import dev.brim.topology.intake.LiveTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * What the topics still hold of a service's work.
 *
 * @param requests the accepted ones and their revisions, each arriving when the service could first have known of it
 * @param liveTerms the last list of each retailer that was not refused
 * @param wasTaught whether the service was sent past sales
 */
public record Archive(
        List<Request> requests,
        List<Order> orders,
        List<StockMovement> movements,
        List<TermsRow> liveTerms,
        boolean wasTaught,
        boolean hasLostRecords) {
    /** On the wall clock, an order is written at the time that it states. */
    private static final long SAME_TIME_MILLIS = 60_000;

    /** The output comes first, so that all the demand behind it is read. */
    public static Archive read(Cluster cluster) {
        Topics topics = cluster.topics();
        List<Order> orders = new ArrayList<>();
        AtomicBoolean isWallClock = new AtomicBoolean(true);
        OrderReader reader = new OrderReader(cluster, orders::add);
        TopicReader.readToEnd(cluster, topics.orders(), record -> {
            int before = orders.size();
            reader.accept(record);
            if (orders.size() > before
                    && Math.abs(orders.get(before).placedAtMillis() - record.timestamp()) > SAME_TIME_MILLIS) {
                isWallClock.set(false);
            }
        });
        orders.sort(Order.CHRONOLOGICAL);
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            List<StockMovement> movements =
                    admin.partitions(cluster.stockTopic()).isPresent() ? StockReader.readAll(cluster) : List.of();
            Set<String> refused = new HashSet<>();
            TopicReader.readToEnd(cluster, topics.deadLetters(), record -> {
                DeadLetter letter = new DeadLetter(record);
                refused.add(String.join(
                        "/",
                        letter.header(DeadLetters.TOPIC),
                        letter.header(DeadLetters.PARTITION),
                        letter.header(DeadLetters.OFFSET)));
            });
            Predicate<ConsumerRecord<byte[], byte[]>> isTaken =
                    record -> !refused.contains(record.topic() + "/" + record.partition() + "/" + record.offset());
            AtomicBoolean wasTaught = new AtomicBoolean();
            List<TermsRow> liveTerms = liveTerms(cluster, isTaken, wasTaught);
            return new Archive(
                    requests(cluster, isTaken, isWallClock.get()),
                    orders,
                    movements,
                    liveTerms,
                    wasTaught.get(),
                    admin.hasLostRecords(topics.demand()) || admin.hasLostRecords(topics.orders()));
        }
    }

    private static List<Request> requests(
            Cluster cluster, Predicate<ConsumerRecord<byte[], byte[]>> isTaken, boolean isWallClock) {
        List<Request> all = new ArrayList<>();
        TopicReader.readToEnd(cluster, cluster.topics().demand(), record -> {
            Request request = isTaken.test(record) ? DemandReader.request(cluster, record) : null;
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
            if (known == null || request.against(known) instanceof Outcome.Accepted) {
                accepted.add(known == null ? request : request.completedBy(known));
                latest.put(key, accepted.get(accepted.size() - 1));
            }
        }
        return accepted;
    }

    private static List<TermsRow> liveTerms(
            Cluster cluster, Predicate<ConsumerRecord<byte[], byte[]>> isTaken, AtomicBoolean wasTaught) {
        Map<String, List<TermsRow>> staged = new HashMap<>();
        Map<String, List<TermsRow>> whole = new TreeMap<>();
        // Terms for every retailer are in each partition, so one is enough.
        TopicReader.readToEnd(cluster, cluster.topics().control(), record -> {
            String retailer = record.key() == null ? "" : new String(record.key(), UTF_8);
            if (!isTaken.test(record) || (retailer.isEmpty() && record.partition() != 0)) {
                return;
            }
            try {
                ReplenishmentControl value = DemandReader.command(cluster, record);
                wasTaught.compareAndSet(false, value != null && value.getHistory() != null);
                if (value != null && value.getCommand() instanceof SetTerms part) {
                    if (part.getPart() == 1) {
                        staged.remove(retailer);
                    }
                    staged.computeIfAbsent(retailer, unused -> new ArrayList<>())
                            .addAll(LiveTerms.rows(retailer, part));
                    if (part.getPart() >= part.getParts()) {
                        whole.put(retailer, requireNonNull(staged.remove(retailer)));
                    }
                }
            } catch (IllegalArgumentException e) {
                // The service will refuse it, once it has read it.
            }
        });
        return whole.values().stream().flatMap(List::stream).toList();
    }
}
