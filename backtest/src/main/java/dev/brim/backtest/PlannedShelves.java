package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Line;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shelves of one book, as the orders and movements of a plan or a service have made them. */
final class PlannedShelves {
    /** When the units of a line come, in order of time; null if they all come one lead time after their order. */
    interface Arrivals {
        @Nullable
        List<Line.Arrival> of(String orderId, String item);
    }

    private final ShelfDemand book;
    private final Map<String, List<ShelfLog.Day>> days = new TreeMap<>();
    private final Map<String, ShelfLog> logs = new HashMap<>();
    private final List<StockEntry> onWayAtStart = new ArrayList<>();
    private ShelfTally costs = ShelfTally.ZERO;

    /** An order that comes after the period costs nothing, as it could not help. */
    PlannedShelves(ShelfDemand book, List<Order> orders, List<StockMovement> movements, Arrivals arrivals) {
        this.book = book;
        for (Order order : orders) {
            boolean comes = order.lines().stream()
                    .anyMatch(line -> book.terms.of(line.item()).deliveryMillis(order.placedAtMillis())
                            < book.period.untilMillis());
            if (comes && order.placedAtMillis() >= book.period.fromMillis()) {
                costs = costs.plus(ShelfTally.ofOrder(Spend.of(order, book.terms::of)))
                        .plus(ShelfTally.ofWaiting(
                                order.costs().holding().doubleValue(),
                                order.costs().backlog().doubleValue()));
            }
        }
        for (StockMovement moved : movements) {
            book.item(moved.item());
            ShelfLog log = logs.computeIfAbsent(moved.item(), item -> new ShelfLog());
            if (moved.number() > 0 && log.isEmpty()) {
                log.add(0, ShelfLog.Kind.CHANGE, moved.balance() - moved.units());
            }
            note(moved, log, arrivals);
        }
        book.items
                .keySet()
                .forEach(item ->
                        days.put(item, logs.getOrDefault(item, new ShelfLog()).days(book.period)));
    }

    List<ShelfLog.Day> daysOf(String item) {
        return requireNonNull(days.get(item));
    }

    /** What an item had on the shelf and on its way when the period began. */
    List<StockEntry> openingOf(String item) {
        long units = logs.getOrDefault(item, new ShelfLog()).unitsAt(book.period.fromMillis());
        return Stream.concat(
                        Stream.of(new StockEntry(book.id, item, Math.min(Request.MAX_QUANTITY, Math.max(0, units)))),
                        onWayAtStart.stream().filter(entry -> entry.item().equals(item)))
                .toList();
    }

    ShelfTally tally() {
        return book.items.entrySet().stream()
                .map(item -> ShelfTally.ofShelf(
                        daysOf(item.getKey()),
                        book.period,
                        item.getValue().terms,
                        item.getValue().unitsWithNoNotice()))
                .reduce(costs, ShelfTally::plus);
    }

    private void note(StockMovement moved, ShelfLog log, Arrivals arrivals) {
        boolean isOfOrder = !moved.orderId().isEmpty();
        switch (moved.kind()) {
            case DRAW -> {
                ShelfDemand.Need need = book.byRequest.get(moved.requestId());
                log.add(
                        need == null ? moved.atMillis() : Math.max(moved.atMillis(), need.millis()),
                        need != null && !ItemTerms.isNotice(need.millis() - need.knownMillis())
                                ? ShelfLog.Kind.SALE
                                : ShelfLog.Kind.HANDOVER,
                        moved.units());
                if (moved.backlog().signum() > 0 && moved.atMillis() >= book.period.fromMillis()) {
                    costs = costs.plus(ShelfTally.ofWaiting(0, moved.backlog().doubleValue()));
                }
            }
            case EXPIRY -> log.add(moved.atMillis(), ShelfLog.Kind.EXPIRY, moved.units());
            case FORECAST, SURPLUS -> arrive(moved, log, arrivals);
            case ADJUSTMENT -> {
                // What is taken out in the name of an order has never come.
                if (!isOfOrder) {
                    log.add(moved.atMillis(), ShelfLog.Kind.CHANGE, moved.units());
                } else if (moved.units() > 0) {
                    arrive(moved, log, arrivals);
                }
            }
            case CANCELLATION, COUNT, WRITE_OFF, FOUND, SWITCH ->
                log.add(moved.atMillis(), ShelfLog.Kind.CHANGE, moved.units());
        }
    }

    /** What comes of a line goes to its requests first, so the stock has the last of it. */
    private void arrive(StockMovement moved, ShelfLog log, Arrivals arrivals) {
        List<Line.Arrival> came = arrivals.of(moved.orderId(), moved.item());
        if (came == null) {
            came = List.of(
                    new Line.Arrival(moved.units(), book.terms.of(moved.item()).deliveryMillis(moved.atMillis())));
        }
        long left = moved.units();
        for (int at = came.size() - 1; at >= 0 && left > 0; at--) {
            long some = Math.min(left, came.get(at).units());
            long millis = Math.min(
                    Times.MAX_MILLIS, Math.max(moved.atMillis(), came.get(at).atMillis()));
            log.add(millis, ShelfLog.Kind.CHANGE, some);
            boolean isOlder =
                    moved.atMillis() < book.period.fromMillis() || moved.kind() == StockMovement.Kind.ADJUSTMENT;
            if (isOlder && millis > book.period.fromMillis()) {
                onWayAtStart.add(new StockEntry(
                        book.id,
                        moved.item(),
                        Math.min(Request.MAX_QUANTITY, some),
                        new StockEntry.Incoming(moved.orderId(), millis)));
            }
            left -= some;
        }
    }
}
