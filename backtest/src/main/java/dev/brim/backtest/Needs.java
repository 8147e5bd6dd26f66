package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Request;
import dev.brim.engine.StockReturn;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What hindsight must order for one book. Wherever the true problem is too hard, this one is easier, so that its
 * optimum is never above the true one.
 *
 * <p>Hindsight knows each request's final quantity from its first arrival, and may meet a revised request at no cost
 * anywhere between the due times that it had. So no policy, priced by the revision in force, can come in below it.
 */
final class Needs {
    /** Requests that no plan need tell apart. */
    record Key(long arrivalMillis, long dueMillis, long lastDueMillis, long latestMillis) {}

    final List<Need> all = new ArrayList<>();

    /** What every plan pays for holding the opening stock. */
    double fixedCost;

    /** Whether every plan for these needs keeps all the terms, at just the cost that they give it. */
    boolean isExact;

    /** The items of which every plan buys just the units of these needs, or more to reach a price break. */
    final BitSet counted = new BitSet();

    private final BookDemand book;

    Needs(BookDemand book) {
        this.book = book;
        isExact = !book.terms.tariff.hasMinimum() && !book.isPricedByQuantity();
        Map<Integer, List<BookDemand.Change>> byItem = book.changes.stream()
                .collect(Collectors.groupingBy(BookDemand.Change::item, TreeMap::new, Collectors.toList()));
        Map<Integer, List<StockReturn>> returns = book.returns.stream()
                .collect(
                        Collectors.groupingBy(back -> book.numberOf(back.entry().item())));
        byItem.forEach((item, changes) -> add(item, changes, returns.getOrDefault(item, List.of())));
    }

    private void add(int item, List<BookDemand.Change> changes, List<StockReturn> returns) {
        ItemTerms terms = book.items.get(item);
        Map<Key, Long> units = finalUnits(terms, changes);
        boolean isRevised =
                changes.stream().mapToInt(BookDemand.Change::request).distinct().count() < changes.size();
        boolean hasSurplus = terms.stock != StockRule.OFF
                && (!terms.packs.isLoose() || terms.price.hasBreaks() || book.terms.tariff.hasHardMinimum());
        counted.set(
                item,
                !isRevised
                        && returns.isEmpty()
                        && !book.terms.tariff.hasHardMinimum()
                        && terms.packs.least() == terms.packs.size()
                        && (hasSurplus || (terms.packs.isLoose() && !terms.price.hasBreaks())));
        if (hasSurplus
                || !returns.isEmpty()
                || book.openingUnits(item) > 0
                || (isRevised && terms.stock.keepsCancelled())) {
            PooledNeeds pooled = new PooledNeeds(book, item, changes, units, returns, isRevised);
            all.addAll(pooled.needs);
            fixedCost += pooled.fixedCost;
            isExact &= pooled.isExact;
            return;
        }
        units.forEach((key, count) -> all.add(new Need(
                item,
                Math.max(key.arrivalMillis, terms.earliestMillis(key.dueMillis)),
                Math.max(key.arrivalMillis, terms.earliestMillis(key.dueMillis)),
                key.latestMillis,
                List.of(new Need.Part(count, key.dueMillis, key.lastDueMillis)),
                0,
                terms.holding,
                terms.backlog)));
    }

    private static Map<Key, Long> finalUnits(ItemTerms terms, List<BookDemand.Change> changes) {
        Map<Integer, Key> keys = new HashMap<>();
        Map<Integer, Request> latest = new HashMap<>();
        for (BookDemand.Change change : changes) {
            Request now = change.version();
            Request before = latest.put(change.request(), now);
            long dueMillis = terms.dueMillis(now.arrivalMillis(), now.deadlineMillis());
            long latestMillis =
                    Math.max(terms.latestMillis(dueMillis), terms.book.calendar.atOrAfter(now.arrivalMillis()));
            Key old = keys.get(change.request());
            if (old == null || before == null) {
                keys.put(change.request(), new Key(now.arrivalMillis(), dueMillis, dueMillis, latestMillis));
            } else if (now.quantity() > before.quantity() || now.deadlineMillis() != before.deadlineMillis()) {
                keys.put(
                        change.request(),
                        new Key(
                                old.arrivalMillis,
                                Math.min(old.dueMillis, terms.dueMillis(old.arrivalMillis, now.deadlineMillis())),
                                Math.max(old.lastDueMillis, dueMillis),
                                Math.max(old.latestMillis, latestMillis)));
            }
        }
        Map<Key, Long> units = new TreeMap<>(Comparator.comparingLong(Key::dueMillis)
                .thenComparingLong(Key::arrivalMillis)
                .thenComparingLong(Key::lastDueMillis)
                .thenComparingLong(Key::latestMillis));
        latest.forEach(
                (request, version) -> units.merge(requireNonNull(keys.get(request)), version.quantity(), Long::sum));
        units.values().removeIf(count -> count == 0);
        return units;
    }
}
