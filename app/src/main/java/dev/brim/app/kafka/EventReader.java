package dev.brim.app.kafka;

import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.proposals.ProposalEvent;
import dev.brim.topology.output.EventRecords;
import dev.brim.topology.output.ProposalRecords;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.AuthorizationException;

/** Reads the order events topic. */
public final class EventReader {
    private EventReader() {}

    /** Visits the committed events of placed orders, each retailer's in the order in which they were made. A missing topic has none. */
    public static void forEach(Cluster cluster, Consumer<OrderEvent> visitor) {
        read(cluster, record -> EventRecords.event(record).ifPresent(visitor));
    }

    /** The same for those of proposals. */
    public static void forEachOfProposals(Cluster cluster, Consumer<ProposalEvent> visitor) {
        read(cluster, record -> ProposalRecords.event(record).ifPresent(visitor));
    }

    private static void read(Cluster cluster, Consumer<ReplenishmentOrderEvent> visitor) {
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            if (admin.partitions(cluster.eventsTopic()).isEmpty()) {
                return;
            }
        } catch (AuthorizationException e) {
            // Rights that were granted before there was such a topic must go on working.
            return;
        }
        TopicReader.readValues(cluster, cluster.eventsTopic(), cluster.serdes().events(), "an event", visitor);
    }
}
