package dev.brim.backtest;

import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Serving;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A baseline's order, to which the supplier's terms are applied last, as an ERP system does. */
final class RuleOrder {
    final long nowMillis;

    private final BookDemand book;
    private final Tally tally;
    private final Map<Integer, Long> requested = new TreeMap<>();
    /** The part of that which is for no request. */
    private final Map<Integer, Long> forStock = new HashMap<>();

    RuleOrder(BookDemand book, Tally tally, long nowMillis) {
        this.book = book;
        this.tally = tally;
        this.nowMillis = nowMillis;
    }

    Origin originOf(int item) {
        return Origin.of(Long.toString(nowMillis), nowMillis, book.items.get(item));
    }

    boolean has(int item) {
        return requested.containsKey(item);
    }

    List<Integer> items() {
        return List.copyOf(requested.keySet());
    }

    void add(BookDemand.Change change, long units, long dueMillis) {
        tally.serve(
                book,
                book.items.get(change.item()),
                new Serving(change.version(), units, dueMillis, nowMillis, originOf(change.item()), false));
        requested.merge(change.item(), units, Long::sum);
    }

    void addForStock(int item, long units) {
        tally.noteBoughtAhead();
        forStock.put(item, units);
        requested.merge(item, units, Long::sum);
    }

    /** Rounds up to packs. An order that is too small pays the fee, or buys more of its most valuable line. */
    void place(RuleStock stock) {

        Tariff.Bill bill = book.terms.tariff.bill();
        requested.forEach((item, units) ->
                bill.add(book.items.get(item).price, book.items.get(item).packs.roundUp(units)));
        long missingMicros = bill.missingMicros();
        int filler = missingMicros > 0 && book.terms.tariff.hasHardMinimum()
                ? Collections.max(
                                requested.entrySet(),
                                Comparator.comparingDouble(line ->
                                        book.items.get(line.getKey()).price.estimateMicros((double) line.getValue())))
                        .getKey()
                : -1;
        for (Map.Entry<Integer, Long> line : requested.entrySet()) {
            ItemTerms terms = book.items.get(line.getKey());
            long quantity = terms.packs.roundUp(line.getValue());
            if (line.getKey() == filler) {
                quantity = terms.packs.roundUp(quantity + terms.price.unitsWorth(missingMicros));
            }
            stock.add(
                    line.getKey(),
                    terms.stock == StockRule.OFF
                            ? 0
                            : quantity - line.getValue() + forStock.getOrDefault(line.getKey(), 0L),
                    nowMillis,
                    originOf(line.getKey()));
        }
        tally.order(
                nowMillis,
                book.jointCost + bill.fee().doubleValue(),
                requested.keySet().stream().mapToDouble(book::itemCost).sum());
    }
}
