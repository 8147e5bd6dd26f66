package dev.brim.topology.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.brim.avro.DemandRequest;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.serde.BadRecordException;
import dev.brim.serde.JsonRequest;
import dev.brim.serde.RegistryUnavailableException;
import dev.brim.serde.TimedDeserializer;
import dev.brim.topology.DeadLetters.Cause;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.Wiring;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;

/** Turns a producer's bytes into what the engine takes, or says why not. */
public final class Intake {
    /** Leaves room under Kafka's default of 1 MB for the hop to another partition. */
    static final int MAX_RECORD_BYTES = 512 * 1024;

    private static final long DECADE_MILLIS = 3_653 * Times.DAY_MILLIS;

    private record Parsed(Inbound record, JsonRequest request) {}

    private final Wiring wiring;

    /** From {@link #keyed} until {@link #request}, which follows at once unless the record is held or passed on. */
    private @Nullable Parsed parsed;

    public Intake(Wiring wiring) {
        this.wiring = wiring;
    }

    public boolean isControl(Inbound record) {
        return record.topic().equals(wiring.topics().control());
    }

    /** In JSON, a request can name its retailer itself, so that a producer need not set a key. */
    public Inbound keyed(Inbound record) throws Refusal {
        byte[] value = record.value();
        if (!wiring.serdes().isJson() || isControl(record) || value == null || record.size() > MAX_RECORD_BYTES) {
            return record;
        }
        String named;
        try {
            parsed = new Parsed(record, new JsonRequest(value));
            named = parsed.request.retailer();
        } catch (BadRecordException e) {
            throw refusal(e);
        }
        if (record.retailer().isEmpty()) {
            if (named == null) {
                throw new Refusal(Cause.BAD_KEY, "there is no retailer; put it in the key, or in a field \"retailer\"");
            }
            return record.withKey(named.getBytes(UTF_8));
        }
        if (named != null && !named.equals(record.retailer())) {
            throw new Refusal(
                    Cause.BAD_KEY,
                    "the key is \"" + record.retailer() + "\" and the field retailer is \"" + named
                            + "\"; they must agree");
        }
        return record;
    }

    /** The retailer in the key. Only a control record may name none. */
    public String retailer(Inbound record) throws Refusal {
        if (record.size() > MAX_RECORD_BYTES) {
            throw new Refusal(
                    Cause.TOO_LARGE, "the record has " + record.size() + " bytes; the limit is " + MAX_RECORD_BYTES);
        }
        byte[] key = record.key();
        if (key == null) {
            throw new Refusal(Cause.BAD_KEY, "the key is null; it must be the retailer, as a plain UTF-8 string");
        }
        String retailer = record.retailer();
        if (retailer.indexOf('\uFFFD') >= 0 && !Arrays.equals(retailer.getBytes(UTF_8), key)) {
            throw new Refusal(Cause.BAD_KEY, "the key is not UTF-8; it must be the retailer, as a plain string");
        }
        try {
            if (!isControl(record) || key.length > 0) {
                Names.require("the retailer in the key", retailer);
            }
            return retailer;
        } catch (IllegalArgumentException e) {
            throw new Refusal(Cause.BAD_KEY, e.getMessage());
        }
    }

    public Request request(Inbound record, Timekeeper time) throws Refusal {
        long writtenMillis = time.arrivalOfStamp(record.timestampMillis());
        DemandRequest demand = demand(record, writtenMillis);
        try {
            return time.clamp(requireMillis(request(record.retailer(), demand, writtenMillis)));
        } catch (IllegalArgumentException e) {
            throw new Refusal(
                    Cause.INVALID_FIELD, e.getMessage(), Objects.requireNonNullElse(demand.getRequestId(), ""));
        }
    }

    /** Throws {@link IllegalArgumentException} for a field outside its limits. */
    public static Request request(String retailer, DemandRequest demand, long writtenMillis) {
        Instant stated = demand.getArrival();
        return new Request(
                new BookId(retailer, demand.getSupplier()),
                demand.getRequestId(),
                demand.getItem(),
                demand.getQuantity(),
                stated == null ? writtenMillis : stated.toEpochMilli(),
                demand.getDeadline().toEpochMilli(),
                demand.getRevision());
    }

    public Control command(Inbound record) throws Refusal {
        return Control.of(decode(record, wiring.serdes().control(), TimedDeserializer.UNTIMED));
    }

    private DemandRequest demand(Inbound record, long writtenMillis) throws Refusal {
        Parsed last = parsed;
        parsed = null;
        return last != null && last.record.value() == record.value()
                ? refusing(() -> last.request.read(writtenMillis))
                : decode(record, wiring.serdes().demand(), writtenMillis);
    }

    private <T> T decode(Inbound record, Serde<T> serde, long writtenMillis) throws Refusal {
        if (record.value() == null) {
            throw new Refusal(
                    Cause.NO_VALUE, "the value is null; to cancel a request, send quantity 0 with a higher revision");
        }
        TimedDeserializer<T> reader = (TimedDeserializer<T>) serde.deserializer();
        return refusing(() -> wiring.meter().awaitRegistry(() -> read(reader, record, writtenMillis)));
    }

    private static <T> T refusing(Supplier<T> reading) throws Refusal {
        try {
            return reading.get();
        } catch (BadRecordException e) {
            throw refusal(e);
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            // Only Brim's own readers get here, and they call nobody without saying so.
            throw new Refusal(Cause.MALFORMED, e.getMessage());
        }
    }

    /** A producer can put seconds where its schema says milliseconds, and that request would be ordered at once. */
    private static Request requireMillis(Request request) {
        long arrivalMillis = request.arrivalMillis();
        if (arrivalMillis > 2 * DECADE_MILLIS
                && Math.abs(1_000 * request.deadlineMillis() - arrivalMillis) < DECADE_MILLIS) {
            throw new IllegalArgumentException("deadline " + request.deadlineMillis()
                    + " is in 1970, and fits the arrival only as seconds; send milliseconds");
        }
        return request;
    }

    private static <T> T read(TimedDeserializer<T> reader, Inbound record, long writtenMillis) {
        try {
            return requireNonNull(reader.deserialize(record.topic(), record.headers(), record.value(), writtenMillis));
        } catch (RegistryUnavailableException e) {
            throw new RegistryUnavailableException(e.getMessage() + "; waiting at " + record.topic() + ", partition "
                    + record.partition() + ", offset " + record.offset());
        }
    }

    private static Refusal refusal(BadRecordException bad) {
        return new Refusal(
                switch (bad.fault()) {
                    case MALFORMED -> bad.field().isPresent() ? Cause.INVALID_FIELD : Cause.MALFORMED;
                    case UNKNOWN_SCHEMA -> Cause.UNKNOWN_SCHEMA;
                    case WRONG_TYPE -> Cause.WRONG_TYPE;
                },
                bad.getMessage());
    }
}
