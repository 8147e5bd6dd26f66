package dev.brim.topology.task;

import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * What one record asks for, which can be more than one transaction has time for. A job lives in the heap only: after
 * a crash it is made again from its record, so beginning it twice must do no harm.
 */
@FunctionalInterface
public interface Job {
    Job DONE = budget -> true;

    /** Goes on as far as the budget allows, and returns whether it has finished. */
    boolean proceed(WorkBudget budget) throws Refusal;

    /** Brings each book up to a moment, and then acts on it. */
    static Job forEach(Engine engine, List<BookId> books, long nowMillis, Consumer<BookId> action) {
        Queue<BookId> left = new ArrayDeque<>(books);
        return budget -> {
            while (!left.isEmpty() && engine.settle(left.element(), nowMillis, budget) && budget.take()) {
                action.accept(left.remove());
            }
            return left.isEmpty();
        };
    }

    default Job then(Runnable last) {
        return budget -> {
            boolean finished = proceed(budget);
            if (finished) {
                last.run();
            }
            return finished;
        };
    }
}
