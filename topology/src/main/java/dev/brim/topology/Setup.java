package dev.brim.topology;

import dev.brim.engine.ClockType;
import dev.brim.engine.TermsTable;
import dev.brim.topology.intake.Fetched;
import dev.brim.topology.intake.Stamps;
import dev.brim.topology.store.Rebuilds;
import dev.brim.topology.task.RefusalLog;
import dev.brim.topology.task.SideTopic;
import dev.brim.topology.task.Wiring;
import dev.brim.topology.task.WorkBudget;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** What {@link BrimTopology} was told, as each task's processor sees it. */
record Setup(
        TermsTable terms,
        ClockType clock,
        Topics topics,
        SideTopic stock,
        SideTopic events,
        RecordSerdes serdes,
        int partitions,
        long retentionMillis,
        int maxOpenPerBook,
        int maxDeadLetterBytes,
        Monitor monitor,
        RefusalLog refusalLog,
        Rebuilds rebuilds,
        Fetched fetched,
        Supplier<WorkBudget> budgets) {
    /** The id filters of all partitions take at most one part in this many of the heap, and so do the stores' buffers. */
    private static final int HEAP_SHARE = 16;

    long heapShareBytes() {
        return Runtime.getRuntime().maxMemory() / HEAP_SHARE / partitions;
    }

    Wiring wiring() {
        return new Wiring(topics, stock, events, serdes, maxDeadLetterBytes, new MonitorMeter(monitor, refusalLog));
    }

    Stamps stamps(LongSupplier wallMillis) {
        return new Stamps(topics.internal(), clock, fetched, wallMillis);
    }
}
