package dev.brim.app.http;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookProjection;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.supplier.BookTerms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What will become of an open request if nothing more arrives.
 *
 * @param orderMillis when the last of it is ordered; {@link Times#NEVER} if stock serves it all, or if that is beyond the
 *     orders that were worked out
 * @param lateMillis by how much the last of it misses the deadline; beyond those orders, the least that it can be
 */
record Prospect(
        OpenRequest request, long dueMillis, long orderMillis, long fromStockUnits, long lateUnits, long lateMillis) {
    /** In order of due time. */
    static List<Prospect> of(List<OpenRequest> open, BookProjection projection, BookTerms terms) {
        Map<String, Tally> tallies = new HashMap<>();
        open.forEach(request -> tallies.put(request.id(), new Tally(request)));
        Map<String, Long> placed = new HashMap<>();
        long lastMillis = projection.view().nowMillis();
        for (Order order : projection.orders()) {
            lastMillis = order.placedAtMillis();
            placed.put(order.id(), lastMillis);
            for (Order.Line line : order.lines()) {
                for (Order.Allocation part : line.allocations()) {
                    Tally tally = tallies.get(part.requestId());
                    if (tally != null) {
                        tally.orderMillis = lastMillis;
                        tally.serve(part.quantity(), lastMillis, terms);
                    }
                }
            }
        }
        for (StockMovement moved : projection.movements()) {
            Tally tally = tallies.get(moved.requestId());
            if (tally != null) {
                tally.drawn(-moved.units(), placed.get(moved.orderId()), terms);
            }
        }
        long horizonMillis = lastMillis;
        return open.stream()
                .map(request -> requireNonNull(tallies.remove(request.id())).end(horizonMillis, terms))
                .sorted(Comparator.comparingLong(Prospect::dueMillis))
                .toList();
    }

    private static final class Tally {
        private final OpenRequest request;
        private long left;
        private long orderMillis = Times.NEVER;
        private long fromStockUnits;
        private long lateUnits;
        private long lateMillis;

        Tally(OpenRequest request) {
            this.request = request;
            left = request.units();
        }

        void serve(long units, long atMillis, BookTerms terms) {
            long millis = terms.of(request.item()).lateMillis(atMillis, request.deadlineMillis());
            left -= units;
            lateUnits += millis > 0 ? units : 0;
            lateMillis = Math.max(lateMillis, millis);
        }

        /** The surplus of an order that is still to come is no stock yet. */
        void drawn(long units, @Nullable Long orderedMillis, BookTerms terms) {
            if (orderedMillis == null) {
                left -= units;
                fromStockUnits += units;
            } else {
                orderMillis = orderMillis == Times.NEVER ? orderedMillis : Math.max(orderMillis, orderedMillis);
                serve(units, orderedMillis, terms);
            }
        }

        Prospect end(long horizonMillis, BookTerms terms) {
            if (left > 0) {
                orderMillis = Times.NEVER;
                serve(left, horizonMillis, terms);
            }
            return new Prospect(
                    request,
                    terms.of(request.item()).dueMillis(request.arrivalMillis(), request.deadlineMillis()),
                    orderMillis,
                    fromStockUnits,
                    lateUnits,
                    lateMillis);
        }
    }
}
