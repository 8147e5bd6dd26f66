package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Reason;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.StockReturn;
import dev.brim.engine.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The part of a service's work that can be compared: the demand that it has served or that was cancelled, and the orders
 * and stock for that demand. What is still open is left out, as is whatever was for requests that are no longer known.
 */
public final class ServedDemand {
    private final Map<List<String>, Request> latest = new HashMap<>();
    private final Map<List<String>, Long> served = new HashMap<>();
    private final Map<List<String>, Long> firstServedMillis = new HashMap<>();
    private final Set<Map.Entry<BookId, String>> items = new HashSet<>();
    private final List<Request> requests = new ArrayList<>();
    private final long startMillis;
    private final List<Order> orders;
    private final List<StockMovement> movements = new ArrayList<>();
    private final List<StockEntry> openingStock = new ArrayList<>();
    private final List<StockReturn> returns = new ArrayList<>();
    private long unknownUnits;
    private long lostUnits;
    private long reopenedUnits;

    /** The accepted requests must come in order of arrival, and each item's movements in their own order. */
    public ServedDemand(List<Request> all, List<Order> allOrders, List<StockMovement> allMovements) {
        List<Request> accepted = all.stream()
                .filter(request -> !request.id().startsWith(Request.REOPENED))
                .toList();
        accepted.forEach(request -> latest.put(key(request.book(), request.id()), request));
        allOrders.forEach(order -> order.lines()
                .forEach(line -> line.allocations()
                        .forEach(part -> serve(
                                order.book(),
                                line.item(),
                                part.requestId(),
                                part.quantity(),
                                order.placedAtMillis()))));
        allMovements.forEach(
                moved -> serve(moved.book(), moved.item(), moved.requestId(), -moved.units(), moved.atMillis()));
        accepted.forEach(request -> closedPart(request).ifPresent(requests::add));
        requests.forEach(request -> items.add(Map.entry(request.book(), request.item())));
        startMillis = Plan.startMillis(
                Stream.concat(accepted.stream(), requests.stream()).toList());
        allOrders.stream()
                .filter(order -> order.placedAtMillis() >= startMillis)
                .forEach(this::addUnrequestedItems);
        orders = allOrders.stream().flatMap(order -> knownPart(order).stream()).toList();

        Set<String> orderIds = orders.stream().map(Order::id).collect(Collectors.toSet());
        allMovements.stream()
                .filter(moved -> items.contains(Map.entry(moved.book(), moved.item())))
                .collect(Collectors.groupingBy(
                        moved -> Map.entry(moved.book(), moved.item()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(own -> addStock(own, orderIds));
    }

    public DemandHistory history() {
        return new DemandHistory(requests, openingStock, returns, startMillis);
    }

    public Plan actual() {
        return new Plan(orders, 0, 0, movements);
    }

    public long openUnits() {
        return latest.entrySet().stream()
                .mapToLong(request -> Math.max(0, request.getValue().quantity() - servedUnits(request.getKey())))
                .sum();
    }

    /** Ordered for requests that are not among those given. */
    public long unknownUnits() {
        return unknownUnits;
    }

    /** Ordered a second time, as the first did not come. No other contender suffers that, so they are left out. */
    public long reopenedUnits() {
        return reopenedUnits;
    }

    /** Stock that was counted away, wasted or written off. The other contenders lose none. */
    public long lostUnits() {
        return lostUnits;
    }

    private void serve(BookId book, String item, String id, long units, long millis) {
        if (isKnown(book, item, id)) {
            served.merge(key(book, id), units, Long::sum);
            firstServedMillis.merge(key(book, id), millis, Math::min);
        }
    }

    /** No request arrives after it was served, whatever the producer's clock said. */
    private Optional<Request> closedPart(Request request) {
        List<String> key = key(request.book(), request.id());
        Request last = requireNonNull(latest.get(key));
        boolean isOpen = last.quantity() > servedUnits(key);
        if (isOpen && !served.containsKey(key)) {
            return Optional.empty();
        }
        // The first revision is the first to be asked about.
        Long servedMillis = firstServedMillis.remove(key);
        return Optional.of(new Request(
                request.book(),
                request.id(),
                request.item(),
                isOpen ? Math.min(request.quantity(), servedUnits(key)) : request.quantity(),
                Math.min(request.arrivalMillis(), servedMillis == null ? Times.NEVER : servedMillis),
                request.deadlineMillis(),
                request.revision()));
    }

    /** A forecast that no request has borne out cost money too. A request for nothing brings its item into the history. */
    private void addUnrequestedItems(Order order) {
        for (Order.Line line : order.lines()) {
            if (line.allocations().stream().anyMatch(part -> part.reason() == Reason.FORECAST)
                    && items.add(Map.entry(order.book(), line.item()))) {
                requests.add(new Request(
                        order.book(),
                        "brim-unrequested-" + Names.hash(line.item()),
                        line.item(),
                        0,
                        startMillis,
                        startMillis,
                        0));
            }
        }
    }

    /** An order keeps its whole joint cost while any of its lines is left. */
    private Optional<Order> knownPart(Order order) {
        List<Order.Line> lines = new ArrayList<>();
        for (Order.Line line : order.lines()) {
            boolean isOfHistory =
                    order.placedAtMillis() >= startMillis && items.contains(Map.entry(order.book(), line.item()));
            List<Order.Allocation> known = line.allocations().stream()
                    .filter(part -> isOfHistory
                            && (part.requestId().isEmpty() || isKnown(order.book(), line.item(), part.requestId())))
                    .toList();
            Order.Line kept = line.with(known);
            long reopened = line.allocations().stream()
                    .filter(part -> part.requestId().startsWith(Request.REOPENED))
                    .mapToLong(Order.Allocation::quantity)
                    .sum();
            reopenedUnits += reopened;
            unknownUnits += line.quantity() - kept.quantity() - reopened;
            if (!known.isEmpty()) {
                lines.add(kept);
            }
        }
        return lines.isEmpty() ? Optional.empty() : Optional.of(order.with(lines));
    }

    /** Stock that did not come of these orders is given to every contender. */
    private void addStock(List<StockMovement> own, Set<String> orderIds) {
        StockMovement first = own.get(0);
        List<StockMovement> since =
                own.stream().dropWhile(moved -> moved.atMillis() < startMillis).toList();
        long opening = since.isEmpty()
                ? own.get(own.size() - 1).balance()
                : since.get(0).balance() - since.get(0).units();
        if (opening > 0) {
            openingStock.add(new StockEntry(first.book(), first.item(), opening));
            movements.add(plain(first, startMillis, opening, opening));
        }
        for (StockMovement moved : since) {
            boolean isOurs = moved.requestId().isEmpty()
                    ? orderIds.contains(moved.orderId())
                            && moved.units() > 0
                            && moved.kind() != StockMovement.Kind.SWITCH
                    : isKnown(moved.book(), moved.item(), moved.requestId());
            movements.add(isOurs ? moved : plain(moved, moved.atMillis(), moved.units(), moved.balance()));
            if (!isOurs && moved.units() > 0) {
                returns.add(new StockReturn(
                        new StockEntry(moved.book(), moved.item(), moved.units()),
                        "" + moved.number(),
                        moved.atMillis()));
            } else if (!isOurs && moved.kind() != StockMovement.Kind.SWITCH) {
                lostUnits -= moved.units();
            }
        }
    }

    private static StockMovement plain(StockMovement like, long atMillis, long units, long balance) {
        return new StockMovement(
                like.book(),
                like.item(),
                like.number(),
                atMillis,
                StockMovement.Kind.ADJUSTMENT,
                units,
                balance,
                units < 0 ? like.holding() : BigDecimal.ZERO,
                BigDecimal.ZERO,
                "",
                "");
    }

    private boolean isKnown(BookId book, String item, String id) {
        Request request = latest.get(key(book, id));
        return request != null && request.book().equals(book) && request.item().equals(item);
    }

    private long servedUnits(List<String> key) {
        return Math.max(0, served.getOrDefault(key, 0L));
    }

    private static List<String> key(BookId book, String id) {
        return List.of(book.retailer(), id);
    }
}
