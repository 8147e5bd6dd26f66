package dev.brim.topology;

import dev.brim.topology.output.TransactionGuard;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The clients for a {@code KafkaStreams} that runs a {@link BrimTopology}. With any others, Kafka Streams 4.4 can lose
 * an order when a transaction fails during a rebalance or a shutdown.
 */
public final class BrimClients implements KafkaClientSupplier {

    private final KafkaClientSupplier plain;

    /** Makes the clients that the settings ask for, which are Kafka's own unless they name another supplier. */
    public BrimClients(StreamsConfig settings) {
        plain = settings.getKafkaClientSupplier();
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return TransactionGuard.around(plain.getProducer(config), config, System::nanoTime);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return plain.getAdmin(config);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return plain.getConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return plain.getRestoreConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return plain.getGlobalConsumer(config);
    }
}
