package dev.brim.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.topology.store.IdFilter;
import dev.brim.topology.store.Keys;
import dev.brim.topology.task.WorkBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;

class IdFilterTest {
    @Test
    void itNeverMissesAStoredKeyWhileItScansAndGrows() {
        Random random = new Random(1);
        InMemoryKeyValueStore store = new InMemoryKeyValueStore("requests");
        List<Bytes> keys = new ArrayList<>();
        Runnable storeOne = () -> {
            keys.add(Keys.request("shop" + random.nextInt(50), "r" + keys.size()));
            store.put(keys.get(keys.size() - 1), new byte[1]);
        };
        IntStream.range(0, 100_000).forEach(i -> storeOne.run());
        IdFilter filter = new IdFilter(store, 1 << 24);
        for (int round = 0; round < 12; round++) {
            for (int i = 0; i < 40_000; i++) {
                storeOne.run();
                filter.add(keys.get(keys.size() - 1));
            }
            filter.maintain(new WorkBudget());

            assertThat(keys.stream().filter(key -> !filter.mayHold(key)))
                    .as("round %d", round)
                    .isEmpty();
        }
    }

    @Test
    void itRulesOutMostNewKeys() {
        IdFilter filter = new IdFilter(new InMemoryKeyValueStore("requests"), 1 << 24);
        filter.maintain(new WorkBudget());
        IntStream.range(0, 1_000).forEach(i -> filter.add(Keys.request("shop", "r" + i)));

        assertThat(IntStream.range(1_000, 11_000)
                        .filter(i -> filter.mayHold(Keys.request("shop", "r" + i)))
                        .count())
                .isLessThan(300);
    }
}
