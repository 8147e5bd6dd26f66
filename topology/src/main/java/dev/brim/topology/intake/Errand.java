package dev.brim.topology.intake;

import dev.brim.engine.Engine;
import dev.brim.engine.Times;
import dev.brim.engine.book.Deliveries;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.orders.When;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.output.Acknowledgement;
import dev.brim.topology.task.Author;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.WorkBudget;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One record about a retailer's proposals, deliveries or shelf, as a job that takes a row at a time. Each row counts once, so it
 * is harmless to begin twice, and to send a record again of which some rows were refused.
 */
final class Errand implements Job {
    /** {@code statedMillis} is when it says that something happened. */
    private record Step(@Nullable Long statedMillis, Consumer<When> action) {}

    final Deliveries deliveries;
    final String by;

    private final Inbound record;
    private final Engine engine;
    private final Timekeeper time;
    private final Endings endings;
    private final Queue<Step> left = new ArrayDeque<>();

    Errand(Inbound record, String what, Engine engine, Timekeeper time, Endings endings) throws Refusal {
        if (record.retailer().isEmpty()) {
            throw new Refusal(DeadLetters.Cause.BAD_KEY, what + " needs a retailer in its key");
        }
        this.record = record;
        by = Author.of(record);
        this.engine = engine;
        this.time = time;
        this.endings = endings;
        deliveries = engine.deliveries(record.retailer());
    }

    /** A time zone can explain less than a day. */
    void requirePast(@Nullable Long statedMillis, String what) throws Refusal {
        if (statedMillis != null
                && statedMillis - Times.DAY_MILLIS
                        > time.when(record.timestampMillis(), statedMillis).nowMillis()) {
            throw new Refusal(
                    DeadLetters.Cause.INVALID_FIELD,
                    what + " is dated " + Instant.ofEpochMilli(statedMillis) + ", which is in the future");
        }
    }

    /** Whether what happened then may have been forgotten. */
    boolean isLongerAgo(@Nullable Long statedMillis, long retentionMillis) {
        long sentMillis = time.when(record.timestampMillis(), statedMillis).sentMillis();
        return statedMillis != null && statedMillis < Math.min(time.nowMillis(), sentMillis) - retentionMillis;
    }

    void add(@Nullable Long statedMillis, Consumer<When> action) {
        left.add(new Step(statedMillis, action));
    }

    @Override
    public boolean proceed(WorkBudget budget) throws Refusal {
        while (!left.isEmpty()) {
            When when = time.when(record.timestampMillis(), left.element().statedMillis);
            if (!engine.openBooks(record.retailer()).stream()
                            .allMatch(book -> engine.settle(book, when.bookMillis(), budget))
                    || !budget.take()) {
                return false;
            }
            endings.signed(by, () -> {
                left.remove().action.accept(when);
                return true;
            });
        }
        Answer answer = deliveries.answer;
        Optional<String> refusal = answer.refusal();
        if (refusal.isPresent()) {
            throw new Refusal(DeadLetters.Cause.CONFLICT, refusal.get());
        }
        // No new kind, since an older command that is listening would fail at it.
        Acknowledgement.Kind kind = answer.hasWarnings()
                ? Acknowledgement.Kind.UNKNOWN
                : answer.isRepeat() ? Acknowledgement.Kind.REPEAT : Acknowledgement.Kind.DONE;
        endings.ended(record, kind, String.join("\n", answer.lines()));
        return true;
    }
}
