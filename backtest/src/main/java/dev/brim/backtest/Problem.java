package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Request;
import dev.brim.engine.Terms;
import dev.brim.engine.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One book's offline problem, on the moments at which some optimal plan places all its orders: those where a
 * request's cost bends, begins or ends.
 *
 * <p>Hindsight knows each request's final quantity from its first arrival, and may meet a revised request at no cost
 * anywhere between the due times that it had. So no policy, priced by the revision in force, can come in below it.
 */
final class Problem {
    /** Requests that no plan need tell apart. Their cost is zero from {@code dueMillis} to {@code lastDueMillis}. */
    private record Key(int item, long arrivalMillis, long dueMillis, long lastDueMillis) {}

    /** Such requests, and the range of moments outside which an order of their own would be cheaper. */
    final class Lot {
        final int index;
        final int item;
        final int due;
        final int first;
        final int last;

        /** The cost of that order of their own. */
        final double alone;

        private final Key key;
        private final double units;
        private final Terms terms;

        private Lot(int index, Key key, long units) {
            this.index = index;
            this.key = key;
            this.units = (double) units;
            item = key.item;
            terms = book.items.get(item);
            alone = jointCost + itemCost[item];
            due = Arrays.binarySearch(times, key.dueMillis);
            first = furthest(Arrays.binarySearch(times, key.arrivalMillis), alone);
            last = furthest(times.length - 1, alone);
        }

        /** The holding or backlog cost at a moment after the arrival. */
        double cost(int time) {
            long millis = times[time];
            if (millis < key.dueMillis) {
                return units * terms.holding().estimate((double) (key.dueMillis - millis));
            }
            long lateMillis = Math.max(0, millis - key.lastDueMillis);
            return lateMillis > terms.maxLateMillis()
                    ? Double.POSITIVE_INFINITY
                    : units * terms.backlog().estimate((double) lateMillis);
        }

        /** The moment nearest to {@code end}, going from the due time, at which the cost is at most a limit. */
        int furthest(int end, double limit) {
            int near = due;
            int far = end + (end < due ? -1 : 1);
            while (Math.abs(far - near) > 1) {
                int middle = (near + far) >> 1;
                if (cost(middle) <= limit) {
                    near = middle;
                } else {
                    far = middle;
                }
            }
            return near;
        }
    }

    final double jointCost;
    final double[] itemCost;
    final long[] times;
    final List<Lot> lots = new ArrayList<>();

    /** Each item's lots, by due time. */
    final List<List<Lot>> byItem = new ArrayList<>();

    private final BookDemand book;

    Problem(BookDemand book) {
        this.book = book;
        jointCost = book.jointCost;
        itemCost = IntStream.range(0, book.items.size())
                .mapToDouble(book::itemCost)
                .toArray();
        Map<Key, Long> units = finalUnits(book);
        times = units.keySet().stream()
                .flatMapToLong(this::bends)
                .sorted()
                .distinct()
                .toArray();
        book.items.forEach(item -> byItem.add(new ArrayList<>()));
        units.forEach((key, count) -> {
            Lot lot = new Lot(lots.size(), key, count);
            lots.add(lot);
            byItem.get(lot.item).add(lot);
        });
    }

    private static Map<Key, Long> finalUnits(BookDemand book) {
        Map<Integer, Key> keys = new HashMap<>();
        Map<Integer, Request> latest = new HashMap<>();
        for (BookDemand.Change change : book.changes) {
            Request now = change.version();
            Request before = latest.put(change.request(), now);
            Terms terms = book.items.get(change.item());
            long dueMillis = terms.dueMillis(now.arrivalMillis(), now.deadlineMillis());
            Key old = keys.get(change.request());
            if (old == null || before == null) {
                keys.put(change.request(), new Key(change.item(), now.arrivalMillis(), dueMillis, dueMillis));
            } else if (now.quantity() > before.quantity() || now.deadlineMillis() != before.deadlineMillis()) {
                keys.put(
                        change.request(),
                        new Key(
                                old.item,
                                old.arrivalMillis,
                                Math.min(old.dueMillis, terms.dueMillis(old.arrivalMillis, now.deadlineMillis())),
                                Math.max(old.lastDueMillis, dueMillis)));
            }
        }
        Map<Key, Long> units = new TreeMap<>(Comparator.comparingInt(Key::item)
                .thenComparingLong(Key::dueMillis)
                .thenComparingLong(Key::arrivalMillis)
                .thenComparingLong(Key::lastDueMillis));
        latest.forEach(
                (request, version) -> units.merge(requireNonNull(keys.get(request)), version.quantity(), Long::sum));
        units.values().removeIf(count -> count == 0);
        return units;
    }

    private LongStream bends(Key key) {
        Terms terms = book.items.get(key.item);
        LongStream.Builder bends = LongStream.builder().add(key.arrivalMillis);
        IntStream.range(0, terms.holding().steps())
                .forEach(step -> bends.add(Math.max(
                        key.arrivalMillis, key.dueMillis - terms.holding().startMillis(step))));
        IntStream.range(0, terms.backlog().steps())
                .forEach(step -> bends.add(key.lastDueMillis + terms.backlog().startMillis(step)));
        if (terms.maxLateMillis() != Times.NEVER) {
            bends.add(key.lastDueMillis + terms.maxLateMillis());
        }
        return bends.build();
    }
}
