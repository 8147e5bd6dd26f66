package dev.brim.topology;

import dev.brim.avro.DemandRequest;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.serde.AvroSerde;
import dev.brim.serde.RegistrySettings;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** The serdes for Brim's three records: its own, or those of a class that the user names, such as Confluent's. */
public final class RecordSerdes {
    private final Serde<DemandRequest> demand;
    private final Serde<ReplenishmentOrder> orders;
    private final Serde<ReplenishmentControl> control;

    /**
     * Creates and configures the serdes, without a call to the registry.
     *
     * @param serdeClass a {@link Serde} of specific Avro records with a constructor that takes nothing, or null
     */
    public RecordSerdes(Map<String, ?> settings, @Nullable String serdeClass) {
        demand = create(DemandRequest.class, settings, serdeClass);
        orders = create(ReplenishmentOrder.class, settings, serdeClass);
        control = create(ReplenishmentControl.class, settings, serdeClass);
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

    /** Whether a serde failed because of its registry, not its record. Another serde is judged by its causes. */
    public static boolean isOutage(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RetriableException
                    || cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || (cause instanceof IOException && isNetwork(cause.getClass()))) {
                return true;
            }
            if (cause.getClass().getSimpleName().equals("RestClientException")) {
                return !hasStatus(cause, 404, 409, 422);
            }
        }
        return false;
    }

    /** Avro reports a short or broken payload as an IOException too. */
    private static boolean isNetwork(Class<?> type) {
        return type.getName().startsWith("java.net.") || type.getName().startsWith("javax.net.");
    }

    private static boolean hasStatus(Throwable confluentFailure, Integer... statuses) {
        try {
            return List.of(statuses).contains((Integer)
                    confluentFailure.getClass().getMethod("getStatus").invoke(confluentFailure));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    @SuppressWarnings("unchecked") // The intake checks the class of each record that a foreign serde returns.
    private static <T extends SpecificRecord> Serde<T> create(
            Class<T> type, Map<String, ?> settings, @Nullable String serdeClass) {
        // Created even beside a foreign serde, because that is what makes Avro trust the generated classes.
        AvroSerde<T> own =
                AvroSerde.of(type, serdeClass == null ? settings : Map.of(RegistrySettings.URL, "mock://unused"));
        if (serdeClass == null) {
            return own;
        }
        try {
            Serde<T> foreign = Utils.newInstance(serdeClass, Serde.class);
            Map<String, Object> all = new HashMap<>(settings);
            all.putIfAbsent("specific.avro.reader", true);
            foreign.configure(all, false);
            return foreign;
        } catch (ClassNotFoundException | ClassCastException e) {
            throw new ConfigException(
                    "serde class " + serdeClass + " is not a Serde on the class path; add its jars to CLASSPATH");
        }
    }
}
