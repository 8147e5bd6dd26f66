package example;

import dev.brim.avro.DemandRequest;
import dev.brim.serde.AvroSerializer;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends one request that is needed now. Arguments: broker, registry, retailer, request id, item, quantity. */
public final class Produce {
    private Produce() {}

    public static void main(String[] args) throws ExecutionException, InterruptedException {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                args[0],
                "schema.registry.url",
                args[1],
                "key.serializer",
                StringSerializer.class,
                "value.serializer",
                AvroSerializer.class);
        DemandRequest request = DemandRequest.newBuilder()
                .setRequestId(args[3])
                .setItem(args[4])
                .setQuantity(Long.parseLong(args[5]))
                .setDeadline(Instant.now())
                .build();
        try (KafkaProducer<String, DemandRequest> producer = new KafkaProducer<>(settings)) {
            producer.send(new ProducerRecord<>("demand-requests", args[2], request))
                    .get();
        }
    }
}
