package dev.brim.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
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

    /**
     * Reads stores from a resource with a line for each entry: the store's name, and the key and the value in
     * hexadecimal.
     */
    static Map<String, Map<Bytes, byte[]>> fixture(String resource) throws IOException {
        Map<String, Map<Bytes, byte[]>> stores = new HashMap<>();
        try (InputStream in = Preloaded.class.getResourceAsStream("/" + resource)) {
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .forEach(entry -> stores.computeIfAbsent(entry[0], name -> new HashMap<>())
                            .put(
                                    Bytes.wrap(HexFormat.of().parseHex(entry[1])),
                                    HexFormat.of().parseHex(entry[2])));
        }
        return stores;
    }
}
