package dev.brim.serde;

import static java.util.Objects.requireNonNull;

import dev.brim.serde.BadRecordException.Fault;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a record written with any schema that resolves against ours. The schema is named by an id before the payload,
 * or by an id or GUID in the {@code __value_schema_id} header. Thread-safe.
 *
 * <p>It throws {@link BadRecordException} where the record is at fault, and {@link RegistryUnavailableException}
 * where it is not.
 */
public final class AvroDeserializer<T extends SpecificRecord> implements Deserializer<T> {
    private static final String SCHEMA_HEADER = "__value_schema_id";
    private static final int ID_BYTES = 5;
    private static final int GUID_BYTES = 17;
    private static final int MAX_CACHED_SCHEMAS = 1_000;

    private record Format<T>(Schema writer, @Nullable DatumReader<T> reader, String objection) {}

    private final List<Schema> readable;
    private final Map<Object, Format<T>> formats = new ConcurrentHashMap<>();
    private @Nullable Registry registry;

    /** For Kafka's {@code value.deserializer} setting: reads whichever of Brim's records the writer's schema names. */
    public AvroDeserializer() {
        Records.trust();
        readable = Records.ALL;
    }

    /** Reads one type of record and refuses the others. */
    public AvroDeserializer(Class<T> type) {
        Records.trust();
        readable = List.of(SpecificData.getForClass(type).getSchema(type));
    }

    @Override
    public void configure(Map<String, ?> settings, boolean isKey) {
        registry = new RegistrySettings(settings).connect();
    }

    @Override
    public @Nullable T deserialize(String topic, byte @Nullable [] data) {
        return deserialize(topic, null, data);
    }

    @Override
    public @Nullable T deserialize(String topic, @Nullable Headers headers, byte @Nullable [] data) {
        if (data == null) {
            return null;
        }
        Header header = headers == null ? null : headers.lastHeader(SCHEMA_HEADER);
        byte[] marker = header == null ? null : header.value();
        int start = marker == null ? markerLength(data, "value") : 0;
        Format<T> format =
                format(schemaKey(marker == null ? data : marker, marker == null ? "value" : SCHEMA_HEADER + " header"));
        if (format.reader == null) {
            throw new BadRecordException(Fault.WRONG_TYPE, format.objection);
        }
        PayloadCheck.check(format.writer, data, start);
        try {
            return format.reader.read(null, DecoderFactory.get().binaryDecoder(data, start, data.length - start, null));
        } catch (IOException | RuntimeException e) {
            throw new BadRecordException(Fault.MALFORMED, "the payload does not follow its schema: " + e.getMessage());
        }
    }

    private static int markerLength(byte[] bytes, String place) {
        int length = bytes.length == 0 ? 0 : bytes[0] == 0 ? ID_BYTES : bytes[0] == 1 ? GUID_BYTES : 0;
        if (length == 0 || bytes.length < length) {
            throw new BadRecordException(
                    Fault.MALFORMED,
                    "the " + place + " does not begin with Confluent's magic byte and schema id; it begins "
                            + HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8)) + " and has " + bytes.length
                            + " bytes");
        }
        return length;
    }

    private static Object schemaKey(byte[] bytes, String place) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return markerLength(bytes, place) == ID_BYTES
                ? (Object) buffer.getInt(1)
                : new UUID(buffer.getLong(1), buffer.getLong(9));
    }

    private Format<T> format(Object key) {
        Format<T> format = formats.get(key);
        if (format == null) {
            Registry known = requireNonNull(registry, "configure the deserializer first");
            format = resolve(key instanceof UUID guid ? known.schema(guid) : known.schema((int) key));
            if (formats.size() >= MAX_CACHED_SCHEMAS) {
                formats.clear();
            }
            formats.put(key, format);
        }
        return format;
    }

    private static String logicalType(Schema schema) {
        return schema.isUnion()
                ? schema.getTypes().stream().map(AvroDeserializer::logicalType).collect(Collectors.joining())
                : Objects.requireNonNullElse(schema.getProp("logicalType"), "");
    }

    private Format<T> resolve(Schema writer) {
        Schema reader = readable.stream()
                .filter(schema -> schema.getName().equals(writer.getName()))
                .findFirst()
                .orElse(null);
        if (reader == null || writer.getType() != Schema.Type.RECORD) {
            return new Format<>(
                    writer,
                    null,
                    "the schema is for " + writer.getFullName() + ", not for "
                            + readable.stream().map(Schema::getName).collect(Collectors.joining(" or ")));
        }
        for (Schema.Field field : writer.getFields()) {
            // Avro would take days or microseconds for milliseconds without a word.
            Schema.Field ours = reader.getField(field.name());
            String unit = logicalType(field.schema());
            if (ours != null
                    && !unit.isEmpty()
                    && !unit.equals(logicalType(ours.schema()))
                    && !logicalType(ours.schema()).isEmpty()) {
                return new Format<>(
                        writer,
                        null,
                        "the schema's " + field.name() + " is " + unit + ", not " + logicalType(ours.schema()));
            }
        }
        try {
            for (SchemaCompatibility.Incompatibility clash : SchemaCompatibility.checkReaderWriterCompatibility(
                            reader, writer)
                    .getResult()
                    .getIncompatibilities()) {
                // A branch that we lack matters only in the records that use it, and those fail when they are read.
                if (clash.getType() != SchemaCompatibility.SchemaIncompatibilityType.MISSING_UNION_BRANCH
                        && !clash.getWriterFragment().isNullable()) {
                    return new Format<>(
                            writer,
                            null,
                            "the schema does not resolve against " + reader.getName() + ": " + clash.getType() + " ("
                                    + clash.getMessage() + ")");
                }
            }
            return new Format<>(writer, new SpecificDatumReader<>(writer, reader), "");
        } catch (AvroRuntimeException e) {
            return new Format<>(
                    writer, null, "the schema does not resolve against " + reader.getName() + ": " + e.getMessage());
        }
    }
}
