package dev.brim.topology.task;

import java.util.function.BooleanSupplier;

/**
 * Bounds the work between two chances to commit, so that the thread polls and commits long before a transaction or
 * the group times out. The first step is always allowed, and starts the clock.
 */
public final class WorkBudget implements BooleanSupplier {
    private static final int MOST_STEPS = 20_000;
    private static final long MOST_NANOS = 100_000_000;
    private static final long MOST_NANOS_OF_ALL = 2_000_000_000;

    private final long mostNanos;
    private int stepsLeft;
    private boolean started;
    private long startNanos;

    public WorkBudget() {
        this(1);
    }

    /** For one of so many tasks, which may all be on one thread and so in one transaction. */
    public WorkBudget(int tasks) {
        this(MOST_STEPS, Math.min(MOST_NANOS, MOST_NANOS_OF_ALL / Math.max(1, tasks)));
    }

    public WorkBudget(int mostSteps, long mostNanos) {
        this.stepsLeft = mostSteps;
        this.mostNanos = mostNanos;
    }

    /** Takes a step, if one is left. */
    public boolean take() {
        if (!started) {
            started = true;
            startNanos = System.nanoTime();
        } else if (stepsLeft <= 0 || System.nanoTime() - startNanos > mostNanos) {
            stepsLeft = 0;
            return false;
        }
        stepsLeft--;
        return true;
    }

    @Override
    public boolean getAsBoolean() {
        return take();
    }
}
