package dev.brim.topology;

/** Bounds one punctuation, so that the thread polls and commits long before a transaction or the group times out. */
final class WorkBudget {
    /** Below this the time limit is twenty times as long, so that a pause cannot change what a small test sees. */
    private static final int LEAST_STEPS = 1_000;

    private static final int MOST_STEPS = 20_000;
    private static final long MOST_NANOS = 100_000_000;

    private final long startNanos = System.nanoTime();
    private int steps;

    void spend() {
        steps++;
    }

    boolean isSpent() {
        return steps >= MOST_STEPS || elapsedNanos() > (steps < LEAST_STEPS ? 20 * MOST_NANOS : MOST_NANOS);
    }

    long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }
}
