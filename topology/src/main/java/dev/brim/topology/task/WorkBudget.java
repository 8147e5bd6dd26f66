package dev.brim.topology.task;

import java.util.function.BooleanSupplier;

/**
 * Bounds the work between two chances to commit, so that the thread polls and commits long before a transaction or
 * the group times out. The first step starts the clock, and is allowed unless the thread's commit is overdue.
 */
public final class WorkBudget implements BooleanSupplier {
    private static final int MOST_STEPS = 20_000;
    private static final long MOST_NANOS = 100_000_000;
    private static final long MOST_NANOS_OF_ALL = 2_000_000_000;

    private final long mostNanos;
    private final BooleanSupplier commitIsOverdue;
    private int stepsLeft;
    private boolean started;
    private long startNanos;

    public WorkBudget() {
        this(1);
    }

    /** For one of so many tasks, which may all be on one thread and so in one transaction. */
    public WorkBudget(int tasks) {
        this(tasks, () -> false);
    }

    public WorkBudget(int tasks, BooleanSupplier commitIsOverdue) {
        this(MOST_STEPS, Math.min(MOST_NANOS, MOST_NANOS_OF_ALL / Math.max(1, tasks)), commitIsOverdue);
    }

    public WorkBudget(int mostSteps, long mostNanos) {
        this(mostSteps, mostNanos, () -> false);
    }

    private WorkBudget(int mostSteps, long mostNanos, BooleanSupplier commitIsOverdue) {
        this.commitIsOverdue = commitIsOverdue;
        this.stepsLeft = mostSteps;
        this.mostNanos = mostNanos;
    }

    /** Takes a step, if one is left. */
    public boolean take() {
        if (!started) {
            if (commitIsOverdue.getAsBoolean()) {
                return false;
            }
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
