package dev.brim.serde;

import dev.brim.serde.BadRecordException.Fault;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * How a value in Confluent's format names its schema: by an id or a GUID, before the payload or in a header.
 *
 * @param schemaKey an Integer or a UUID
 * @param start where the payload begins
 */
record WireFormat(Object schemaKey, int start) {
    private static final String SCHEMA_HEADER = "__value_schema_id";
    private static final int ID_BYTES = 5;
    private static final int GUID_BYTES = 17;

    static WireFormat of(@Nullable Headers headers, byte[] data) {
        Header header = headers == null ? null : headers.lastHeader(SCHEMA_HEADER);
        byte[] inHeader = header == null ? null : header.value();
        byte[] marker = inHeader == null ? data : inHeader;
        int length = markerBytes(marker);
        if (length == 0 || marker.length < length) {
            throw new BadRecordException(
                    Fault.MALFORMED,
                    "the " + (inHeader == null ? "value" : SCHEMA_HEADER + " header")
                            + " does not begin with Confluent's magic byte and schema id; it begins "
                            + HexFormat.of().formatHex(marker, 0, Math.min(marker.length, 8)) + " and has "
                            + marker.length + " bytes"
                            + (marker.length > 0 && marker[0] == '{' ? ". For JSON, use --topic-format json" : ""));
        }
        ByteBuffer buffer = ByteBuffer.wrap(marker);
        return new WireFormat(
                length == ID_BYTES ? (Object) buffer.getInt(1) : new UUID(buffer.getLong(1), buffer.getLong(9)),
                inHeader == null ? length : 0);
    }

    /** A serializer for JSON Schema puts the schema's id before the text, which can be read without it. */
    static int startOfJson(byte[] data) {
        int start = markerBytes(data);
        if (start > 0 && (data.length <= start || data[start] != '{')) {
            throw new BadRecordException(
                    Fault.MALFORMED,
                    "the value is not JSON; it begins as Avro does, with a schema's id and no JSON object after it");
        }
        return start;
    }

    private static int markerBytes(byte[] marker) {
        return marker.length == 0 ? 0 : marker[0] == 0 ? ID_BYTES : marker[0] == 1 ? GUID_BYTES : 0;
    }
}
