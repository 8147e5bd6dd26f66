package dev.brim.engine.demand;

/**
 * At what times of day an item's sales have lately come. Each full hour is a slot, and so is the time between two, which
 * tells a till that reports at midnight from one that sells just after it.
 */
public final class Hours {
    public static final int SLOTS = 48;
    public static final Hours NONE = new Hours(new byte[SLOTS]);

    static final int BYTES = 80;

    private static final long HOUR_MILLIS = 3_600_000;

    private final byte[] counts;

    private Hours(byte[] counts) {
        this.counts = counts;
    }

    /** From what {@link #count} gave for each slot. */
    public static Hours of(byte[] counts) {
        return new Hours(counts.clone());
    }

    public static int slotOf(long timeOfDayMillis) {
        return (int) (2 * (timeOfDayMillis / HOUR_MILLIS)) + (timeOfDayMillis % HOUR_MILLIS == 0 ? 0 : 1);
    }

    public int count(int slot) {
        return counts[slot];
    }

    /** All counts are halved when one is full, so that old habits fade. */
    Hours plus(long timeOfDayMillis) {
        byte[] next = counts.clone();
        int slot = slotOf(timeOfDayMillis);
        for (int at = 0; counts[slot] == Byte.MAX_VALUE && at < SLOTS; at++) {
            next[at] = (byte) (next[at] / 2);
        }
        next[slot]++;
        return new Hours(next);
    }
}
