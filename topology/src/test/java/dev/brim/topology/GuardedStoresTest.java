package dev.brim.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.brim.topology.output.GuardedStores;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GuardedStoresTest {
    private static final Bytes KEY = Bytes.wrap(new byte[] {1});
    private static final byte[] VALUE = {2};

    @RegisterExtension
    final ThreadProducer producer = new ThreadProducer();

    @TempDir
    File folder;

    private final KeyValueStore<Bytes, byte[]> store = new GuardedStores(Stores.inMemoryKeyValueStore("books")).get();

    @BeforeEach
    void open() {
        store.init(
                new MockProcessorContext<>(new Properties(), new TaskId(0, 0), folder).getStateStoreContext(), store);
    }

    static List<Named<Consumer<KeyValueStore<Bytes, byte[]>>>> writes() {
        return List.of(
                named("put", store -> store.put(KEY, VALUE)),
                named("putIfAbsent", store -> store.putIfAbsent(KEY, VALUE)),
                named("putAll", store -> store.putAll(List.of(KeyValue.pair(KEY, VALUE)))),
                named("delete", store -> store.delete(KEY)));
    }

    @ParameterizedTest
    @MethodSource("writes")
    void aCopyThatKeepsAFailedWriteIsRejected(Consumer<KeyValueStore<Bytes, byte[]>> write) {
        write.accept(store);
        producer.guarded.abortTransaction();

        assertThat(isRejectedByACommit()).isTrue();
    }

    @Test
    void thatHoldsIfTheProducerIsReplacedAndAnotherThreadCommits() {
        store.put(KEY, VALUE);
        producer.guarded.abortTransaction();
        producer.replace();
        store.put(KEY, VALUE);

        assertThat(CompletableFuture.supplyAsync(this::isRejectedByACommit).join())
                .isTrue();
    }

    @Test
    void aCopyThatOnlyReadInTheFailedTransactionIsKept() {
        store.put(KEY, VALUE);
        assertThat(isRejectedByACommit()).isFalse();

        assertThat(store.get(KEY)).isEqualTo(VALUE);
        producer.guarded.abortTransaction();
        assertThat(isRejectedByACommit()).isFalse();
    }

    @Test
    void aCopyThatIsClosedWithoutItsFailedWritesIsKept() {
        store.put(KEY, VALUE);
        producer.guarded.abortTransaction();
        store.close();
        open();

        assertThat(isRejectedByACommit()).isFalse();
    }

    private boolean isRejectedByACommit() {
        store.commit(Map.of());
        return new File(folder, "brim.rejected").exists();
    }
}
