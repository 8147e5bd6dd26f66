package dev.brim.serde;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Writes a zero byte, the schema's id under the subject {@code <topic>-value}, and the Avro record. Thread-safe. */
public final class AvroSerializer<T extends SpecificRecord> implements Serializer<T> {
    private record Target(String topic, Class<?> type) {}

    private record Format(int schemaId, DatumWriter<SpecificRecord> writer) {}

    /** Most records are smaller, and each gets a buffer of its own. */
    private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(256);

    private final Map<Target, Format> formats = new ConcurrentHashMap<>();
    private @Nullable Registry registry;
    private boolean autoRegister;

    /** For Kafka's {@code value.serializer} setting. */
    public AvroSerializer() {
        TrustedRecords.ensure();
    }

    @Override
    public void configure(Map<String, ?> settings, boolean isKey) {
        RegistrySettings parsed = new RegistrySettings(settings);
        registry = parsed.connect();
        autoRegister = parsed.autoRegister();
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable T record) {
        if (record == null) {
            return null;
        }
        Format format = formats.computeIfAbsent(new Target(topic, record.getClass()), target -> format(topic, record));
        ByteArrayOutputStream out = new ByteArrayOutputStream(128);
        out.writeBytes(ByteBuffer.allocate(5).putInt(1, format.schemaId).array());
        try {
            BinaryEncoder encoder = ENCODERS.binaryEncoder(out, null);
            format.writer.write(record, encoder);
            encoder.flush();
        } catch (IOException | RuntimeException e) {
            throw new SerializationException(
                    "cannot write " + record.getSchema().getName() + ": " + e.getMessage(), e);
        }
        return out.toByteArray();
    }

    private Format format(String topic, SpecificRecord record) {
        Registry known = requireNonNull(registry, "configure the serializer first");
        Schema schema = Records.published(record.getSchema());
        int id = autoRegister ? known.register(topic + "-value", schema) : known.find(topic + "-value", schema);
        return new Format(id, new SpecificDatumWriter<>(record.getSchema()));
    }
}
