package dev.brim.topology;

import dev.brim.topology.output.TransactionGuard;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives a test's thread a guarded producer with an open transaction, as a stream thread has. */
final class ThreadProducer implements BeforeEachCallback, AfterEachCallback {
    MockProducer<byte[], byte[]> plain;
    Producer<byte[], byte[]> guarded;

    /** The guard's clock, which stands still unless a test moves it. */
    final AtomicLong nanos = new AtomicLong();

    /** As Streams does when it is fenced. */
    void replace() {
        plain = new MockProducer<>(true, null, new ByteArraySerializer(), new ByteArraySerializer());
        guarded = TransactionGuard.around(plain, Map.of("transaction.timeout.ms", 30_000), nanos::get);
        guarded.initTransactions();
        guarded.beginTransaction();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        replace();
    }

    /** Later tests on this thread must not find a failure. */
    @Override
    public void afterEach(ExtensionContext context) {
        replace();
    }
}
