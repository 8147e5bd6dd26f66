package dev.brim.backtest;

import dev.brim.engine.supplier.ItemTerms;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.supplier.StockRule;
import dev.brim.engine.supplier.TopUp;
import dev.brim.engine.support.Money;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A baseline's order, to which the supplier's terms are applied last, as an ERP system does. */
final class RuleOrder {
    final long nowMillis;
    private final BookDemand book;
    private final Map<Integer, Long> requested = new TreeMap<>();
    private double holding;
    private double backlog;

    RuleOrder(BookDemand book, long nowMillis) {
        this.book = book;
        this.nowMillis = nowMillis;
    }

    List<Integer> items() {
        return List.copyOf(requested.keySet());
    }

    void add(int item, long units, long dueMillis) {
        ItemTerms terms = book.items.get(item);
        holding += units * terms.holding.estimate((double) Math.max(0, dueMillis - nowMillis));
        backlog += units * terms.backlog.estimate((double) Math.max(0, nowMillis - dueMillis));
        requested.merge(item, units, Long::sum);
    }

    /** Rounds up to packs. An order that is too small pays the fee, or buys more of its most valuable line. */
    void place(Tally tally, RuleStock stock) {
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
            stock.add(line.getKey(), terms.stock == StockRule.OFF ? 0 : quantity - line.getValue(), nowMillis);
        }
        double fee = missingMicros > 0 && filler < 0
                ? Money.amount(book.terms.feeMicros).doubleValue()
                : 0;
        tally.order(
                nowMillis,
                book.jointCost + fee,
                requested.keySet().stream().mapToDouble(book::itemCost).sum(),
                holding,
                backlog);
    }
}
