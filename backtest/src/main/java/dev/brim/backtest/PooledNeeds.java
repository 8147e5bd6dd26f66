package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Times;
import dev.brim.engine.supplier.ItemTerms;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.supplier.StockRule;
import dev.brim.engine.support.Rates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * The needs of an item that can have stock, so that any unit can serve any request. At plain rates it is then cheapest
 * to serve them in order of due time, and only counts matter: the n-th pack can be bought once enough units have been
 * requested, and must be bought when so many can wait no longer.
 *
 * <p>A curve counts at its lowest rate, and holding is free if a request was revised. A minimum counts only as leave to
 * buy sooner.
 */
final class PooledNeeds {
    final List<Need> needs = new ArrayList<>();
    final boolean isExact;
    final double fixedCost;

    // Each from the count of the units before a run of them, to their time.
    private final NavigableMap<Long, Long> dues;
    private final NavigableMap<Long, Long> latest;
    private final NavigableMap<Long, Long> arrivals;
    private final long units;

    PooledNeeds(
            BookDemand book,
            int item,
            List<BookDemand.Change> changes,
            Map<Needs.Key, Long> requested,
            boolean isRevised) {
        ItemTerms terms = book.items.get(item);
        boolean keepsSurplus = terms.stock != StockRule.OFF;
        long size = keepsSurplus ? terms.packs.size() : 1;
        long leeway = keepsSurplus
                ? terms.packs.least()
                        - 1
                        + (book.terms.hasHardMinimum()
                                ? terms.packs.roundUp(Packs.holding(book.terms.minValueMicros, terms.priceMicros))
                                : 0)
                : 0;
        isExact = !isRevised
                && leeway == size - 1
                && terms.holding.steps() == 1
                && terms.backlog.steps() == 1
                && terms.maxEarlyMillis == Times.NEVER;
        Rates holding = isRevised ? Rates.FREE : lowest(terms.holding);
        Rates backlog = lowest(terms.backlog);
        units = requested.values().stream().mapToLong(Long::longValue).sum();
        dues = runs(requested, Needs.Key::lastDueMillis);
        latest = runs(requested, Needs.Key::latestMillis);
        arrivals = arrivals(changes);

        long opening = book.openingStock.get(item).quantity();
        fixedCost = new Need(
                        item,
                        book.startMillis,
                        book.startMillis,
                        parts(0, opening),
                        Math.max(0, opening - units),
                        holding,
                        backlog)
                .cost(book.startMillis, book.endMillis);
        for (long from = opening; from < units; ) {
            // The pack's last unit may be bought once this one has been requested.
            long trigger = Math.max(opening, from + size - 1 - leeway);
            long alike = Math.min(
                    (endOfRun(dues, from) - from) / size,
                    Math.min(
                            Packs.holding(endOfRun(latest, from) - from, size),
                            Packs.holding(endOfRun(arrivals, trigger) - trigger, size)));
            long to = from + size * Math.max(1, alike);
            needs.add(new Need(
                    item,
                    timeOf(arrivals, trigger),
                    timeOf(latest, from),
                    parts(from, to),
                    Math.max(0, to - units),
                    holding,
                    backlog));
            from = to;
        }
    }

    private List<Need.Part> parts(long from, long to) {
        List<Need.Part> parts = new ArrayList<>();
        for (long at = from; at < Math.min(to, units); at = endOfRun(dues, at)) {
            parts.add(new Need.Part(Math.min(to, endOfRun(dues, at)) - at, timeOf(dues, at), timeOf(dues, at)));
        }
        return parts;
    }

    private long endOfRun(NavigableMap<Long, Long> runs, long unit) {
        return Objects.requireNonNullElse(runs.higherKey(unit), units);
    }

    private static long timeOf(NavigableMap<Long, Long> runs, long unit) {
        return requireNonNull(runs.floorEntry(unit)).getValue();
    }

    private static NavigableMap<Long, Long> runs(Map<Needs.Key, Long> requested, ToLongFunction<Needs.Key> time) {
        Map<Long, Long> byTime = new TreeMap<>();
        requested.forEach((key, count) -> byTime.merge(time.applyAsLong(key), count, Long::sum));
        return runs(byTime);
    }

    /** A unit counts from when it was first asked for, even if it was cancelled: it may have been bought and kept. */
    private static NavigableMap<Long, Long> arrivals(List<BookDemand.Change> changes) {
        Map<Long, Long> byTime = new TreeMap<>();
        Map<Integer, Long> most = new HashMap<>();
        for (BookDemand.Change change : changes) {
            long more = change.version().quantity() - most.getOrDefault(change.request(), 0L);
            if (more > 0) {
                most.merge(change.request(), more, Long::sum);
                byTime.merge(change.version().arrivalMillis(), more, Long::sum);
            }
        }
        return runs(byTime);
    }

    private static NavigableMap<Long, Long> runs(Map<Long, Long> unitsByTime) {
        NavigableMap<Long, Long> runs = new TreeMap<>();
        long before = 0;
        for (Map.Entry<Long, Long> run : unitsByTime.entrySet()) {
            runs.put(before, run.getKey());
            before += run.getValue();
        }
        return runs;
    }

    private static Rates lowest(Rates rates) {
        return Rates.plain(IntStream.range(0, rates.steps())
                .mapToLong(rates::rateMicros)
                .min()
                .orElseThrow());
    }
}
