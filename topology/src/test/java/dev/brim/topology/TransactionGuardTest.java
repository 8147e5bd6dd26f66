package dev.brim.topology;

import static dev.brim.engine.Demand.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.engine.BookId;
import dev.brim.engine.Demand;
import dev.brim.topology.output.TransactionGuard;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TransactionGuardTest {
    private static final ConsumerGroupMetadata GROUP = new MockConsumer<>("earliest").groupMetadata();

    @RegisterExtension
    final ThreadProducer producer = new ThreadProducer();

    private final TimeoutException noAnswer = new TimeoutException("no answer");

    @Test
    void withoutAFailureEveryTransactionCommits() {
        assertThat(write()).isDone();
        producer.guarded.flush();
        sendOffsets();
        producer.guarded.commitTransaction();
        producer.guarded.beginTransaction();
        assertThat(write()).isDone();
        producer.guarded.commitTransaction();

        assertThat(producer.plain.history()).hasSize(2);
    }

    @Test
    void afterAnAbortNothingIsWritten() {
        producer.guarded.abortTransaction();

        assertFenced();
    }

    @Test
    void anAbortThatTimesOutCounts() {
        producer.plain.abortTransactionException = noAnswer;

        assertThatThrownBy(producer.guarded::abortTransaction).isSameAs(noAnswer);
        assertFenced();
    }

    @Test
    void aCommitThatTimesOutCounts() {
        producer.plain.commitTransactionException = noAnswer;

        assertThatThrownBy(producer.guarded::commitTransaction).isSameAs(noAnswer);
        assertFenced();
    }

    @Test
    void offsetsThatTimeOutCount() {
        producer.plain.sendOffsetsToTransactionException = noAnswer;

        assertThatThrownBy(this::sendOffsets).isSameAs(noAnswer);
        assertFenced();
    }

    @Test
    void aFailedTransactionCanStillBeAbortedAndItsProducerClosed() {
        producer.plain.commitTransactionException = noAnswer;
        assertThatThrownBy(producer.guarded::commitTransaction).isSameAs(noAnswer);

        producer.guarded.abortTransaction();
        producer.guarded.close();

        assertThat(producer.plain.transactionAborted()).isTrue();
        assertThat(producer.plain.closed()).isTrue();
    }

    @Test
    void aTaskOrdersNothingUntilItsThreadHasANewProducer() {
        try (Rig rig = Rig.onWallClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 0));
            producer.guarded.abortTransaction();

            assertThatThrownBy(() -> rig.wallTo(day(2))).isInstanceOf(TaskMigratedException.class);
            assertThat(rig.orders()).isEmpty();

            producer.replace();
            rig.restart();
            rig.wallTo(day(3));
            assertThat(rig.orders()).hasSize(1);
        }
    }

    @Test
    void aTransactionIsOverdueAfterASixthOfItsTimeoutAndUntilItsCommit() {
        producer.nanos.addAndGet(4_900_000_000L);
        assertThat(TransactionGuard.isOverdueHere()).isFalse();
        producer.nanos.addAndGet(200_000_000);
        assertThat(TransactionGuard.isOverdueHere()).isTrue();

        producer.guarded.commitTransaction();
        assertThat(TransactionGuard.isOverdueHere()).isFalse();
        producer.guarded.beginTransaction();
        assertThat(TransactionGuard.isOverdueHere()).isFalse();
    }

    @Test
    void noTaskBeginsAnOrderInATransactionThatIsOverdue() {
        SimCluster cluster = new SimCluster(4, BrimTopology.withTerms(Rig.TERMS));
        IntStream.range(0, 20)
                .forEach(shop -> cluster.send(Demand.in(new BookId("shop" + shop, ""), request("a", "x", 100, 0, 0))));
        cluster.run(1_000, 100);

        producer.nanos.addAndGet(6_000_000_000L);
        cluster.wallMillis = day(2);
        cluster.run(5_000, 100);
        assertThat(cluster.orders()).isEmpty();

        producer.guarded.commitTransaction();
        cluster.run(5_000, 100);
        assertThat(cluster.orders()).hasSize(20);
    }

    private void assertFenced() {
        assertThatThrownBy(producer.guarded::beginTransaction).isInstanceOf(ProducerFencedException.class);
        assertThatThrownBy(this::write)
                .isInstanceOf(KafkaException.class)
                .hasCauseInstanceOf(ProducerFencedException.class);
        assertThatThrownBy(producer.guarded::flush).isInstanceOf(TaskMigratedException.class);
        assertThatThrownBy(this::sendOffsets).isInstanceOf(ProducerFencedException.class);
        assertThatThrownBy(producer.guarded::commitTransaction).isInstanceOf(ProducerFencedException.class);
    }

    private Future<?> write() {
        return producer.guarded.send(new ProducerRecord<>("orders", new byte[] {1}));
    }

    private void sendOffsets() {
        producer.guarded.sendOffsetsToTransaction(Map.of(), GROUP);
    }
}
