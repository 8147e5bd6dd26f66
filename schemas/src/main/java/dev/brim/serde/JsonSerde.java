package dev.brim.serde;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.avro.DemandRequest;
import dev.brim.avro.ReplenishmentControl;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * One of Brim's records as plain JSON, with the field names of its Avro schema and ISO times. It needs no registry and
 * no settings, and refuses a record with {@link BadRecordException}. Thread-safe.
 */
public final class JsonSerde<T extends SpecificRecord> implements Serde<T> {
    private final Class<T> type;
    private final Schema schema;

    private JsonSerde(Class<T> type) {
        TrustedRecords.ensure();
        this.type = type;
        this.schema = SpecificData.getForClass(type).getSchema(type);
    }

    public static <T extends SpecificRecord> JsonSerde<T> of(Class<T> type) {
        return new JsonSerde<>(type);
    }

    /** The {@code retailer} field of a request, which can stand in for the record's key; null if it has none. */
    public static @Nullable String retailerIn(byte[] value) {
        return new JsonRequest(value).retailer();
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, record) -> record == null ? null : JsonRecords.write(record);
    }

    @Override
    public Deserializer<T> deserializer() {
        return (TimedDeserializer<T>) (topic, headers, data, timestampMillis) ->
                data == null ? null : type.cast(read(JsonRecords.parse(data), timestampMillis));
    }

    private Object read(JsonNode json, long timestampMillis) {
        // A misspelt field of a command would widen it, as from one supplier to all.
        return type == DemandRequest.class
                ? JsonDemand.read(json, timestampMillis)
                : JsonRecords.read(schema, json, type == ReplenishmentControl.class);
    }
}
