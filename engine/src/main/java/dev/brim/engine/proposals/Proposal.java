package dev.brim.engine.proposals;

import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An order that waits for a buyer, or what a buyer has cut from one. Its requests stay open. It covers them as stock
 * would, so that no policy asks for them again.
 *
 * @param order as it would have been placed, under the proposal's id. A long line names only its first requests
 * @param sinceMillis when the first of its series was made; a series is a proposal and those that replace it
 * @param isFull whether it could not hold all that was wanted, so that no later order joins it
 * @param cutUntilMillis when the units that were cut may be proposed again; zero for a proposal that waits
 */
public record Proposal(Order order, long sinceMillis, boolean isFull, long cutUntilMillis) {
    private static final int NAMED_REQUESTS = 50;
    private static final int BYTES_PER_LINE = 300;
    private static final int BYTES_PER_ALLOCATION = 120;

    public static Proposal of(Order order, long sinceMillis, boolean isFull) {
        return new Proposal(
                order.with(order.lines().stream().map(Proposal::shortened).toList()), sinceMillis, isFull, 0);
    }

    /** The id of a series' first proposal. */
    public static String firstId(String series) {
        return series + "-1";
    }

    /** What all the ids of a series begin with. */
    public static String seriesOf(String id) {
        return id.substring(0, Math.max(0, id.lastIndexOf('-')));
    }

    /** The place of an id in its series, from 1; zero for what is no proposal's id. */
    public static long placeOf(String id) {
        String place = id.substring(id.lastIndexOf('-') + 1);
        return place.matches("[1-9]\\d{0,17}") ? Long.parseLong(place) : 0;
    }

    /** Whether some units of a line are for a request. */
    public static boolean isRequested(Order.Allocation part) {
        return !part.requestId().isEmpty();
    }

    /** The units of a line that have some property. */
    public static long units(Order.Line line, Predicate<Order.Allocation> test) {
        return line.allocations().stream()
                .filter(test)
                .mapToLong(Order.Allocation::quantity)
                .sum();
    }

    /** The latest due time among a line's requests. */
    public static long lastDueMillis(Order.Line line) {
        return line.allocations().stream()
                .filter(Proposal::isRequested)
                .mapToLong(Order.Allocation::dueMillis)
                .max()
                .orElse(0);
    }

    /** How many open units a line covers. Surplus that will be forgotten covers none. */
    public static long cover(Order.Line line, ItemTerms terms) {
        return terms.stock == StockRule.OFF ? units(line, Proposal::isRequested) : line.quantity();
    }

    /** A line without its first so many units, and without its surplus, which nobody has wanted. */
    public static Order.Line after(Order.Line line, long units) {
        List<Order.Allocation> rest = new ArrayList<>();
        long skipped = units;
        for (Order.Allocation part : line.allocations()) {
            if (part.quantity() > skipped && part.reason() != Reason.SURPLUS) {
                rest.add(new Order.Allocation(
                        part.requestId(), part.quantity() - skipped, part.dueMillis(), part.reason()));
            }
            skipped = Math.max(0, skipped - part.quantity());
        }
        return line.with(rest);
    }

    /** A line with only its requests that are due by a moment. */
    public static Order.Line dueBy(Order.Line line, long millis) {
        return line.with(line.allocations().stream()
                .filter(part -> isRequested(part) && part.dueMillis() <= millis)
                .toList());
    }

    public String id() {
        return order.id();
    }

    /** The id of the proposal that would replace this one. */
    public String nextId() {
        return seriesOf(id()) + "-" + (placeOf(id()) + 1);
    }

    public boolean isCut() {
        return cutUntilMillis > 0;
    }

    /** The lines that have units, put aside until a moment; null if none has. */
    public @Nullable Proposal cut(List<Order.Line> lines, long untilMillis) {
        List<Order.Line> filled =
                lines.stream().filter(line -> !line.allocations().isEmpty()).toList();
        return filled.isEmpty() ? null : new Proposal(order.with(filled), sinceMillis, isFull, untilMillis);
    }

    /** Each item's units, in order of name, with some of them changed. An item of none is left out. */
    public SortedMap<String, Long> quantities(Map<String, Long> changes) {
        SortedMap<String, Long> all = new TreeMap<>(Names.ORDER);
        order.lines().forEach(line -> all.put(line.item(), line.quantity()));
        all.putAll(changes);
        all.values().removeIf(units -> units == 0);
        return all;
    }

    public long heapBytes() {
        return (long) BYTES_PER_LINE * order.lines().size() + (long) BYTES_PER_ALLOCATION * order.allocationCount();
    }

    /** Further requests of one reason count as one, which is due with the last of them. Those that are due last of all stay apart from the others. */
    private static Order.Line shortened(Order.Line line) {
        List<Order.Allocation> parts = new ArrayList<>();
        long lastMillis = lastDueMillis(line);
        for (Order.Allocation part : line.allocations()) {
            Order.Allocation last = parts.size() > NAMED_REQUESTS ? parts.get(parts.size() - 1) : null;
            if (last != null
                    && last.reason() == part.reason()
                    && (last.dueMillis() == lastMillis) == (part.dueMillis() == lastMillis)) {
                parts.set(
                        parts.size() - 1,
                        new Order.Allocation(
                                part.requestId(), last.quantity() + part.quantity(), part.dueMillis(), part.reason()));
            } else {
                parts.add(part);
            }
        }
        return line.with(List.copyOf(parts));
    }
}
