package dev.brim.engine.cups;

import dev.brim.engine.BookState;
import dev.brim.engine.Reason;
import dev.brim.engine.Times;
import dev.brim.engine.book.Budget;
import dev.brim.engine.book.Draft;
import dev.brim.engine.book.DraftLine;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.Policy;
import dev.brim.engine.support.Exact;
import java.util.ArrayDeque;
import java.util.Queue;

/** Algorithm 1 of the paper: each item is ordered alone, once its cup holds the joint and item cost together. */
public final class SingleItemPolicy implements Policy {
    private final OpenBook book;

    /** Items that were mature at one moment. They go out one to a step, as there can be more than a transaction holds. */
    private final Queue<ItemCup> turn = new ArrayDeque<>(0);

    private long turnMillis;

    /** The moment by which they were mature: later than the turn itself before a gap in the order times. */
    private long matureMillis;

    public SingleItemPolicy(OpenBook book) {
        this.book = book;
    }

    @Override
    public long nextCheckMillis() {
        return book.jointCup().nextCheckMillis(Exact.ZERO);
    }

    @Override
    public long unfinishedSinceMillis() {
        while (!turn.isEmpty() && !isMatureAt(turn.element(), matureMillis)) {
            turn.remove();
        }
        return turn.isEmpty() ? Times.NEVER : turnMillis;
    }

    @Override
    public boolean isDue(long nowMillis) {
        return book.jointCup().holds(Exact.ZERO);
    }

    @Override
    public void propose(Draft order, long dueMillis) {
        if (unfinishedSinceMillis() == Times.NEVER) {
            turnMillis = Math.min(dueMillis, order.nowMillis);
            matureMillis = dueMillis;
            book.jointCup().mature().stream()
                    .filter(cup -> isMatureAt(cup, dueMillis))
                    .sorted(ItemCup.BY_NAME)
                    .forEach(turn::add);
        }
        ItemCup cup = turn.remove();

        DraftLine line = order.join(cup);
        line.takeMature();
        line.takeAllWithin(new Budget(cup.terms.cupCapacity), Reason.LOCAL_HOLDING);
    }

    @Override
    public BookState.Pace paceAfter(BookState.Pace pace, boolean ordered, long nowMillis) {
        if (!ordered) {
            turn.clear();
        }
        return pace;
    }

    private static boolean isMatureAt(ItemCup cup, long millis) {
        return !cup.isEmpty() && cup.maturesMillis() <= millis;
    }
}
