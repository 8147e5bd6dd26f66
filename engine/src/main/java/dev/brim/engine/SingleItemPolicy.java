package dev.brim.engine;

import java.util.List;

/** Algorithm 1 of the paper: each item is ordered alone, once its cup holds the joint and item cost together. */
final class SingleItemPolicy implements Policy {
    private final Book book;

    SingleItemPolicy(Book book) {
        this.book = book;
    }

    @Override
    public long nextCheckMillis() {
        return book.jointCup.nextCheckMillis(Exact.ZERO);
    }

    @Override
    public boolean isDue(long nowMillis) {
        return book.jointCup.holds(Exact.ZERO);
    }

    @Override
    public void act(long nowMillis) {
        List<ItemCup> mature = book.jointCup.mature();
        mature.sort(ItemCup.BY_NAME);
        for (ItemCup cup : mature) {
            Draft order = new Draft(book, nowMillis);
            Draft.Line line = order.join(cup);
            line.takeMature();
            line.takeAllWithin(new Draft.Budget(cup.terms.cupCapacity), Reason.LOCAL_HOLDING);
            order.place();
        }
    }
}
