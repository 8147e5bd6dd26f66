package dev.brim.topology.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BufferedStoreTest {
    private final List<Bytes> written = new ArrayList<>();
    private final KeyValueStore<Bytes, byte[]> plain = new InMemoryKeyValueStore("plain") {
        @Override
        public synchronized void put(Bytes key, byte[] value) {
            written.add(key);
            super.put(key, value);
        }
    };

    @Test
    void eachKeyIsWrittenOnceAndInOrder() {
        BufferedStore store = new BufferedStore(plain, new AtHand(10_000), 10_000, () -> {});
        IntStream.of(3, 1, 3, 2, 1).forEach(number -> store.put(key(number), new byte[1]));
        assertThat(written).isEmpty();

        store.drain();

        assertThat(written).containsExactly(key(1), key(2), key(3));
    }

    @Test
    void itHoldsNoMoreThanItMay() {
        BufferedStore store = new BufferedStore(plain, new AtHand(10_000), 10_000, () -> {});

        IntStream.range(0, 100).forEach(number -> store.put(key(number), new byte[1_000]));

        assertThat(written).hasSizeBetween(90, 100);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 700, 1_000_000})
    void itAnswersAsAPlainMapDoes(long heldBytes) {
        BufferedStore store = new BufferedStore(plain, new AtHand(3_000), heldBytes, () -> {});
        Map<Bytes, byte[]> expected = new TreeMap<>();
        Random random = new Random(heldBytes);
        for (int step = 0; step < 20_000; step++) {
            Bytes key = key(random.nextInt(40));
            byte[] value = new byte[List.of(0, 1, 300, 2_000).get(random.nextInt(4))];
            random.nextBytes(value);
            switch (random.nextInt(12)) {
                case 0, 1 -> {
                    store.put(key, value);
                    expected.put(key, value);
                }
                case 2 -> {
                    store.putAtHand(key, value);
                    expected.put(key, value);
                }
                case 3 -> {
                    store.put(key, null);
                    expected.remove(key);
                }
                case 4 -> assertThat(store.delete(key)).isEqualTo(expected.remove(key));
                case 5 -> assertThat(store.putIfAbsent(key, value)).isEqualTo(expected.putIfAbsent(key, value));
                case 6 -> {
                    Map<Bytes, byte[]> found = new TreeMap<>();
                    Keys.scan(store, Keys.ALL, found::put);
                    assertThat(found).isEqualTo(expected);
                }
                case 7 -> assertThat(store.getAnew(key)).isEqualTo(expected.get(key));
                default -> assertThat(store.get(key)).isEqualTo(expected.get(key));
            }
        }
    }

    private static Bytes key(int number) {
        return Bytes.wrap(new byte[] {(byte) number});
    }
}
