package dev.brim.backtest;

import dev.brim.engine.stock.Serving;
import dev.brim.engine.supplier.ItemTerms;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.supplier.StockRule;
import dev.brim.engine.supplier.TopUp;
import dev.brim.engine.support.Money;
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

    boolean has(int item) {
        return requested.containsKey(item);
    }

    List<Integer> items() {
        return List.copyOf(requested.keySet());
    }

    void add(BookDemand.Change change, long units, long dueMillis) {
        tally.serve(
                book.items.get(change.item()), new Serving(change.version(), units, dueMillis, nowMillis, true, false));
        requested.merge(change.item(), units, Long::sum);
    }

    void addForStock(int item, long units) {
        tally.noteBoughtAhead();
        forStock.put(item, units);
        requested.merge(item, units, Long::sum);
    }

    /** Rounds up to packs. An order that is too small pays the fee, or buys more of its most valuable line. */
    void place(RuleStock stock) {
        long missingMicros = book.terms.minValueMicros;
        for (Map.Entry<Integer, Long> line : requested.entrySet()) {
            ItemTerms terms = book.items.get(line.getKey());
            missingMicros = TopUp.less(missingMicros, terms.packs.roundUp(line.getValue()), terms.priceMicros);
        }
        int filler = missingMicros > 0 && book.terms.hasHardMinimum()
                ? Collections.max(
                                requested.entrySet(),
                                Comparator.comparingDouble(
                                        line -> (double) line.getValue() * book.items.get(line.getKey()).priceMicros))
                        .getKey()
                : -1;
        for (Map.Entry<Integer, Long> line : requested.entrySet()) {
            ItemTerms terms = book.items.get(line.getKey());
            long quantity = terms.packs.roundUp(line.getValue());
            if (line.getKey() == filler) {
                quantity = terms.packs.roundUp(quantity + Packs.holding(missingMicros, terms.priceMicros));
            }
            stock.add(
                    line.getKey(),
                    terms.stock == StockRule.OFF
                            ? 0
                            : quantity - line.getValue() + forStock.getOrDefault(line.getKey(), 0L),
                    nowMillis,
                    true);
        }
        double fee = missingMicros > 0 && filler < 0
                ? Money.amount(book.terms.feeMicros).doubleValue()
                : 0;
        tally.order(
                nowMillis,
                book.jointCost + fee,
                requested.keySet().stream().mapToDouble(book::itemCost).sum());
    }
}
