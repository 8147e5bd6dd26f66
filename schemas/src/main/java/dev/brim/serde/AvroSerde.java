package dev.brim.serde;

import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;

/** An {@link AvroSerializer} and an {@link AvroDeserializer} for one type of record. */
public final class AvroSerde<T extends SpecificRecord> extends Serdes.WrapperSerde<T> {
    private AvroSerde(Class<T> type) {
        super(new AvroSerializer<>(), new AvroDeserializer<>(type));
    }

    /** A serde with the settings that {@link RegistrySettings} lists. */
    public static <T extends SpecificRecord> AvroSerde<T> of(Class<T> type, Map<String, ?> settings) {
        AvroSerde<T> serde = new AvroSerde<>(type);
        serde.configure(settings, false);
        return serde;
    }

    /** A serde for the registry at a URL. {@code mock://name} is a registry in this JVM's memory. */
    public static <T extends SpecificRecord> AvroSerde<T> of(Class<T> type, String registryUrl) {
        return of(type, Map.of(RegistrySettings.URL, registryUrl));
    }
}
