package dev.brim.topology.intake;

import static java.util.Objects.requireNonNull;

import dev.brim.topology.store.Keys;
import dev.brim.topology.store.TaskState;
import dev.brim.topology.store.codec.HeldCodec;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.WorkBudget;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Applies a task's own input in order. Streams cannot put a record back, so one whose {@link Job} outlasts the budget
 * is held in the store until the job is done, and so is every record after it.
 */
public final class HeldInput {
    /** Says what a record asks for. */
    public interface Planner {
        Job plan(Inbound record) throws Refusal;
    }

    private record Begun(Inbound record, Job job) {}

    private final KeyValueStore<Bytes, byte[]> books;
    private final TaskState state;
    private final Planner planner;
    private final Endings endings;
    private @Nullable Begun begun;

    public HeldInput(KeyValueStore<Bytes, byte[]> books, TaskState state, Planner planner, Endings endings) {
        this.books = books;
        this.state = state;
        this.planner = planner;
        this.endings = endings;
    }

    public void receive(Inbound record, WorkBudget budget) {
        if (state.holdsInput() || !apply(record, budget)) {
            books.put(Keys.held(state.hold()), HeldCodec.write(record));
        }
    }

    /** Returns whether nothing is held any more. Until then no book may be woken, and no id forgotten. */
    public boolean drain(WorkBudget budget) {
        while (state.holdsInput()) {
            Bytes key = Keys.held(state.firstHeld());
            if (begun == null && !budget.take()) {
                return false;
            }
            if (!apply(begun == null ? HeldCodec.read(requireNonNull(books.get(key))) : begun.record(), budget)) {
                return false;
            }
            books.put(key, null);
            state.release();
        }
        return true;
    }

    private boolean apply(Inbound record, WorkBudget budget) {
        try {
            Job job = begun == null ? planner.plan(record) : begun.job();
            if (!job.proceed(budget)) {
                begun = new Begun(record, job);
                return false;
            }
        } catch (Refusal refusal) {
            endings.refused(record, refusal);
        }
        begun = null;
        return true;
    }
}
