package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Request;
import dev.brim.engine.StockReturn;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Supply;
import dev.brim.engine.supplier.SupplierCalendar;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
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
    private final RuleStock stock;

    /** For each request, the units that it has had. */
    private final long[] served;

    private int nextReturn;

    private RuleBook(BookDemand book, Rule rule) {
        this.book = book;
        this.rule = rule;
        current = new Open[book.requestCount()];
        served = new long[book.requestCount()];

        stock = new RuleStock(book, tally);
    }

    static Tally run(BookDemand book, Rule rule) {
        RuleBook run = new RuleBook(book, rule);
        for (BookDemand.Change change : book.changes) {
            run.takeReturnsUntil(change.version().arrivalMillis());
            run.orderBefore(change.version().arrivalMillis());
            run.apply(change);
        }
        run.takeReturnsUntil(Times.NEVER);
        run.orderBefore(Times.NEVER);
        run.stock.chargeWhatIsLeft();
        return run.tally;
    }

    private void takeReturnsUntil(long millis) {
        while (nextReturn < book.returns.size() && book.returns.get(nextReturn).atMillis() <= millis) {
            StockReturn back = book.returns.get(nextReturn++);
            orderBefore(back.atMillis());
            stock.add(book.numberOf(back.entry().item()), back.entry().quantity(), back.atMillis(), Origin.NONE);
        }
    }

    private void apply(BookDemand.Change change) {
        Request request = change.version();
        long arrivalMillis = request.arrivalMillis();
        Open before = current[change.request()];
        if (before != null && before.units > 0) {
            arrivalMillis = before.arrivalMillis;
            before.units = 0;
        }
        ItemTerms terms = book.items.get(change.item());
        long dueMillis = terms.dueMillis(arrivalMillis, request.deadlineMillis());
        long spare = served[change.request()] - request.quantity();
        if (spare > 0) {
            served[change.request()] -= stock.takeBack(change, spare);
        }
        Open open = new Open(
                change,
                arrivalMillis,
                dueMillis,
                triggerMillis(terms, dueMillis, request.arrivalMillis()),
                Math.max(0, request.quantity() - served[change.request()]));
        current[change.request()] = open;
        triggers.add(open);
        if (rule instanceof Rule.PartPeriod) {
            byItem.computeIfAbsent(change.item(), item -> new PriorityQueue<>()).add(open);
        }
    }

    /**
     * The rule's moment, moved back to an order time if one is still to come and not too early, or else on to the next.
     */
    private long triggerMillis(ItemTerms terms, long dueMillis, long nowMillis) {
        SupplierCalendar calendar = book.terms.calendar;
        long millis = calendar.inTimeFor(rule.triggerMillis(terms, dueMillis, nowMillis), nowMillis);
        return calendar.atOrAfter(Math.max(millis, terms.earliestMillis(dueMillis)));
    }

    private void orderBefore(long limitMillis) {
        for (Open first = first(triggers);
                first != null && first.triggerMillis < limitMillis;
                first = first(triggers)) {
            if (rule instanceof Rule.MinMax levels) {
                review(levels, first.triggerMillis);
                continue;
            }
            draw(first);
            if (first.units > 0) {
                order(first.triggerMillis);
            }
        }
    }

    private void order(long nowMillis) {
        RuleOrder order = new RuleOrder(book, tally, nowMillis);
        long reachMillis = nowMillis + (rule instanceof Rule.Window window ? window.spanMillis() : 0);
        List<Open> tooEarly = new ArrayList<>();
        for (Open next = first(triggers); next != null && next.triggerMillis <= reachMillis; next = first(triggers)) {
            if (mayOrder(next, nowMillis)) {
                take(next, order);
            } else {
                tooEarly.add(triggers.remove());
            }
        }
        triggers.addAll(tooEarly);
        if (rule instanceof Rule.PartPeriod balancing) {
            order.items().forEach(item -> balance(item, balancing.share(), order));
        }
        order.place(stock);
    }

    /** Only an item that has just been drawn on can have fallen below its level. */
    private void review(Rule.MinMax levels, long nowMillis) {
        RuleOrder order = new RuleOrder(book, tally, nowMillis);
        BitSet touched = new BitSet();
        for (Open next = first(triggers); next != null && next.triggerMillis <= nowMillis; next = first(triggers)) {
            touched.set(next.change.item());
            take(next, order);
        }
        touched.stream()
                .filter(item -> book.items.get(item).stock != StockRule.OFF)
                .forEach(item -> {
                    double perDay = book.recentSales().perDay(item, nowMillis, levels.meanDays());
                    ItemTerms terms = book.items.get(item);
                    long high = terms.space.minUnits()
                            + (long) Math.ceil(Math.min(levels.highDays(), coverDays(terms, nowMillis)) * perDay);
                    long missing = Math.min(
                            high - stock.units(item), terms.packs.roundDown(terms.space.roomBeside(stock.units(item))));
                    if (missing > 0
                            && (order.has(item)
                                    || stock.units(item) - terms.space.minUnits() < levels.lowDays() * perDay)) {
                        order.addForStock(item, missing);
                    }
                });
        if (!order.items().isEmpty()) {
            order.place(stock);
        }
    }

    private static double coverDays(ItemTerms terms, long nowMillis) {
        double spoilsMillis = (double) terms.maxEarlyMillis + (double) (terms.deliveryMillis(nowMillis) - nowMillis);
        return (terms.maxCoverMillis < 0 ? spoilsMillis : Math.min(spoilsMillis, (double) terms.maxCoverMillis))
                / Times.DAY_MILLIS;
    }

    private boolean mayOrder(Open open, long nowMillis) {
        return nowMillis >= book.items.get(open.change.item()).earliestMillis(open.dueMillis);
    }

    /** Takes whole periods, that is all the item's units with one due time, as the textbook rule does. */
    private void balance(int item, double share, RuleOrder order) {
        Queue<Open> queue = requireNonNull(byItem.get(item));
        double room = share * (book.jointCost + book.itemCost(item));
        for (Open first = first(queue);
                first != null && room >= 0 && mayOrder(first, order.nowMillis);
                first = first(queue)) {
            List<Open> period = new ArrayList<>();
            for (Open next = first; next != null && next.dueMillis == first.dueMillis; next = first(queue)) {
                period.add(queue.remove());
            }
            double cost = period.stream().mapToLong(open -> open.units).sum()
                    * book.items.get(item).holding.estimate((double) Math.max(0, first.dueMillis - order.nowMillis));
            if (cost > 2 * room) {
                queue.addAll(period);
                return;
            }
            room -= cost;
            period.forEach(open -> take(open, order));
        }
    }

    private void take(Open open, RuleOrder order) {
        draw(open);
        if (open.units > 0) {
            order.add(open.change, open.units, open.dueMillis);
            stock.hold(open.change, new Supply(open.units, order.originOf(open.change.item())));
            served[open.change.request()] += open.units;
            open.units = 0;
        }
    }

    private void draw(Open open) {
        long units = stock.draw(open.change, open.units, open.dueMillis);
        served[open.change.request()] += units;

        open.units -= units;
    }

    private static @Nullable Open first(Queue<Open> queue) {
        while (!queue.isEmpty() && queue.element().units == 0) {
            queue.remove();
        }
        return queue.peek();
    }
}
