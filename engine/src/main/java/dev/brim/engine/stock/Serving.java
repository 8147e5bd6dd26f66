package dev.brim.engine.stock;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.supplier.ItemTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Units that a request has had, from an order or from stock.
 *
 * @param sinceMillis when they were ordered or, if they came with no order, put on the shelf
 * @param request the revision that was in force, with the arrival of the first
 */
public record Serving(
        Request request, long units, long dueMillis, long sinceMillis, boolean cameWithOrder, boolean isDraw) {
    /** Visits all of a plan's, and returns the stock that is left of each item. */
    public static Map<Map.Entry<BookId, String>, Shelf> forEach(
            Plan plan, List<Request> requests, Function<Request, ItemTerms> termsOf, Consumer<Serving> visitor) {
        Map<Map.Entry<BookId, String>, List<Request>> revisions = new HashMap<>();
        for (Request request : Plan.byArrival(requests)) {
            List<Request> known =
                    revisions.computeIfAbsent(Map.entry(request.book(), request.id()), unused -> new ArrayList<>(1));
            if (known.isEmpty()
                    || request.revision() > known.get(known.size() - 1).revision()) {
                known.add(request);
            }
        }
        for (Order order : plan.orders()) {
            for (Order.Line line : order.lines()) {
                for (Order.Allocation part : line.allocations()) {
                    if (!part.requestId().isEmpty()) {
                        Request request = inForce(
                                revisions.get(Map.entry(order.book(), part.requestId())), order.placedAtMillis());
                        visitor.accept(new Serving(
                                request, part.quantity(), part.dueMillis(), order.placedAtMillis(), true, false));
                    }
                }
            }
        }
        Map<Map.Entry<BookId, String>, Shelf> shelves = new LinkedHashMap<>();
        for (StockMovement moved : plan.movements()) {
            Shelf shelf = shelves.getOrDefault(Map.entry(moved.book(), moved.item()), Shelf.EMPTY);
            if (moved.kind() == StockMovement.Kind.DRAW) {
                Request request = inForce(revisions.get(Map.entry(moved.book(), moved.requestId())), moved.atMillis());
                long sinceMillis = shelf.batches().get(0).sinceMillis();
                // Stock that was there in time is drawn when it is due.
                long dueMillis = sinceMillis < moved.atMillis()
                        ? moved.atMillis()
                        : Math.min(
                                moved.atMillis(),
                                termsOf.apply(request).dueMillis(request.arrivalMillis(), request.deadlineMillis()));
                visitor.accept(new Serving(
                        request,
                        -moved.units(),
                        dueMillis,
                        sinceMillis,
                        !moved.orderId().isEmpty(),
                        true));
            }
            shelves.put(Map.entry(moved.book(), moved.item()), shelf.after(moved));
        }
        return shelves;
    }

    /** By how much their delivery misses the deadline; zero if it does not. */
    public long lateMillis(ItemTerms terms) {
        return cameWithOrder
                ? terms.lateMillis(sinceMillis, request.deadlineMillis())
                : Math.max(0, sinceMillis - Math.max(request.arrivalMillis(), request.deadlineMillis()));
    }

    /** Of a request's accepted revisions, the one in force at a moment, with the arrival of the first. */
    public static Request inForce(@Nullable List<Request> revisions, long millis) {
        Request first = requireNonNull(revisions).get(0);
        Request found = first;
        for (Request revision : revisions) {
            found = revision.arrivalMillis() <= millis ? revision : found;
        }
        return found.revision() == first.revision() ? first : found.arrivingAt(first.arrivalMillis());
    }
}
