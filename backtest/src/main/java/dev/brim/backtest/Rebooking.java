package dev.brim.backtest;

import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A service's requests and work, with each request in the book that served it. The demand topic cannot tell which that
 * was, if a request names no supplier or its item has been switched.
 */
public record Rebooking(List<Request> requests, Plan plan) {
    /** What a further book has served of a request becomes a request of its own there. */
    public static Rebooking toServingBook(List<Request> requests, Plan plan) {
        Map<List<String>, BookId> usual = new HashMap<>();
        plan.orders()
                .forEach(order ->
                        order.lines().forEach(line -> usual.put(key(order.book(), line.item(), ""), order.book())));
        plan.movements().forEach(moved -> usual.putIfAbsent(key(moved.book(), moved.item(), ""), moved.book()));
        // One that nothing has served is at its item's latest supplier, unless it names its own.
        Function<Request, BookId> source = request -> request.book().supplier().isEmpty()
                ? usual.getOrDefault(key(request.book(), request.item(), ""), request.book())
                : request.book();
        Map<List<String>, Map<BookId, Long>> served = served(plan);
        Map<List<String>, BookId> homes = new HashMap<>();
        List<Request> placed = new ArrayList<>();
        for (Request request : requests) {
            List<String> key = key(request.book(), request.item(), request.id());
            Map<BookId, Long> books = served.getOrDefault(key, Map.of());
            boolean isFirst = !homes.containsKey(key);
            BookId home = homes.computeIfAbsent(
                    key, unused -> books.keySet().stream().findFirst().orElseGet(() -> source.apply(request)));
            long quantity = request.quantity();
            for (Map.Entry<BookId, Long> other : books.entrySet()) {
                if (!other.getKey().equals(home)) {
                    quantity = Math.max(0, quantity - other.getValue());
                    if (isFirst) {
                        placed.add(
                                part(request, other.getKey(), partId(request.id(), other.getKey()), other.getValue()));
                    }
                }
            }
            placed.add(part(request, home, request.id(), quantity));
        }
        Renaming rename = (book, item, id) -> {
            List<String> key = key(book, item, id);
            return homes.containsKey(key)
                            && !book.equals(homes.get(key))
                            && served.getOrDefault(key, Map.of()).containsKey(book)
                    ? partId(id, book)
                    : id;
        };
        return new Rebooking(
                placed,
                new Plan(
                        plan.orders().stream()
                                .map(order -> renamed(order, rename))
                                .toList(),
                        0,
                        0,
                        plan.movements().stream()
                                .map(moved -> moved(
                                        moved,
                                        moved.book(),
                                        moved.number(),
                                        rename.of(moved.book(), moved.item(), moved.requestId())))
                                .toList()));
    }

    /**
     * A shelf is the same whoever fills it. So the whole past of a switched item counts in its last book, as do the orders
     * of a book that this leaves with no demand.
     */
    static Rebooking toLastBook(List<Request> requests, Plan plan) {
        Map<Map.Entry<BookId, String>, BookId> last = lastBooks(plan.movements());
        if (last.isEmpty()) {
            return new Rebooking(requests, plan);
        }
        BiFunction<BookId, String, BookId> home = (book, item) -> last.getOrDefault(Map.entry(book, item), book);
        List<Request> placed = requests.stream()
                .map(request -> request.in(home.apply(request.book(), request.item())))
                .toList();
        Set<BookId> books = placed.stream().map(Request::book).collect(Collectors.toSet());
        Map<Map.Entry<BookId, String>, Long> numbers = new HashMap<>();
        List<StockMovement> movements = new ArrayList<>();
        for (StockMovement moved : plan.movements().stream()
                .sorted(Comparator.comparingLong(StockMovement::atMillis))
                .toList()) {
            BookId book = home.apply(moved.book(), moved.item());
            if (moved.kind() != StockMovement.Kind.SWITCH) {
                long number = numbers.merge(Map.entry(book, moved.item()), moved.number(), (before, own) -> before + 1);
                movements.add(moved(moved, book, number, moved.requestId()));
            }
        }
        List<Order> orders = plan.orders().stream()
                .map(order -> books.contains(order.book())
                        ? order
                        : new Order(
                                order.id(),
                                home.apply(order.book(), order.lines().get(0).item()),
                                order.placedAtMillis(),
                                order.policy(),
                                order.lines(),
                                order.costs(),
                                order.fee(),
                                order.value(),
                                order.currency()))
                .toList();
        return new Rebooking(placed, new Plan(orders, 0, 0, movements));
    }

    private interface Renaming {
        String of(BookId book, String item, String id);
    }

    /** For each book that a switch has touched, and the item. */
    private static Map<Map.Entry<BookId, String>, BookId> lastBooks(List<StockMovement> movements) {
        Map<List<String>, BookId> byItem = new HashMap<>();
        movements.stream()
                .filter(moved -> moved.kind() == StockMovement.Kind.SWITCH && moved.units() >= 0)
                .sorted(Comparator.comparingLong(StockMovement::atMillis))
                .forEach(moved -> byItem.put(key(moved.book(), moved.item(), ""), moved.book()));
        Map<Map.Entry<BookId, String>, BookId> last = new HashMap<>();
        for (StockMovement moved : byItem.isEmpty() ? List.<StockMovement>of() : movements) {
            BookId book = byItem.get(key(moved.book(), moved.item(), ""));
            if (book != null) {
                last.put(Map.entry(moved.book(), moved.item()), book);
            }
        }
        return last;
    }

    /** By request, the units that each book has ordered or drawn for it. */
    private static Map<List<String>, Map<BookId, Long>> served(Plan plan) {
        Map<List<String>, Map<BookId, Long>> served = new HashMap<>();
        Function<List<String>, Map<BookId, Long>> of =
                key -> served.computeIfAbsent(key, unused -> new LinkedHashMap<>(2));
        for (Order order : plan.orders()) {
            order.lines()
                    .forEach(line -> line.allocations()
                            .forEach(part -> of.apply(key(order.book(), line.item(), part.requestId()))
                                    .merge(order.book(), part.quantity(), Long::sum)));
        }
        plan.movements().stream()
                .filter(moved -> moved.kind() == StockMovement.Kind.DRAW)
                .forEach(moved -> of.apply(key(moved.book(), moved.item(), moved.requestId()))
                        .merge(moved.book(), -moved.units(), Long::sum));
        return served;
    }

    private static Order renamed(Order order, Renaming rename) {
        return order.with(order.lines().stream()
                .map(line -> line.with(line.allocations().stream()
                        .map(part -> new Order.Allocation(
                                rename.of(order.book(), line.item(), part.requestId()),
                                part.quantity(),
                                part.dueMillis(),
                                part.reason()))
                        .toList()))
                .toList());
    }

    private static StockMovement moved(StockMovement like, BookId book, long number, String requestId) {
        return new StockMovement(
                book,
                like.item(),
                number,
                like.atMillis(),
                like.kind(),
                like.units(),
                like.balance(),
                like.holding(),
                like.backlog(),
                like.orderId(),
                requestId);
    }

    private static Request part(Request whole, BookId book, String id, long quantity) {
        return new Request(
                book,
                id,
                whole.item(),
                Math.min(Request.MAX_QUANTITY, quantity),
                whole.arrivalMillis(),
                whole.deadlineMillis(),
                whole.revision());
    }

    private static String partId(String id, BookId book) {
        return id.startsWith(Request.REOPENED) ? id : "brim-part-" + Names.hash(id + '\0' + book.supplier());
    }

    private static List<String> key(BookId book, String item, String id) {
        return List.of(book.retailer(), item, id);
    }
}
