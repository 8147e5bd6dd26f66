package dev.brim.topology;

import dev.brim.avro.DemandRequest;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.avro.ReplenishmentStock;
import dev.brim.serde.AvroSerde;
import dev.brim.serde.ForeignDeserializer;
import dev.brim.serde.ForeignFailures;
import dev.brim.serde.JsonSerde;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** The serdes for Brim's records: its own for Avro or for JSON, or a class that the user names, such as Confluent's. */
public final class RecordSerdes {
    private final Serde<DemandRequest> demand;
    private final Serde<ReplenishmentOrder> orders;
    private final Serde<ReplenishmentControl> control;
    private final Serde<ReplenishmentStock> stock;
    private final Serde<ReplenishmentOrderEvent> events;

    /**
     * Creates and configures the serdes, without a call to the registry.
     *
     * @param serdeClass a {@link Serde} of specific or generic Avro records with a constructor that takes nothing, or
     *     null
     */
    public RecordSerdes(Map<String, ?> settings, @Nullable String serdeClass) {
        demand = create(DemandRequest.class, settings, serdeClass);
        orders = create(ReplenishmentOrder.class, settings, serdeClass);
        control = create(ReplenishmentControl.class, settings, serdeClass);
        stock = create(ReplenishmentStock.class, settings, serdeClass);
        events = create(ReplenishmentOrderEvent.class, settings, serdeClass);
    }

    private RecordSerdes() {
        demand = JsonSerde.of(DemandRequest.class);
        orders = JsonSerde.of(ReplenishmentOrder.class);
        control = JsonSerde.of(ReplenishmentControl.class);
        stock = JsonSerde.of(ReplenishmentStock.class);
        events = JsonSerde.of(ReplenishmentOrderEvent.class);
    }

    /** Plain JSON, with no registry. */
    public static RecordSerdes json() {
        return new RecordSerdes();
    }

    public boolean isJson() {
        return demand instanceof JsonSerde;
    }

    public Serde<DemandRequest> demand() {
        return demand;
    }

    public Serde<ReplenishmentOrder> orders() {
        return orders;
    }

    public Serde<ReplenishmentControl> control() {
        return control;
    }

    public Serde<ReplenishmentStock> stock() {
        return stock;
    }

    public Serde<ReplenishmentOrderEvent> events() {
        return events;
    }

    /** Whether a serde failed without any proof that its record, or its schema, is at fault. */
    public static boolean isOutage(RuntimeException failure) {
        return ForeignFailures.isOutage(failure);
    }

    @SuppressWarnings("unchecked") // Generated records are generic ones too, so either kind of serializer takes them.
    private static <T extends SpecificRecord> Serde<T> create(
            Class<T> type, Map<String, ?> settings, @Nullable String serdeClass) {
        if (serdeClass == null) {
            return AvroSerde.of(type, settings);
        }
        try {
            Serde<T> foreign = Utils.newInstance(serdeClass, Serde.class);
            Map<String, Object> all = new HashMap<>(settings);
            // Confluent's generic serde would heed this too, and look for a class of the writer's name.
            all.putIfAbsent("specific.avro.reader", !serdeClass.contains("Generic"));
            foreign.configure(all, false);
            return Serdes.serdeFrom(foreign.serializer(), new ForeignDeserializer<>(foreign.deserializer(), type));
        } catch (ClassNotFoundException | ClassCastException e) {
            throw new ConfigException(
                    "serde class " + serdeClass + " is not a Serde on the class path; add its jars to CLASSPATH");
        }
    }
}
