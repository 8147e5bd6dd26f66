package dev.brim.backtest;

import dev.brim.engine.BookId;
import dev.brim.engine.Costs;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.stock.Serving;
import dev.brim.engine.support.Money;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Prices what a service ordered exactly as the other contenders are priced: by one set of terms, and one history. */
final class ActualOrders {
    private ActualOrders() {}

    static Report.Contender tally(Plan actual, RealDeliveries deliveries, List<BookDemand> books) {
        Map<BookId, List<Order>> orders = actual.orders().stream().collect(Collectors.groupingBy(Order::book));
        Map<BookId, List<StockMovement>> movements =
                actual.movements().stream().collect(Collectors.groupingBy(StockMovement::book));
        return new Report.Contender(
                Backtest.ACTUAL,
                "",
                books.stream()
                        .collect(Collectors.toMap(
                                book -> book.id,
                                book -> tally(
                                        book,
                                        orders.getOrDefault(book.id, List.of()),
                                        movements.getOrDefault(book.id, List.of()),
                                        deliveries))));
    }

    private static Tally tally(
            BookDemand book, List<Order> orders, List<StockMovement> movements, RealDeliveries deliveries) {
        List<Request> requests =
                book.changes.stream().map(BookDemand.Change::version).toList();
        Map<String, List<Request>> revisions = requests.stream().collect(Collectors.groupingBy(Request::id));
        List<Order> repriced =
                orders.stream().map(order -> reprice(order, book, revisions)).toList();
        Tally tally = Tally.of(new Plan(repriced, 0, 0, movements), requests, book, deliveries);
        movements.stream()
                .filter(moved -> moved.kind() != StockMovement.Kind.DRAW)
                .forEach(moved -> tally.wasted(moved.atMillis(), moved.holding().doubleValue()));
        return tally;
    }

    private static Order reprice(Order order, BookDemand book, Map<String, List<Request>> revisions) {
        List<Order.Line> lines = order.lines().stream()
                .map(line -> new Order.Line(
                        line.item(),
                        line.allocations().stream()
                                .map(part -> {
                                    if (part.requestId().isEmpty()) {
                                        return part;
                                    }
                                    Request request =
                                            Serving.inForce(revisions.get(part.requestId()), order.placedAtMillis());
                                    return new Order.Allocation(
                                            part.requestId(),
                                            part.quantity(),
                                            book.termsOf(line.item())
                                                    .dueMillis(request.arrivalMillis(), request.deadlineMillis()),
                                            part.reason());
                                })
                                .toList()))
                .toList();
        BigDecimal itemCosts = lines.stream()
                .map(line -> Money.amount(book.termsOf(line.item()).itemCostMicros))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        Costs costs = new Costs(
                Money.amount(book.terms.jointCostMicros).add(order.fee()), itemCosts, BigDecimal.ZERO, BigDecimal.ZERO);
        return new Order(order.id(), order.book(), order.placedAtMillis(), order.policy(), lines, costs);
    }
}
