package dev.brim.backtest;

import java.time.Duration;

/** A moment by which some work must end. */
record Deadline(long nanos) {
    private static final Duration LONGEST = Duration.ofDays(365);

    static Deadline after(Duration limit) {
        return new Deadline(System.nanoTime() + (limit.compareTo(LONGEST) < 0 ? limit : LONGEST).toNanos());
    }

    boolean hasPassed() {
        return System.nanoTime() - nanos >= 0;
    }

    long millisLeft() {
        return Math.max(0, (nanos - System.nanoTime()) / 1_000_000);
    }

    /** This one, or a later one if less than some time is left. */
    Deadline atLeast(Duration least) {
        return Duration.ofMillis(millisLeft()).compareTo(least) >= 0 ? this : after(least);
    }

    /** An earlier deadline that leaves the rest of the time for other work. */
    Deadline share(double share) {
        return after(Duration.ofMillis((long) (millisLeft() * Math.min(1, share))));
    }
}
