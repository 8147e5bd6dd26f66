package dev.brim.app.kafka;

import dev.brim.engine.orders.OrderEvent;
import dev.brim.topology.output.EventRecords;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.AuthorizationException;

/** Reads the order events topic. */
public final class EventReader {
    private EventReader() {}

    /** Visits the committed events, each retailer's in the order in which they were made. A missing topic has none. */
    public static void forEach(Cluster cluster, Consumer<OrderEvent> visitor) {
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            if (admin.partitions(cluster.eventsTopic()).isEmpty()) {
                return;
            }
        } catch (AuthorizationException e) {
            // Rights that were granted before there was such a topic must go on working.
            return;
        }
        TopicReader.readValues(
                cluster,
                cluster.eventsTopic(),
                cluster.serdes().events(),
                "an event",
                record -> EventRecords.event(record).ifPresent(visitor));
    }
}
