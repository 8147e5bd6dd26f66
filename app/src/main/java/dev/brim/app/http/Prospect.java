package dev.brim.app.http;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookProjection;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What will become of an open request if nothing arrives but the expected sales.
 *
 * @param orderMillis when the last of it is ordered; {@link Times#NEVER} if stock serves it all, or if that is beyond the
 *     orders that were worked out
 * @param lateMillis by how much the last of it misses the deadline; beyond those orders, the least that it can be
 */
record Prospect(
        OpenRequest request, long dueMillis, long orderMillis, long fromStockUnits, long lateUnits, long lateMillis) {
    /** In order of due time. {@code shelves} has each item's stock as it is now. */
    static List<Prospect> of(
            List<OpenRequest> open, BookProjection projection, BookTerms terms, Function<String, Shelf> shelves) {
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
        Map<String, Shelf> stock = new HashMap<>();
        for (StockMovement moved : projection.movements()) {
            Tally tally = tallies.get(moved.requestId());
            Long orderedMillis = placed.get(moved.orderId());
            if (tally != null && orderedMillis != null) {
                tally.drawnFromComingOrder(-moved.units(), orderedMillis, terms);
            } else if (tally != null) {
                ItemTerms own = terms.of(moved.item());
                Origin origin =
                        stock
                                .computeIfAbsent(
                                        moved.item(),
                                        item -> shelves.apply(item).dated(own))
                                .batches()
                                .stream()
                                .map(Shelf.Batch::origin)
                                .filter(batch -> batch.orderId().equals(moved.orderId()))
                                .findFirst()
                                .orElse(Origin.NONE);
                tally.drawn(-moved.units(), origin, projection.view().nowMillis(), own);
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
            serve(units, terms.of(request.item()).lateMillis(atMillis, request.deadlineMillis()));
        }

        private void serve(long units, long millis) {
            left -= units;
            lateUnits += millis > 0 ? units : 0;
            lateMillis = Math.max(lateMillis, millis);
        }

        /** The surplus of an order that is still to be placed is no stock yet. */
        void drawnFromComingOrder(long units, long orderedMillis, BookTerms terms) {
            orderMillis = orderMillis == Times.NEVER ? orderedMillis : Math.max(orderMillis, orderedMillis);
            serve(units, orderedMillis, terms);
        }

        /** Stock can be on its way, and what is overdue comes now at the earliest. */
        void drawn(long units, Origin origin, long nowMillis, ItemTerms terms) {
            fromStockUnits += units;
            serve(
                    units,
                    origin.isOnWayAt(nowMillis)
                            ? origin.arrivedAt(Math.max(nowMillis, origin.arrivesMillis()))
                                    .lateMillis(request.deadlineMillis(), terms)
                            : 0);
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
