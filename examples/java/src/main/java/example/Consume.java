package example;

import dev.brim.avro.OrderLine;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.serde.AvroDeserializer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints order lines until it is stopped. Arguments: broker, registry. */
public final class Consume {
    private Consume() {}

    public static void main(String[] args) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                args[0],
                "schema.registry.url",
                args[1],
                "group.id",
                "purchasing-java",
                "auto.offset.reset",
                "earliest",
                // Without this, Kafka also hands out orders whose transaction was aborted.
                "isolation.level",
                "read_committed",
                "key.deserializer",
                StringDeserializer.class,
                "value.deserializer",
                AvroDeserializer.class);
        try (KafkaConsumer<String, ReplenishmentOrder> consumer = new KafkaConsumer<>(settings)) {
            consumer.subscribe(List.of("replenishment-orders"));
            while (true) {
                for (ConsumerRecord<String, ReplenishmentOrder> record : consumer.poll(Duration.ofSeconds(1))) {
                    // A restart can deliver a record again: let purchasing take each (order id, part) only once.
                    ReplenishmentOrder order = record.value();
                    for (OrderLine line : order.getLines()) {
                        System.out.println(order.getOrderId() + " " + order.getRetailer() + " " + line.getItem() + " "
                                + line.getQuantity());
                    }
                }
            }
        }
    }
}
