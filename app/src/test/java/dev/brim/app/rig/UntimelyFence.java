package dev.brim.app.rig;

import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;

/** Real clients that fix the timing of one fault: the broker fences the producer just as it commits an order. */
public final class UntimelyFence extends DefaultKafkaClientSupplier {
    public static final String ORDERED = "An order is in the open transaction";
    public static final String STRUCK = "The producer is fenced now";

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
            private boolean hasOrdered;

            @Override
            public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
                if (record.topic().endsWith("-orders")) {
                    hasOrdered = true;
                    System.out.println(ORDERED);
                }
                return super.send(record, callback);
            }

            @Override
            public void commitTransaction() {
                if (hasOrdered) {
                    fence(config);
                }
                super.commitTransaction();
            }
        };
    }

    private void fence(Map<String, Object> config) {
        try (Producer<byte[], byte[]> successor = super.getProducer(config)) {
            successor.initTransactions();
        }
        System.out.println(STRUCK);
    }
}
