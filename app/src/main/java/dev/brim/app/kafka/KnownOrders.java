package dev.brim.app.kafka;

import dev.brim.engine.BookId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds whose an order is, from its id alone. */
public final class KnownOrders {
    /** An order's book, and the units of each of its items. */
    public record Found(BookId book, Map<String, Long> units) {}

    private KnownOrders() {}

    /** Brim's own ids are unique. One from before Brim, which only the events know, may be in several books. */
    public static List<Found> withId(Cluster cluster, String orderId) {
        Map<BookId, Map<String, Long>> found = new TreeMap<>();
        TopicReader.readToEnd(cluster, cluster.topics().orders(), new OrderReader(cluster, order -> {
            if (order.id().equals(orderId)) {
                order.lines().forEach(line -> units(found, order.book()).put(line.item(), line.quantity()));
            }
        }));
        if (found.isEmpty()) {
            EventReader.forEach(cluster, event -> {
                if (event.orderId().equals(orderId)) {
                    event.lines()
                            .forEach(change -> units(found, event.book())
                                    .put(change.line().item(), change.line().ordered()));
                }
            });
        }
        return found.entrySet().stream()
                .map(own -> new Found(own.getKey(), own.getValue()))
                .toList();
    }

    private static Map<String, Long> units(Map<BookId, Map<String, Long>> found, BookId book) {
        return found.computeIfAbsent(book, unused -> new LinkedHashMap<>());
    }
}
