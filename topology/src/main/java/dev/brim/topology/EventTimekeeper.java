package dev.brim.topology;

import dev.brim.engine.Engine;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * The event clock. A book settles itself before each of its own records, so the task's time only decides how soon a
 * quiet book's order appears, never what is in it or how it is dated.
 */
final class EventTimekeeper implements Timekeeper {
    private static final long MAX_SKEW_MILLIS = 60_000;

    private final ProcessingContext context;
    private final Engine engine;
    private final TaskState state;

    EventTimekeeper(ProcessingContext context, Engine engine, TaskState state) {
        this.context = context;
        this.engine = engine;
        this.state = state;
    }

    @Override
    public long nowMillis() {
        return state.eventMillis();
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
    public Outcome apply(Request request) {
        Outcome outcome = engine.accept(request, request.arrivalMillis());
        if (outcome instanceof Outcome.Accepted) {
            arrived(request.arrivalMillis());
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
    public void punctuate(WorkBudget budget) {
        state.flush();
        while (engine.nextWakeMillis() < state.eventMillis() && !budget.isSpent()) {
            engine.wakeNext();
            budget.spend();
        }
    }

    @Override
    public void advance(long millis) {
        state.advance(Math.min(millis, Times.MAX_MILLIS + 1));
        punctuate(new WorkBudget());
    }
}
