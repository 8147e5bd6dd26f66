package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Request;
import dev.brim.engine.Terms;
import dev.brim.engine.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Runs a baseline on one book. Whatever it orders in one millisecond is merged into one order. */
final class RuleBook {
    /** The open units of one revision. The queues drop it lazily once it has none. */
    private static final class Open implements Comparable<Open> {
        final BookDemand.Change change;
        final long arrivalMillis;
        final long dueMillis;
        final long triggerMillis;
        long units;

        Open(BookDemand.Change change, long arrivalMillis, long dueMillis, long triggerMillis, long units) {
            this.change = change;
            this.arrivalMillis = arrivalMillis;
            this.dueMillis = dueMillis;
            this.triggerMillis = triggerMillis;
            this.units = units;
        }

        @Override
        public int compareTo(Open other) {
            return triggerMillis != other.triggerMillis
                    ? Long.compare(triggerMillis, other.triggerMillis)
                    : change.request() - other.change.request();
        }
    }

    private final BookDemand book;
    private final Rule rule;
    private final Tally tally = new Tally();
    private final Queue<Open> triggers = new PriorityQueue<>();
    private final Map<Integer, Queue<Open>> byItem = new HashMap<>();
    private final @Nullable Open[] current;
    private final long[] ordered;
    private final Set<Integer> joined = new TreeSet<>();
    private double holding;
    private double backlog;

    private RuleBook(BookDemand book, Rule rule) {
        this.book = book;
        this.rule = rule;
        current = new Open[book.requestCount()];
        ordered = new long[book.requestCount()];
    }

    static Tally run(BookDemand book, Rule rule) {
        RuleBook run = new RuleBook(book, rule);
        for (BookDemand.Change change : book.changes) {
            run.orderBefore(change.version().arrivalMillis());
            run.apply(change);
        }
        run.orderBefore(Times.NEVER);
        return run.tally;
    }

    private void apply(BookDemand.Change change) {
        Request request = change.version();
        long arrivalMillis = request.arrivalMillis();
        Open before = current[change.request()];
        if (before != null && before.units > 0) {
            arrivalMillis = before.arrivalMillis;
            before.units = 0;
        }
        Terms terms = book.items.get(change.item());
        long dueMillis = terms.dueMillis(arrivalMillis, request.deadlineMillis());
        Open open = new Open(
                change,
                arrivalMillis,
                dueMillis,
                rule.triggerMillis(terms, dueMillis, request.arrivalMillis()),
                Math.max(0, request.quantity() - ordered[change.request()]));
        current[change.request()] = open;
        triggers.add(open);
        if (rule instanceof Rule.PartPeriod) {
            byItem.computeIfAbsent(change.item(), item -> new PriorityQueue<>()).add(open);
        }
    }

    private void orderBefore(long limitMillis) {
        for (Open first = first(triggers);
                first != null && first.triggerMillis < limitMillis;
                first = first(triggers)) {
            long nowMillis = first.triggerMillis;
            long reachMillis = nowMillis + (rule instanceof Rule.Window window ? window.spanMillis() : 0);
            for (Open next = first; next != null && next.triggerMillis <= reachMillis; next = first(triggers)) {
                take(next, nowMillis);
            }
            if (rule instanceof Rule.PartPeriod balancing) {
                List.copyOf(joined).forEach(item -> balance(item, balancing.share(), nowMillis));
            }
            tally.order(
                    nowMillis,
                    book.jointCost,
                    joined.stream().mapToDouble(book::itemCost).sum(),
                    holding,
                    backlog);
            joined.clear();
            holding = 0;
            backlog = 0;
        }
    }

    /** Takes whole periods, that is all the item's units with one due time, as the textbook rule does. */
    private void balance(int item, double share, long nowMillis) {
        Queue<Open> queue = requireNonNull(byItem.get(item));
        double room = share * (book.jointCost + book.itemCost(item));
        for (Open first = first(queue); first != null && room >= 0; first = first(queue)) {
            List<Open> period = new ArrayList<>();
            for (Open next = first; next != null && next.dueMillis == first.dueMillis; next = first(queue)) {
                period.add(queue.remove());
            }
            double cost = period.stream().mapToLong(open -> open.units).sum()
                    * book.items.get(item).holding().estimate((double) (first.dueMillis - nowMillis));
            if (cost > 2 * room) {
                queue.addAll(period);
                return;
            }
            room -= cost;
            period.forEach(open -> take(open, nowMillis));
        }
    }

    private void take(Open open, long nowMillis) {
        Terms terms = book.items.get(open.change.item());
        long lateMillis = nowMillis - open.dueMillis;
        holding += open.units * terms.holding().estimate((double) Math.max(0, -lateMillis));
        backlog += open.units * terms.backlog().estimate((double) Math.max(0, lateMillis));
        tally.allocation(open.units, lateMillis);
        joined.add(open.change.item());
        ordered[open.change.request()] += open.units;
        open.units = 0;
    }

    private static @Nullable Open first(Queue<Open> queue) {
        while (!queue.isEmpty() && queue.element().units == 0) {
            queue.remove();
        }
        return queue.peek();
    }
}
