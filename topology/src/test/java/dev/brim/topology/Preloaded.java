package dev.brim.topology;

import java.time.Instant;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;

/** A test driver cannot restore, so this gives it stores that are already filled when the processor starts. */
final class Preloaded {
    private Preloaded() {}

    static TopologyTestDriver driver(BrimTopology topology, Map<String, Map<Bytes, byte[]>> state, Instant now) {
        return new TopologyTestDriver(
                topology.build(name -> new KeyValueBytesStoreSupplier() {
                    @Override
                    public String name() {
                        return name;
                    }

                    @Override
                    public KeyValueStore<Bytes, byte[]> get() {
                        InMemoryKeyValueStore store = new InMemoryKeyValueStore(name);
                        state.getOrDefault(name, Map.of()).forEach(store::put);
                        return store;
                    }

                    @Override
                    public String metricsScope() {
                        return "preloaded";
                    }
                }),
                now);
    }
}
