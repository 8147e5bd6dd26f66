package dev.brim.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.topology.output.AbortGuard;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AbortGuardTest {
    private final MockProducer<byte[], byte[]> plain =
            new MockProducer<>(true, null, new ByteArraySerializer(), new ByteArraySerializer());
    private final Producer<byte[], byte[]> guarded = AbortGuard.around(plain);

    @BeforeEach
    void writeInATransaction() {
        guarded.initTransactions();
        write();
    }

    private void write() {
        guarded.beginTransaction();
        assertThat(guarded.send(new ProducerRecord<>("orders", new byte[] {1}))).isDone();
    }

    @Test
    void withoutAnAbortEveryTransactionCommits() {
        guarded.flush();
        guarded.commitTransaction();
        write();
        guarded.commitTransaction();

        assertThat(plain.history()).hasSize(2);
    }

    @Test
    void afterAnAbortNoTransactionCommitsButItCanStillBeAborted() {
        guarded.abortTransaction();
        write();

        assertThatThrownBy(guarded::commitTransaction).isInstanceOf(ProducerFencedException.class);
        guarded.abortTransaction();
        guarded.close();
        assertThat(plain.history()).isEmpty();
        assertThat(plain.closed()).isTrue();
    }

    @Test
    void afterAnAbortNoTaskCanPrepareToCommitItsStores() {
        guarded.abortTransaction();

        assertThatThrownBy(guarded::flush).isInstanceOf(TaskMigratedException.class);
    }

    @Test
    void anAbortThatTimesOutCountsAndStreamsSeesItsOwnException() {
        plain.abortTransactionException = new TimeoutException("no answer");

        assertThatThrownBy(guarded::abortTransaction).isSameAs(plain.abortTransactionException);
        assertThatThrownBy(guarded::commitTransaction).isInstanceOf(ProducerFencedException.class);
    }
}
