package dev.brim.topology;

/** The form of a dead letter: the refused record's own key, value and headers, and these headers in UTF-8 text. */
public final class DeadLetters {
    /** What all the added headers' names begin with. */
    public static final String PREFIX = "brim.dlq.";

    /** The name of a {@link Cause}. */
    public static final String CAUSE = PREFIX + "cause";

    /** What exactly was wrong, for people to read. */
    public static final String DETAIL = PREFIX + "detail";

    public static final String TOPIC = PREFIX + "topic";
    public static final String PARTITION = PREFIX + "partition";
    public static final String OFFSET = PREFIX + "offset";

    /** The refused record's timestamp in epoch milliseconds, or 0 if it had no usable one. */
    public static final String TIMESTAMP = PREFIX + "timestamp";

    /** Present, with the record's full size, if it was too large to be kept whole. */
    public static final String TRUNCATED = PREFIX + "truncated";

    /** Why a record was refused. */
    public enum Cause {
        /** The key is missing, empty, too long or not UTF-8. */
        BAD_KEY,
        /** The value is null. */
        NO_VALUE,
        /** The record is larger than any request needs to be. */
        TOO_LARGE,
        /** The value is not in the wire format, or does not follow its schema. */
        MALFORMED,
        /** The registry has no schema with the value's id. */
        UNKNOWN_SCHEMA,
        /** The schema is for another record, or does not resolve against ours. */
        WRONG_TYPE,
        /** A field is outside its limits. */
        INVALID_FIELD,
        /** The record contradicts what is known under its id, or the terms, or needs a stock topic that is missing. */
        CONFLICT,
        /** The book or the instance has no room for another open request, or for more live terms. */
        OVER_LIMIT
    }

    private DeadLetters() {}
}
