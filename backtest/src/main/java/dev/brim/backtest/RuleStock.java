package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.StockEntry;
import dev.brim.engine.stock.Cancellation;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Serving;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.Supply;
import dev.brim.engine.terms.ItemTerms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps a baseline's stock by the engine's rules. Only the moment of a draw differs: as in an ERP system, a requirement
 * takes what is there when its turn to be ordered comes.
 */
final class RuleStock {
    private final BookDemand book;
    private final Tally tally;
    private final Shelf[] shelves;

    // By request, for those that a revision may still lower.
    private final Map<Integer, Draws> draws = new HashMap<>();
    private final Map<Integer, Map<Origin, Long>> held = new HashMap<>();

    RuleStock(BookDemand book, Tally tally) {
        this.book = book;
        this.tally = tally;
        shelves = new Shelf[book.items.size()];
        Arrays.fill(shelves, Shelf.EMPTY);
        for (int item = 0; item < shelves.length; item++) {
            add(item, book.openingStock.get(item).quantity(), book.startMillis, Origin.NONE);
        }
        for (StockEntry entry : book.incoming) {
            int item = book.numberOf(entry.item());
            add(
                    item,
                    entry.quantity(),
                    book.startMillis,
                    Origin.of(requireNonNull(entry.incoming()), book.items.get(item), book.startMillis));
        }
    }

    long units(int item) {
        return shelves[item].units();
    }

    void add(int item, long count, long nowMillis, Origin origin) {
        if (count > 0) {
            shelves[item] = shelves[item].plus(new Shelf.Batch(count, nowMillis, origin, false));
        }
    }

    /** Draws as many of the wanted units as there are, and returns how many. */
    long draw(BookDemand.Change change, long wanted, long dueMillis) {
        int item = change.item();
        long left = wanted;
        while (left > 0 && !shelves[item].batches().isEmpty()) {
            Shelf.Batch batch = shelves[item].next();
            long count = Math.min(batch.units(), left);
            shelves[item] = shelves[item].minus(count, "");
            hold(change, new Supply(count, batch.origin()));
            tally.serve(
                    book,
                    book.items.get(item),
                    new Serving(change.version(), count, dueMillis, batch.sinceMillis(), batch.origin(), true));
            if (book.isRevisedAfter(change)) {
                draws.put(
                        change.request(),
                        drawsOf(change)
                                .after(new Draws.Draw(
                                        count, dueMillis, batch.origin().orderId())));
            }
            left -= count;
        }
        return wanted - left;
    }

    /** Notes what a request has got, in case it gives some back. */
    void hold(BookDemand.Change change, Supply supply) {
        if (book.isRevisedAfter(change)) {
            held.computeIfAbsent(change.request(), request -> new LinkedHashMap<>())
                    .merge(supply.origin(), supply.units(), Long::sum);
        }
    }

    /** Takes in what a revision gives back of its spare units, and returns how many that is. */
    long takeBack(BookDemand.Change change, long spare) {
        long nowMillis = change.version().arrivalMillis();
        ItemTerms terms = book.items.get(change.item());
        Map<Origin, Long> own = held.getOrDefault(change.request(), new HashMap<>());
        Cancellation cancellation = new Cancellation(spare, drawsOf(change), terms.stock.keepsCancelled());
        List<Supply> given = cancellation.supplies(own.entrySet().stream()
                .map(each -> new Supply(each.getValue(), each.getKey()))
                .toList());
        given.forEach(supply -> own.computeIfPresent(supply.origin(), (origin, units) -> units - supply.units()));
        Cancellation.asStock(given, nowMillis).forEach(lot -> add(change.item(), lot.units(), nowMillis, lot.origin()));
        draws.put(change.request(), drawsOf(change).afterReturn(cancellation.kept()));
        return cancellation.kept();
    }

    void chargeWhatIsLeft() {
        for (int item = 0; item < shelves.length; item++) {
            tally.leftInStock(book, book.items.get(item), shelves[item]);
        }
    }

    private Draws drawsOf(BookDemand.Change change) {
        return draws.getOrDefault(change.request(), Draws.NONE);
    }
}
