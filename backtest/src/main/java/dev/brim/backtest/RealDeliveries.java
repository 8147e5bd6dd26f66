package dev.brim.backtest;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.orders.Line;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Serving;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Moves what a service's requests were served to when the goods really came. */
public final class RealDeliveries {
    public static final RealDeliveries NONE = new RealDeliveries(DeliveryLog.EMPTY, List.of(), List.of(), List.of());

    private static final int MAX_DEPTH = 50;

    /** Units that a stand-in has had, and when they were ordered or drawn. */
    private record Part(String orderId, long units, long atMillis, boolean isDraw) {}

    final DeliveryLog log;
    final List<Order> orders;
    private final Map<List<Object>, List<Part>> standIns = new HashMap<>();
    private final Set<List<Object>> lowered = new HashSet<>();

    /** Takes all that the topics hold, with the requests in order of arrival. */
    public RealDeliveries(DeliveryLog log, List<Request> requests, List<Order> orders, List<StockMovement> movements) {
        this.log = log;
        this.orders = orders;
        for (Order order : orders) {
            order.lines()
                    .forEach(line -> line.allocations()
                            .forEach(part -> add(
                                    order.book(),
                                    part.requestId(),
                                    new Part(order.id(), part.quantity(), order.placedAtMillis(), false))));
        }
        movements.stream()
                .filter(moved -> moved.kind() == StockMovement.Kind.DRAW)
                .forEach(moved -> add(
                        moved.book(),
                        moved.requestId(),
                        new Part(moved.orderId(), -moved.units(), moved.atMillis(), true)));
        requests.stream()
                .filter(request -> request.id().startsWith(Request.REOPENED))
                .forEach(request -> lowered.add(List.of(request.book(), request.id())));
    }

    /** What came first serves the earliest deadline, and units that never came are as late as those in their place. */
    List<Serving> of(BookDemand book, List<Serving> planned) {
        Map<List<String>, Deque<Line.Arrival>> left = new HashMap<>();
        Map<List<String>, Deque<Line.Arrival>> replaced = new HashMap<>();
        List<Serving> real = new ArrayList<>();
        for (Serving serving : planned.stream()
                .sorted(Comparator.comparingLong(own -> own.request().deadlineMillis()))
                .toList()) {
            Request request = serving.request();
            DeliveryLog.Life life = log.life(book.id, serving.orderId(), request.item());
            long units = take(
                    book,
                    serving,
                    serving.units(),
                    replaced.computeIfAbsent(
                            List.of(serving.orderId(), request.id()), key -> replacements(book, serving)),
                    real);
            if (life != null) {
                units = take(
                        book,
                        serving,
                        units,
                        left.computeIfAbsent(
                                List.of(serving.orderId(), request.item()),
                                key -> new ArrayDeque<>(log.arrivals(life))),
                        real);
            }
            if (units > 0) {
                real.add(serving.part(units, serving.origin()));
            }
        }
        return real;
    }

    private void add(BookId book, String requestId, Part part) {
        if (requestId.startsWith(Request.REOPENED)) {
            standIns.computeIfAbsent(List.of(book, requestId), key -> new ArrayList<>())
                    .add(part);
        }
    }

    /** Returns the units for which there were no arrivals. */
    private static long take(
            BookDemand book, Serving serving, long units, Deque<Line.Arrival> arrivals, List<Serving> real) {
        Request request = serving.request();
        long neededMillis =
                book.termsOf(request.item()).neededMillis(request.arrivalMillis(), request.deadlineMillis());
        long left = units;
        while (left > 0 && !arrivals.isEmpty()) {
            Line.Arrival next = arrivals.remove();
            if (next.units() > left) {
                arrivals.push(new Line.Arrival(next.units() - left, next.atMillis()));
            }
            long atMillis = next.atMillis() <= neededMillis
                    ? Math.min(next.atMillis(), request.deadlineMillis())
                    : next.atMillis();
            String orderId = serving.orderId().isEmpty() ? Request.REOPENED : serving.orderId();
            real.add(serving.part(
                    Math.min(left, next.units()), new Origin(orderId, serving.sinceMillis(), atMillis, false)));
            left -= Math.min(left, next.units());
        }
        return left;
    }

    private Deque<Line.Arrival> replacements(BookDemand book, Serving serving) {
        Request request = serving.request();
        boolean isLowered = book.hasRevisions() && book.lastQuantity(request.id()) < request.quantity();
        return log.losses(book.id, request.id()).stream()
                .filter(lost -> lost.loss().orderId().equals(serving.orderId())
                        && lost.loss().reopened() > 0)
                .map(lost -> new Line.Arrival(lost.loss().reopened(), replacedMillis(book, lost, isLowered, 0)))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** When the last unit in their place came. Those that still wait come now at the earliest, unless they were given up. */
    private long replacedMillis(BookDemand book, DeliveryLog.Lost lost, boolean isLowered, int depth) {
        String id = lost.loss().standInId();
        boolean isGivenUp = isLowered || lowered.contains(List.of(book.id, id));
        long millis = lost.atMillis();
        long units = 0;
        for (Part part : standIns.getOrDefault(List.of(book.id, id), List.of())) {
            DeliveryLog.Life life = log.life(book.id, part.orderId, lost.loss().item());
            long cameMillis = life != null
                    ? log.arrivals(life).stream()
                            .mapToLong(Line.Arrival::atMillis)
                            .max()
                            .orElse(0)
                    : part.isDraw ? 0 : book.termsOf(lost.loss().item()).deliveryMillis(part.atMillis);
            millis = Math.max(millis, Math.max(part.atMillis, cameMillis));
            units += part.units;
        }
        for (DeliveryLog.Lost again : depth < MAX_DEPTH ? log.losses(book.id, id) : List.<DeliveryLog.Lost>of()) {
            millis = again.loss().reopened() == 0
                    ? millis
                    : Math.max(millis, replacedMillis(book, again, isGivenUp, depth + 1));
        }
        return units < lost.loss().reopened() && !isGivenUp ? Math.max(millis, log.nowMillis) : millis;
    }
}
