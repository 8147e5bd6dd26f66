package dev.brim.engine.cups;

import dev.brim.engine.Reason;
import dev.brim.engine.book.Budget;
import dev.brim.engine.book.Draft;
import dev.brim.engine.book.DraftLine;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.JointCup;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.Policy;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Heap;
import dev.brim.engine.support.Money;
import org.jspecify.annotations.Nullable;

/** Algorithm 2 of the paper: order when the joint cup is full, and fill the order in four phases. */
public final class CupsPolicy implements Policy {
    private final OpenBook book;
    private final JointCup jointCup;
    private final Exact jointCost;

    public CupsPolicy(OpenBook book) {
        this.book = book;
        this.jointCup = book.jointCup();
        this.jointCost = Money.level(book.terms().jointCostMicros);
    }

    @Override
    public long nextCheckMillis() {
        return jointCup.nextCheckMillis(jointCost);
    }

    @Override
    public boolean isDue(long nowMillis) {
        return jointCup.holds(jointCost);
    }

    @Override
    public void propose(Draft order, long dueMillis) {
        matureBacklogPhase(order);
        ItemCup firstLeftOut = prematureBacklogPhase(order);
        localHoldingPhase(order);
        globalHoldingPhase(order, firstLeftOut);
    }

    public void matureBacklogPhase(Draft order) {
        for (ItemCup cup : jointCup.mature()) {
            order.join(cup).takeMature();
        }
    }

    /** Returns the first item that did not fit. The weightless items before it count as joined. */
    private @Nullable ItemCup prematureBacklogPhase(Draft order) {
        long budgetMicros = 2 * book.terms().jointCostMicros;
        for (Heap<ItemCup>.Walk filling = jointCup.filling(); filling.peek() != null; ) {
            ItemCup cup = filling.next();
            budgetMicros -= cup.terms.itemCostMicros;
            if (budgetMicros < 0) {
                return cup;
            }
            order.join(cup).takeOverdue(Reason.PREMATURE);
        }
        return null;
    }

    private void localHoldingPhase(Draft order) {
        for (DraftLine line : order.lines()) {
            line.takeAllWithin(new Budget(line.cup.terms.cupCapacity), Reason.LOCAL_HOLDING);
        }
    }

    private void globalHoldingPhase(Draft order, @Nullable ItemCup firstLeftOut) {
        Budget budget = new Budget(jointCost);
        HoldingQueue queue = new HoldingQueue(order, jointCup.weightless(), firstLeftOut);
        DraftLine line = queue.next();
        while (line != null && line.takeNextWithin(budget, Reason.GLOBAL_HOLDING)) {
            queue.add(line);
            line = queue.next();
        }
    }
}
