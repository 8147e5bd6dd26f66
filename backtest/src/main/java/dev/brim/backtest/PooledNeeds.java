package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.StockReturn;
import dev.brim.engine.Times;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.support.Rates;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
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
 *
 * <p>Returns count against the units that are due. The n-th unit is then free to buy from when n are first missing until
 * they are missing for good, and returned units are held for nothing.
 */
final class PooledNeeds {
    final List<Need> needs = new ArrayList<>();
    final boolean isExact;
    final double fixedCost;

    // Each from the count of the units before a run of them, to their time.
    private final NavigableMap<Long, Long> dues;
    private final NavigableMap<Long, Long> lastDues;
    private final NavigableMap<Long, Long> latest;
    private final NavigableMap<Long, Long> arrivals;
    private final long units;

    PooledNeeds(
            BookDemand book,
            int item,
            List<BookDemand.Change> changes,
            Map<Needs.Key, Long> requested,
            List<StockReturn> returns,
            boolean isRevised) {
        ItemTerms terms = book.items.get(item);
        boolean keepsSurplus = terms.stock != StockRule.OFF;
        long size = keepsSurplus ? terms.packs.size() : 1;
        long leeway = keepsSurplus
                ? terms.packs.least()
                        - 1
                        + (book.terms.tariff.hasHardMinimum()
                                ? terms.packs.roundUp(Packs.holding(
                                        book.terms.tariff.minimumMicros(), Math.max(1, terms.price.lowestMicros())))
                                : 0)
                : 0;
        long earlyLeeway = leeway + (keepsSurplus ? terms.price.mostSurplus(terms.packs) : 0);
        isExact = !isRevised
                && !book.hasLateOpeningStock(item)
                && returns.isEmpty()
                && leeway == size - 1
                && terms.holding.steps() == 1
                && terms.backlog.steps() == 1
                && terms.maxEarlyMillis == Times.NEVER;
        Rates holding = isRevised ? Rates.FREE : lowest(terms.holding);
        Rates backlog = lowest(terms.backlog);
        NavigableMap<Long, Long> missing = missing(requested, Needs.Key::lastDueMillis, returns);
        units = missing.isEmpty() ? 0 : Math.max(0, missing.lastEntry().getValue());
        dues = firstReached(missing);
        lastDues = reachedForGood(missing);
        latest = firstReached(missing(requested, Needs.Key::latestMillis, returns));
        arrivals = arrivals(changes);

        long opening = book.openingUnits(item);
        fixedCost = new Need(
                        item,
                        book.startMillis,
                        book.startMillis,
                        book.startMillis,
                        parts(0, opening),
                        returns.isEmpty() ? Math.max(0, opening - units) : 0,
                        holding,
                        backlog)
                .cost(book.startMillis, book.endMillis);
        for (long from = opening; from < units; ) {
            // The pack's last unit may be bought once this one has been requested.
            long trigger = Math.max(opening, from + size - 1 - leeway);
            long early = Math.max(opening, from + size - 1 - earlyLeeway);
            long alike = Math.min(
                    (endOfPart(from) - from) / size,
                    Math.min(
                            Packs.holding(endOfRun(latest, from) - from, size),
                            Packs.holding(endOfRun(arrivals, trigger) - trigger, size)));
            alike = Math.min(alike, Packs.holding(endOfRun(arrivals, early) - early, size));
            long to = from + size * Math.max(1, alike);
            needs.add(new Need(
                    item,
                    timeOf(arrivals, early),
                    timeOf(arrivals, trigger),
                    timeOf(latest, from),
                    parts(from, to),
                    returns.isEmpty() ? Math.max(0, to - units) : 0,
                    holding,
                    backlog));
            from = to;
        }
    }

    private List<Need.Part> parts(long from, long to) {
        List<Need.Part> parts = new ArrayList<>();
        for (long at = from; at < Math.min(to, units); at = endOfPart(at)) {
            parts.add(new Need.Part(Math.min(to, endOfPart(at)) - at, timeOf(dues, at), timeOf(lastDues, at)));
        }
        return parts;
    }

    private long endOfPart(long unit) {
        return Math.min(endOfRun(dues, unit), endOfRun(lastDues, unit));
    }

    private long endOfRun(NavigableMap<Long, Long> runs, long unit) {
        return Math.min(units, Objects.requireNonNullElse(runs.higherKey(unit), units));
    }

    private static long timeOf(NavigableMap<Long, Long> runs, long unit) {
        return requireNonNull(runs.floorEntry(unit)).getValue();
    }

    /** From each time to the units that are needed by then, less those that have been returned. */
    private static NavigableMap<Long, Long> missing(
            Map<Needs.Key, Long> requested, ToLongFunction<Needs.Key> time, List<StockReturn> returns) {
        NavigableMap<Long, Long> byTime = new TreeMap<>();
        requested.forEach((key, count) -> byTime.merge(time.applyAsLong(key), count, Long::sum));
        returns.forEach(back -> byTime.merge(back.atMillis(), -back.entry().quantity(), Long::sum));
        return summed(byTime);
    }

    /** A unit counts from when it was first asked for, even if it was cancelled: it may have been bought and kept. */
    private static NavigableMap<Long, Long> arrivals(List<BookDemand.Change> changes) {
        NavigableMap<Long, Long> byTime = new TreeMap<>();
        Map<Integer, Long> most = new HashMap<>();
        for (BookDemand.Change change : changes) {
            long more = change.version().quantity() - most.getOrDefault(change.request(), 0L);
            if (more > 0) {
                most.merge(change.request(), more, Long::sum);
                byTime.merge(change.version().arrivalMillis(), more, Long::sum);
            }
        }
        return firstReached(summed(byTime));
    }

    private static NavigableMap<Long, Long> summed(NavigableMap<Long, Long> unitsByTime) {
        long sum = 0;
        for (Map.Entry<Long, Long> step : unitsByTime.entrySet()) {
            sum += step.getValue();
            step.setValue(sum);
        }
        return unitsByTime;
    }

    private static NavigableMap<Long, Long> firstReached(NavigableMap<Long, Long> sums) {
        NavigableMap<Long, Long> runs = new TreeMap<>();
        long most = 0;
        for (Map.Entry<Long, Long> step : sums.entrySet()) {
            if (step.getValue() > most) {
                runs.put(most, step.getKey());
                most = step.getValue();
            }
        }
        return runs;
    }

    private static NavigableMap<Long, Long> reachedForGood(NavigableMap<Long, Long> sums) {
        NavigableMap<Long, Long> floors = new TreeMap<>();
        long least = Long.MAX_VALUE;
        for (Map.Entry<Long, Long> step : sums.descendingMap().entrySet()) {
            least = Math.min(least, step.getValue());
            floors.put(step.getKey(), least);
        }
        return firstReached(floors);
    }

    private static Rates lowest(Rates rates) {
        return Rates.plain(IntStream.range(0, rates.steps())
                .mapToLong(rates::rateMicros)
                .min()
                .orElseThrow());
    }
}
