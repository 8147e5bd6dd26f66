package dev.brim.engine;

import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What some orders buy and cost, from the orders and the sales alone. Holding and backlog go by what is on the shelf,
 * or missing from it, until the last deadline or delivery. A missed hard deadline costs what Brim plans with.
 */
record Bill(long units, double cost) {
    static Bill of(List<Order> orders, List<Request> sales, TermsTable table) {
        BookTerms terms = new BookTerms(table, Demand.SHOP);
        Map<String, NavigableMap<Long, Long>> changes = new HashMap<>();
        long endMillis = sales.stream().mapToLong(Request::deadlineMillis).max().orElseThrow();
        sales.forEach(sale -> changes.computeIfAbsent(sale.item(), item -> new TreeMap<>(Map.of(endMillis, 0L)))
                .merge(sale.deadlineMillis(), -sale.quantity(), Long::sum));
        double cost = 0;
        for (Order order : orders) {
            cost += order.costs().joint().add(order.costs().item()).doubleValue();
            order.lines()
                    .forEach(line -> changes.get(line.item())
                            .merge(
                                    terms.of(line.item()).deliveryMillis(order.placedAtMillis()),
                                    line.quantity(),
                                    Long::sum));
        }
        for (Map.Entry<String, NavigableMap<Long, Long>> item : changes.entrySet()) {
            ItemTerms own = terms.of(item.getKey());
            long shelf = 0;
            long sinceMillis = 0;
            for (Map.Entry<Long, Long> change : item.getValue().entrySet()) {
                double millis = (double) (change.getKey() - sinceMillis);
                cost += shelf < 0
                        ? -shelf
                                * (own.isHard
                                        ? ItemTerms.HARD_AS_HOLDINGS * own.holding.estimate(millis)
                                        : own.backlog.estimate(millis))
                        : change.getKey() <= endMillis ? shelf * own.holding.estimate(millis) : 0;
                shelf += change.getValue();
                sinceMillis = change.getKey();
            }
        }
        return new Bill(Shop.bought(orders), cost);
    }
}
