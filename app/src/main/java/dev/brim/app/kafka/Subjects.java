package dev.brim.app.kafka;

import dev.brim.avro.DemandRequest;
import dev.brim.avro.OrderCosts;
import dev.brim.avro.OrderEventKind;
import dev.brim.avro.OrderNow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.avro.ReplenishmentStock;
import dev.brim.avro.StockKind;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** Registers schemas by serializing a sample, which works with any serde. */
public final class Subjects {
    private Subjects() {}

    /** Fails now, and not at the first order, if the registry will not take or does not have the schema. */
    public static void orders(Cluster cluster) {
        ReplenishmentOrder sample = new ReplenishmentOrder(
                "", "", "", Instant.EPOCH, "", List.of(), new OrderCosts("", "", "", "", ""), 1, 1);
        cluster.serdes().orders().serializer().serialize(cluster.topics().orders(), new RecordHeaders(), sample);
    }

    /** Gives producers that use a subject's latest version something to find. */
    public static void demand(Cluster cluster) {
        DemandRequest sample = new DemandRequest("", "", 0L, Instant.EPOCH, null, "", 0);
        cluster.serdes().demand().serializer().serialize(cluster.topics().demand(), new RecordHeaders(), sample);
    }

    public static void control(Cluster cluster) {
        ReplenishmentControl sample = new ReplenishmentControl(new OrderNow(null, null));
        cluster.serdes().control().serializer().serialize(cluster.topics().control(), new RecordHeaders(), sample);
    }

    public static void stock(Cluster cluster) {
        ReplenishmentStock sample =
                new ReplenishmentStock("", "", "", 0L, Instant.EPOCH, StockKind.COUNT, 0L, 0L, "", "", "", "", "");
        cluster.serdes().stock().serializer().serialize(cluster.stockTopic(), new RecordHeaders(), sample);
    }

    public static void events(Cluster cluster) {
        ReplenishmentOrderEvent sample =
                new ReplenishmentOrderEvent("", "", "", OrderEventKind.PLACED, Instant.EPOCH, "", List.of(), List.of());
        cluster.serdes().events().serializer().serialize(cluster.eventsTopic(), new RecordHeaders(), sample);
    }
}
