package dev.brim.app.kafka;

import dev.brim.engine.StockMovement;
import dev.brim.topology.output.StockRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads the stock topic. */
public final class StockReader {
    private StockReader() {}

    /** Visits the committed movements; each item's come in the order in which they happened. */
    public static void forEach(Cluster cluster, Consumer<StockMovement> visitor) {
        TopicReader.readValues(
                cluster,
                cluster.stockTopic(),
                cluster.serdes().stock(),
                "a movement",
                value -> visitor.accept(StockRecords.movement(value)));
    }

    /** All of them, in the order that a plan has. */
    public static List<StockMovement> readAll(Cluster cluster) {
        List<StockMovement> movements = new ArrayList<>();
        forEach(cluster, movements::add);
        movements.sort(StockMovement.BY_ITEM);
        return movements;
    }
}
