package dev.brim.app.kafka;

import dev.brim.app.text.FailureException;
import dev.brim.avro.ReplenishmentStock;
import dev.brim.engine.StockMovement;
import dev.brim.serde.BadRecordException;
import dev.brim.topology.output.StockRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Deserializer;

/** Reads the stock topic. */
public final class StockReader {
    private StockReader() {}

    /** Visits the committed movements; each item's come in the order in which they happened. */
    public static void forEach(Cluster cluster, Consumer<StockMovement> visitor) {
        Deserializer<ReplenishmentStock> deserializer = cluster.serdes().stock().deserializer();
        TopicReader.readToEnd(cluster, cluster.stockTopic(), record -> {
            try {
                ReplenishmentStock value = deserializer.deserialize(record.topic(), record.headers(), record.value());
                if (value == null) {
                    throw new IllegalArgumentException("the value is null");
                }
                visitor.accept(StockRecords.movement(value));
            } catch (BadRecordException | IllegalArgumentException e) {
                throw new FailureException(
                        record.topic() + ", partition " + record.partition() + ", offset " + record.offset()
                                + " is not a movement that this Brim can read: " + e.getMessage(),
                        e);
            }
        });
    }

    /** All of them, in the order that a plan has. */
    public static List<StockMovement> readAll(Cluster cluster) {
        List<StockMovement> movements = new ArrayList<>();
        forEach(cluster, movements::add);
        movements.sort(StockMovement.BY_ITEM);
        return movements;
    }
}
