package dev.brim.serde;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.avro.DemandRequest;
import org.jspecify.annotations.Nullable;

/** A request in JSON that has been parsed, for a reader that needs its retailer before the rest. */
public final class JsonRequest {
    private final JsonNode json;

    /** Throws {@link BadRecordException} unless the bytes are a JSON object. */
    public JsonRequest(byte[] value) {
        json = JsonRecords.parse(value);
    }

    /** The field that can stand in for the record's key; null if it has none. */
    public @Nullable String retailer() {
        return JsonDemand.retailer(json);
    }

    /** What {@link JsonSerde} reads from a record with this timestamp. */
    public DemandRequest read(long timestampMillis) {
        return JsonDemand.read(json, timestampMillis);
    }
}
