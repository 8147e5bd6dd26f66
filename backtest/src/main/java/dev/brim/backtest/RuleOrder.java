package dev.brim.backtest;

import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Serving;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.HashMap;
import java.util.LinkedHashMap;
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

    void place(RuleStock stock) {
        Map<Integer, ErpOrders.Line> lines = new LinkedHashMap<>();
        requested.forEach((item, units) -> {
            ItemTerms terms = book.items.get(item);
            long promised = units - forStock.getOrDefault(item, 0L);
            lines.put(item, new ErpOrders.Line(terms, units, terms.space.roomBeside(stock.units(item) - promised)));
        });
        ErpOrders.place(book.terms, lines.values()).forEach(spend -> tally.order(nowMillis, spend));
        lines.forEach((item, line) -> stock.add(
                item,
                line.terms.stock == StockRule.OFF ? 0 : line.bought - line.wanted + forStock.getOrDefault(item, 0L),
                nowMillis,
                originOf(item)));
    }
}
