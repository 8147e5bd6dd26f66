package dev.brim.topology.clock;

import dev.brim.engine.Engine;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.orders.When;
import dev.brim.topology.store.TaskState;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.WorkBudget;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * The event clock. A book settles itself before each of its own records, so the task's time only decides how soon a
 * quiet book's order appears, never what is in it or how it is dated.
 */
public final class EventTimekeeper implements Timekeeper {
    private static final long MAX_SKEW_MILLIS = 60_000;

    private final ProcessingContext context;
    private final Engine engine;
    private final TaskState state;

    public EventTimekeeper(ProcessingContext context, Engine engine, TaskState state) {
        this.context = context;
        this.engine = engine;
        this.state = state;
    }

    @Override
    public long nowMillis() {
        return state.eventMillis();
    }

    @Override
    public long latestPastMillis() {
        return Math.max(nowMillis(), context.currentSystemTimeMs());
    }

    @Override
    public long changeMillis() {
        return nowMillis();
    }

    @Override
    public long attentionMillis() {
        return engine.nextWakeMillis();
    }

    @Override
    public boolean isOver(long endMillis, long cutoffMillis) {
        return endMillis <= nowMillis();
    }

    /** A later time moves its book, as an arrival would. */
    @Override
    public When when(long timestampMillis, @Nullable Long statedMillis) {
        return When.at(Math.min(Times.MAX_MILLIS, Math.max(nowMillis(), statedMillis == null ? 0 : statedMillis)));
    }

    @Override
    public long arrivalOfStamp(long timestampMillis) {
        return timestampMillis;
    }

    @Override
    public Request clamp(Request request) {
        return request;
    }

    @Override
    public @Nullable Outcome apply(Request request, long timestampMillis, WorkBudget budget) {
        long openBefore = engine.load().requests();
        Outcome outcome = engine.accept(request, request.arrivalMillis(), budget);
        if (outcome instanceof Outcome.Accepted) {
            arrived(request.arrivalMillis());
            if (request.revision() > 0 || engine.load().requests() <= openBefore) {
                // Perhaps no open request has this arrival.
                state.flush();
            }
        }
        return outcome;
    }

    /** An arrival in the future moves its own book alone: it must not flush every other retailer's orders. */
    @Override
    public void arrived(long arrivalMillis) {
        long wallMillis = context.currentSystemTimeMs();
        if (arrivalMillis <= wallMillis + MAX_SKEW_MILLIS) {
            state.advance(Math.min(arrivalMillis, wallMillis));
        }
    }

    @Override
    public void punctuate() {
        state.flush();
    }

    @Override
    public boolean wake(WorkBudget budget) {
        while (engine.nextWakeMillis() < state.eventMillis()) {
            if (!budget.take()) {
                return false;
            }
            engine.wakeNext();
        }
        return true;
    }

    @Override
    public Job advance(String retailer, long millis) {
        long toMillis = Math.min(millis, Times.MAX_MILLIS + 1);
        if (retailer.isEmpty()) {
            state.advance(toMillis);
            state.flush();
            return Job.DONE;
        }
        return Job.forEach(
                engine,
                engine.openBooks(retailer),
                toMillis,
                book -> engine.advance(book, Math.min(toMillis, Times.MAX_MILLIS)));
    }
}
