package dev.brim.backtest;

import dev.brim.engine.stock.Serving;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A baseline's stock. As in an ERP system, a requirement takes what is there when its turn to be ordered comes. */
final class RuleStock {
    private record Batch(long units, long sinceMillis, boolean cameWithOrder) {}

    private final BookDemand book;
    private final Tally tally;
    private final List<Deque<Batch>> batches = new ArrayList<>();
    private final long[] units;

    RuleStock(BookDemand book, Tally tally) {
        this.book = book;
        this.tally = tally;
        units = new long[book.items.size()];
        for (int item = 0; item < units.length; item++) {
            batches.add(new ArrayDeque<>(1));
            add(item, book.openingStock.get(item).quantity(), book.startMillis, false);
        }
    }

    long units(int item) {
        return units[item];
    }

    void add(int item, long count, long nowMillis, boolean cameWithOrder) {
        if (count > 0) {
            batches.get(item).add(new Batch(count, nowMillis, cameWithOrder));
            units[item] += count;
        }
    }

    /** Draws as many of the wanted units as there are, and returns how many. */
    long draw(BookDemand.Change change, long wanted, long dueMillis) {
        int item = change.item();
        long drawn = Math.min(wanted, units[item]);
        units[item] -= drawn;
        for (long left = drawn; left > 0; ) {
            Batch oldest = batches.get(item).remove();
            long count = Math.min(oldest.units, left);
            if (count < oldest.units) {
                batches.get(item).addFirst(new Batch(oldest.units - count, oldest.sinceMillis, oldest.cameWithOrder));
            }
            tally.serve(
                    book.items.get(item),
                    new Serving(change.version(), count, dueMillis, oldest.sinceMillis, oldest.cameWithOrder, true));
            left -= count;
        }
        return drawn;
    }

    void chargeWhatIsLeft() {
        for (int item = 0; item < units.length; item++) {
            for (Batch batch : batches.get(item)) {
                tally.leftInStock(book, book.items.get(item), batch.units, batch.sinceMillis, batch.cameWithOrder);
            }
        }
    }
}
