package dev.brim.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Checks that what came into stock equals what left it plus what is there, and that surplus comes from orders. */
public final class StockAuditor {
    private StockAuditor() {}

    /** Each item's movements must be in the order in which they happened. Surplus may have been forgotten. */
    public static List<String> findings(List<Order> orders, List<StockMovement> movements) {
        List<String> findings = new ArrayList<>();
        Map<String, Long> surplus = new HashMap<>();
        for (Order order : orders) {
            order.lines()
                    .forEach(line -> line.allocations().stream()
                            .filter(part -> part.requestId().isEmpty())
                            .forEach(part -> surplus.merge(
                                    order.id()
                                            + line.item()
                                            + (part.reason() == Reason.ADDED ? Reason.SURPLUS : part.reason()),
                                    part.quantity(),
                                    Long::sum)));
        }
        Map<String, StockMovement> last = new HashMap<>();
        for (StockMovement moved : movements) {
            StockMovement before = last.put(moved.book() + moved.item(), moved);
            if (moved.number() != (before == null ? 0 : before.number() + 1)) {
                findings.add("lost or doubled: a movement before " + moved);
            }
            if (moved.balance() < 0 || moved.balance() != (before == null ? 0 : before.balance()) + moved.units()) {
                findings.add("unbalanced: " + moved);
            }
            if ((moved.kind() == StockMovement.Kind.SURPLUS || moved.kind() == StockMovement.Kind.FORECAST)
                    && !Objects.equals(surplus.remove(moved.orderId() + moved.item() + moved.kind()), moved.units())) {
                findings.add("from no order: " + moved);
            }
        }
        return findings;
    }
}
