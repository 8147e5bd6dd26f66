package dev.brim.engine.book;

import dev.brim.engine.Reason;
import dev.brim.engine.Times;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item that has joined a draft. Its units are always the first in the cup, in order of (due, request id). */
public final class DraftLine {
    /** Consecutive units that have one reason. */
    record Run(Reason reason, long units) {}

    public final ItemCup cup;
    final List<Run> runs = new ArrayList<>(2);
    private final long nowMillis;
    private long taken;

    DraftLine(ItemCup cup, long nowMillis) {
        this.cup = cup;
        this.nowMillis = nowMillis;
    }

    boolean isEmpty() {
        return taken == 0;
    }

    /** How many of the cup's units the line has. */
    public long taken() {
        return taken;
    }

    /** What is left of the first request that the line has not taken whole; null if there is none. */
    public @Nullable Portion next() {
        return cup.from(taken);
    }

    /** Takes the overdue units of a mature item. */
    public void takeMature() {
        if (!cup.terms.isHard && cup.terms.maxLateMillis != Times.NEVER) {
            takeDueBy(nowMillis - cup.terms.maxLateMillis, Reason.MAX_LATE);
        }
        takeDueBy(nowMillis, Reason.MATURE);
    }

    public void takeDueBy(long millis, Reason reason) {
        take(cup.overdueAt(millis).units() - taken, reason);
    }

    public void takeAllWithin(Budget budget, Reason reason) {
        boolean fits = true;
        while (fits) {
            fits = takeNextWithin(budget, reason);
        }
    }

    /** Takes as much of the next request, which is not overdue, as the budget pays for; true if that is all of one. */
    public boolean takeNextWithin(Budget budget, Reason reason) {
        Portion next = next();
        if (next == null) {
            return false;
        }
        long units = budget.buy(cup.terms.holding.level(next.dueMillis() - nowMillis), next.units());
        take(units, reason);
        return units == next.units();
    }

    public void take(long units, Reason reason) {
        if (units > 0) {
            boolean goesOn = !runs.isEmpty() && runs.get(runs.size() - 1).reason() == reason;
            runs.add(new Run(
                    reason, units + (goesOn ? runs.remove(runs.size() - 1).units() : 0)));
            taken += units;
        }
    }
}
