package dev.brim.serde;

import org.apache.kafka.common.errors.SerializationException;

/** A record that cannot be read, now or later. */
public final class BadRecordException extends SerializationException {
    private static final long serialVersionUID = 1;

    /** What is wrong with it. */
    public enum Fault {
        /** The bytes are not in the wire format, or do not follow the schema that they name. */
        MALFORMED,
        /** The registry answered that it has no such schema. */
        UNKNOWN_SCHEMA,
        /** The schema is for another record, or cannot be resolved against ours. */
        WRONG_TYPE
    }

    private final Fault fault;

    public BadRecordException(Fault fault, String message) {
        super(message);
        this.fault = fault;
    }

    public Fault fault() {
        return fault;
    }
}
