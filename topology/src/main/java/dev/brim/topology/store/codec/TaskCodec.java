package dev.brim.topology.store.codec;

import dev.brim.engine.Times;

/** The one entry that describes a whole task. */
public final class TaskCodec {
    /** Added to the format version while input is held, so that a Brim that would pass that input over stops. */
    private static final int HOLDING = 0x80;

    /** How much an older Brim must know to go on with the task. */
    public enum Level {
        FORMAT_ONE,
        FORMAT_TWO,
        DELIVERIES,
        SHELF
    }

    /**
     * Draws from before this moment were made by an earlier release, and have no claims.
     *
     * @param wallMillis the same moment on the wall clock
     */
    public record ClaimsSince(long millis, long wallMillis) {
        public static final ClaimsSince ALWAYS = new ClaimsSince(0, 0);
        public static final ClaimsSince NOT_YET = new ClaimsSince(Times.NEVER, Times.NEVER);
    }

    /** The held records are those from one number until before another. */
    public record Entry(
            Level level, int partitions, long eventMillis, long firstHeld, long nextHeld, ClaimsSince claimsSince) {
        public boolean holdsInput() {
            return firstHeld < nextHeld;
        }
    }

    private TaskCodec() {}

    public static byte[] write(Entry entry) {
        Packer out = begin(entry).number(entry.partitions).number(entry.eventMillis);
        byte[] value = (entry.holdsInput() ? out.number(entry.firstHeld).number(entry.nextHeld) : out).toArray();
        value[0] |= (byte) (entry.holdsInput() ? HOLDING : 0);
        return value;
    }

    public static Entry read(byte[] value) {
        byte[] plain = value.clone();
        plain[0] &= (byte) ~HOLDING;
        Unpacker in = Unpacker.value(plain);
        Unpacker since = in.fields().get(Field.CLAIMS_SINCE);
        Level level = plain[0] == Packer.FORMAT_ONE
                ? Level.FORMAT_ONE
                : in.fields().get(Field.SHELF) != null
                        ? Level.SHELF
                        : in.fields().get(Field.DELIVERIES) == null ? Level.FORMAT_TWO : Level.DELIVERIES;
        return new Entry(
                level,
                in.count(),
                in.number(),
                in.hasMore() ? in.number() : 0,
                in.hasMore() ? in.number() : 0,
                since != null
                        ? new ClaimsSince(since.number(), since.number())
                        : level == Level.FORMAT_ONE ? ClaimsSince.ALWAYS : ClaimsSince.NOT_YET);
    }

    private static Packer begin(Entry entry) {
        Fields fields = Fields.of(
                Field.CLAIMS_SINCE,
                Packer.key().number(entry.claimsSince.millis).number(entry.claimsSince.wallMillis));
        return switch (entry.level) {
            case FORMAT_ONE -> Packer.value();
            case FORMAT_TWO -> Packer.value(fields);
            case DELIVERIES -> Packer.value(fields.and(Field.DELIVERIES, Packer.key()));
            case SHELF ->
                Packer.value(fields.and(Field.DELIVERIES, Packer.key()).and(Field.SHELF, Packer.key()));
        };
    }
}
