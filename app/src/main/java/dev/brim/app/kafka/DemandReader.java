package dev.brim.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.avro.DemandRequest;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.engine.Request;
import dev.brim.serde.BadRecordException;
import dev.brim.serde.JsonSerde;
import dev.brim.serde.TimedDeserializer;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.intake.Control;
import dev.brim.topology.intake.Intake;
import dev.brim.topology.task.Refusal;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Reads the records of the input topics as the service does. */
public final class DemandReader {
    /** How far back in each partition a command looks for what was sent lately. */
    public static final long RECENT_RECORDS = 200_000;

    private DemandReader() {}

    /** Empty if the record names none. */
    public static String retailer(Cluster cluster, ConsumerRecord<byte[], byte[]> record) {
        if (record.key() != null && record.key().length > 0) {
            return new String(record.key(), UTF_8);
        }
        try {
            return cluster.serdes().isJson() && record.value() != null
                    ? Objects.requireNonNullElse(JsonSerde.retailerIn(record.value()), "")
                    : "";
        } catch (BadRecordException e) {
            return "";
        }
    }

    /** Null for a record that is no request. */
    public static @Nullable Request request(Cluster cluster, ConsumerRecord<byte[], byte[]> record) {
        TimedDeserializer<DemandRequest> reader =
                (TimedDeserializer<DemandRequest>) cluster.serdes().demand().deserializer();
        long writtenMillis = Math.max(0, record.timestamp());
        try {
            DemandRequest demand = reader.deserialize(record.topic(), record.headers(), record.value(), writtenMillis);
            return demand == null ? null : Intake.request(retailer(cluster, record), demand, writtenMillis);
        } catch (BadRecordException | IllegalArgumentException e) {
            return null;
        }
    }

    /** Null for a record of the control topic that cannot be read. */
    public static @Nullable Control command(Cluster cluster, ConsumerRecord<byte[], byte[]> record) {
        try {
            ReplenishmentControl value = cluster.serdes()
                    .control()
                    .deserializer()
                    .deserialize(record.topic(), record.headers(), record.value());
            return value == null ? null : Control.of(value);
        } catch (BadRecordException | Refusal e) {
            return null;
        }
    }

    /** Visits the recent records of some retailers. */
    public static void forRecent(
            Cluster cluster, Set<String> retailers, int partitions, BiConsumer<Request, Headers> visitor) {
        Set<Integer> wanted = retailers.stream()
                .map(name -> BrimTopology.partitionOf(name, partitions))
                .collect(Collectors.toSet());
        TopicReader.readFrom(
                cluster,
                cluster.topics().demand(),
                (partition, end) -> wanted.contains(partition) ? end - RECENT_RECORDS : end,
                record -> {
                    Request request = retailers.contains(retailer(cluster, record)) ? request(cluster, record) : null;
                    if (request != null) {
                        visitor.accept(request, record.headers());
                    }
                });
    }
}
