package dev.brim.topology.store.codec;

import dev.brim.engine.Times;
import org.jspecify.annotations.Nullable;

/** The one entry that describes a whole task. */
public final class TaskCodec {
    /** Added to the format version while input is held, so that a Brim that would pass that input over stops. */
    private static final int HOLDING = 0x80;

    /** How much an older Brim must know to go on with the task. */
    public enum Level {
        FORMAT_ONE(null),
        FORMAT_TWO(null),
        DELIVERIES(Field.DELIVERIES),
        SHELF(Field.SHELF),
        SWITCHES(Field.TARIFF),
        PROPOSALS(Field.APPROVAL);

        /** The field at which a Brim from before this level stops. */
        private final @Nullable Field mark;

        Level(@Nullable Field mark) {
            this.mark = mark;
        }

        private static Level of(Fields fields) {
            Level found = FORMAT_TWO;
            for (Level level : values()) {
                found = level.mark != null && fields.get(level.mark) != null ? level : found;
            }
            return found;
        }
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
        Level level = plain[0] == Packer.FORMAT_ONE ? Level.FORMAT_ONE : Level.of(in.fields());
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
        for (Level level : Level.values()) {
            if (level.mark != null && level.compareTo(entry.level) <= 0) {
                fields = fields.and(level.mark, Packer.key());
            }
        }
        return entry.level == Level.FORMAT_ONE ? Packer.value() : Packer.value(fields);
    }
}
