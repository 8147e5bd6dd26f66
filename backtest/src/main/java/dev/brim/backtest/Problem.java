package dev.brim.backtest;

import dev.brim.engine.Times;
import dev.brim.engine.supplier.SupplierCalendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One book's offline problem, on the moments at which some optimal plan places all its orders: the allowed ones at or
 * next to those where a need's cost bends, begins or ends. Costs are those beyond {@link #leastCost}.
 */
final class Problem {
    /** A need, and the range of moments outside which an order of its own would be cheaper. */
    final class Lot {
        final int index;
        final int item;

        /** Its cheapest moment. */
        final int due;

        final int first;
        final int last;

        /** The cost of that order of its own. */
        final double alone;

        final Need need;
        private final double least;

        private Lot(int index, Need need, int due) {
            this.index = index;
            this.need = need;
            this.due = due;
            item = need.item();
            least = need.cost(times[due], endMillis);
            alone = jointCost + itemCost[item];
            first = furthest(firstOf(need), alone);
            last = furthest(lastOf(need), alone);
        }

        /** The furthest moments that its terms allow, whatever they cost. */
        int earliest() {
            return firstOf(need);
        }

        int latest() {
            return lastOf(need);
        }

        /** The holding or backlog cost at a moment in its range. */
        double cost(int time) {
            return Math.max(0, need.cost(times[time], endMillis) - least);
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

    /** Each item's lots, by their cheapest moments. */
    final List<List<Lot>> byItem = new ArrayList<>();

    /** The holding and backlog that no plan can avoid. */
    final double leastCost;

    /** If not, a plan for this problem may break a term, and its optimum is only a lower bound. */
    final boolean isExact;

    /** See {@link Needs#counted}. */
    final BitSet counted;

    final BookDemand book;
    final long endMillis;

    Problem(BookDemand book) {
        this.book = book;
        jointCost = book.jointCost;
        endMillis = book.endMillis;
        itemCost = IntStream.range(0, book.items.size())
                .mapToDouble(book::itemCost)
                .toArray();
        Needs needs = new Needs(book);
        isExact = needs.isExact;
        counted = needs.counted;
        SupplierCalendar calendar = book.terms.calendar;
        times = needs.all.stream()
                .flatMapToLong(need -> need.bends(endMillis))
                .flatMap(millis -> LongStream.of(calendar.atOrBefore(millis), calendar.atOrAfter(millis)))
                .sorted()
                .distinct()
                .toArray();
        book.items.forEach(item -> byItem.add(new ArrayList<>()));
        needs.all.stream()
                .map(need -> Map.entry(need, cheapest(need)))
                .sorted(Comparator.<Map.Entry<Need, Integer>>comparingInt(
                                due -> due.getKey().item())
                        .thenComparing(Map.Entry::getValue))
                .forEachOrdered(due -> lots.add(new Lot(lots.size(), due.getKey(), due.getValue())));
        lots.forEach(lot -> byItem.get(lot.item).add(lot));
        leastCost =
                needs.fixedCost + lots.stream().mapToDouble(lot -> lot.least).sum();
    }

    /** A lower bound that needs no search: lots whose ranges do not meet cannot share an order, or a line. */
    double costOfFewestOrders() {
        return jointCost * fewestOrders(lots)
                + IntStream.range(0, itemCost.length)
                        .mapToDouble(item -> itemCost[item] * fewestOrders(byItem.get(item)))
                        .sum();
    }

    private static int fewestOrders(List<Lot> some) {
        int orders = 0;
        int latest = -1;
        for (Lot lot :
                some.stream().sorted(Comparator.comparingInt(own -> own.last)).toList()) {
            if (lot.first > latest) {
                orders++;
                latest = lot.last;
            }
        }
        return orders;
    }

    /**
     * One request's cost is least next to its due time, whatever its curves. A pack's rates are plain, so it is convex.
     */
    private int cheapest(Need need) {
        int low = firstOf(need);
        int high = lastOf(need);
        if (need.parts().size() == 1 && need.spareUnits() == 0) {
            long dueMillis = need.parts().get(0).dueMillis();
            int after = Math.max(low, Math.min(high, atOrAfter(dueMillis)));
            low = times[after] > dueMillis ? Math.max(low, after - 1) : after;
            high = after;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (need.cost(times[middle + 1], endMillis) < need.cost(times[middle], endMillis)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int firstOf(Need need) {
        return atOrAfter(need.earlyMillis());
    }

    private int lastOf(Need need) {
        return need.toMillis() == Times.NEVER
                ? times.length - 1
                : Math.max(firstOf(need), atOrAfter(need.toMillis() + 1) - 1);
    }

    private int atOrAfter(long millis) {
        int found = Arrays.binarySearch(times, millis);
        return found >= 0 ? found : -found - 1;
    }
}
