package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.service.StreamsSettings;
import dev.brim.avro.DemandRequest;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** The two topologies that Brim is measured against, with its records, its settings and exactly-once. */
final class Baseline extends ContextualProcessor<String, DemandRequest, String, DemandRequest> {
    private final boolean usesStore;
    private final AtomicLong processed;

    private Baseline(boolean usesStore, AtomicLong processed) {
        this.usesStore = usesStore;
        this.processed = processed;
    }

    /** Either writes each record out again, or adds it to its item's total in RocksDB and writes nothing else. */
    static KafkaStreams start(Site site, Cluster cluster, boolean usesStore, AtomicLong processed) {
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            admin.ensure(cluster.topics().demand(), Cluster.DEFAULT_PARTITIONS);
            admin.ensure(cluster.topics().orders(), Cluster.DEFAULT_PARTITIONS);
        }
        Topology topology = new Topology()
                .addSource(
                        "in",
                        new StringDeserializer(),
                        cluster.serdes().demand().deserializer(),
                        cluster.topics().demand())
                .addProcessor("baseline", () -> new Baseline(usesStore, processed), "in");
        if (usesStore) {
            topology.addStateStore(
                    Stores.keyValueStoreBuilder(
                            Stores.persistentKeyValueStore("totals"), Serdes.String(), Serdes.Long()),
                    "baseline");
        } else {
            topology.addSink(
                    "out",
                    cluster.topics().orders(),
                    new StringSerializer(),
                    cluster.serdes().demand().serializer(),
                    "baseline");
        }
        KafkaStreams streams = new KafkaStreams(topology, StreamsSettings.of(cluster, site.name(), site.stateDir()));
        streams.start();
        Site.until(() -> streams.state() == KafkaStreams.State.RUNNING);
        return streams;
    }

    @Override
    public void process(Record<String, DemandRequest> record) {
        if (usesStore) {
            KeyValueStore<String, Long> totals = context().getStateStore("totals");
            String key = record.key() + "/" + record.value().getItem();
            totals.put(
                    key,
                    Objects.requireNonNullElse(totals.get(key), 0L)
                            + record.value().getQuantity());
        } else {
            context().forward(record);
        }
        processed.incrementAndGet();
    }
}
