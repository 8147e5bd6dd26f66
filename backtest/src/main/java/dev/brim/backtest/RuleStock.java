package dev.brim.backtest;

import dev.brim.engine.supplier.ItemTerms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;

/** A baseline's stock. As in an ERP system, a requirement takes what is there when its turn to be ordered comes. */
final class RuleStock {
    private record Batch(long units, long sinceMillis) {}

    private final BookDemand book;
    private final Tally tally;
    private final Map<Integer, Deque<Batch>> byItem = new TreeMap<>();

    RuleStock(BookDemand book, Tally tally) {
        this.book = book;
        this.tally = tally;
        for (int item = 0; item < book.items.size(); item++) {
            add(item, book.openingStock.get(item).quantity(), book.startMillis);
        }
    }

    void add(int item, long units, long nowMillis) {
        if (units > 0) {
            byItem.computeIfAbsent(item, unused -> new ArrayDeque<>()).add(new Batch(units, nowMillis));
        }
    }

    /** Draws as many of the wanted units as there are, and returns how many. */
    long draw(int item, long wanted, long dueMillis) {
        Deque<Batch> batches = byItem.get(item);
        ItemTerms terms = book.items.get(item);
        long drawn = 0;
        while (batches != null && !batches.isEmpty() && drawn < wanted) {
            Batch oldest = batches.remove();
            long units = Math.min(oldest.units, wanted - drawn);
            if (units < oldest.units) {
                batches.addFirst(new Batch(oldest.units - units, oldest.sinceMillis));
            }
            long lateMillis = oldest.sinceMillis - dueMillis;
            tally.stock(
                    Math.max(dueMillis, oldest.sinceMillis),
                    units * terms.holding.estimate((double) Math.max(0, -lateMillis)),
                    units * terms.backlog.estimate((double) Math.max(0, lateMillis)));
            tally.allocation(units, lateMillis);
            drawn += units;
        }
        return drawn;
    }

    void chargeWhatIsLeft() {
        byItem.forEach((item, batches) -> batches.forEach(batch -> tally.leftInStock(
                batch.units,
                book.endMillis,
                batch.units
                        * book.items.get(item).holding.estimate((double)
                                Math.max(0, book.endMillis - batch.sinceMillis)))));
    }
}
