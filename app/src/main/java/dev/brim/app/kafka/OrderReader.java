package dev.brim.app.kafka;

import dev.brim.app.text.FailureException;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.Order;
import dev.brim.serde.BadRecordException;
import dev.brim.topology.AvroOrders;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Deserializer;

/** Turns the records of the orders topic back into whole orders. */
public final class OrderReader implements Consumer<ConsumerRecord<byte[], byte[]>> {
    private final Deserializer<ReplenishmentOrder> deserializer;
    private final Consumer<Order> visitor;
    private final Map<String, List<Order>> unfinished = new HashMap<>();

    public OrderReader(Cluster cluster, Consumer<Order> visitor) {
        this.deserializer = cluster.serdes().orders().deserializer();
        this.visitor = visitor;
    }

    /** All the committed orders, in the order in which {@code plan} prints them. */
    public static List<Order> readAll(Cluster cluster) {
        List<Order> orders = new ArrayList<>();
        TopicReader.readToEnd(cluster, cluster.topics().orders(), new OrderReader(cluster, orders::add));
        orders.sort(Order.CHRONOLOGICAL);
        return orders;
    }

    @Override
    public void accept(ConsumerRecord<byte[], byte[]> record) {
        String place = record.topic() + ", partition " + record.partition() + ", offset " + record.offset();
        try {
            ReplenishmentOrder part = deserializer.deserialize(record.topic(), record.headers(), record.value());
            if (part == null) {
                throw new IllegalArgumentException("the value is null");
            }
            List<Order> parts = unfinished.computeIfAbsent(part.getOrderId(), id -> new ArrayList<>());
            parts.add(AvroOrders.fromAvro(part));
            if (part.getPart() >= part.getParts()) {
                unfinished.remove(part.getOrderId());
                visitor.accept(AvroOrders.join(parts));
            }
        } catch (BadRecordException | IllegalArgumentException e) {
            throw new FailureException(place + " is not an order that this Brim can read: " + e.getMessage(), e);
        }
    }
}
