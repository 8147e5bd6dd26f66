package dev.brim.engine.stock;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Units that a request has had, from an order or from stock.
 *
 * @param sinceMillis when they were ordered for it, or came into stock
 * @param request the revision that was in force, with the arrival of the first
 * @param orderId as the order or the draw names it, even if the plan has no such order
 */
public record Serving(
        Request request, long units, long dueMillis, long sinceMillis, Origin origin, boolean isDraw, String orderId) {
    public Serving(Request request, long units, long dueMillis, long sinceMillis, Origin origin, boolean isDraw) {
        this(request, units, dueMillis, sinceMillis, origin, isDraw, origin.orderId());
    }

    /** Visits all of a plan's, and returns the stock that is left of each item. */
    public static Map<Map.Entry<BookId, String>, Shelf> forEach(
            Plan plan,
            List<Request> requests,
            List<StockEntry> openingStock,
            BiFunction<BookId, String, ItemTerms> termsOf,
            Consumer<Serving> visitor) {
        Map<Map.Entry<BookId, String>, List<Request>> revisions = new HashMap<>();
        for (Request request : Plan.byArrival(requests)) {
            List<Request> known =
                    revisions.computeIfAbsent(Map.entry(request.book(), request.id()), unused -> new ArrayList<>(1));
            if (known.isEmpty()
                    || request.revision() > known.get(known.size() - 1).revision()) {
                known.add(request);
            }
        }
        Map<String, Long> placedMillis = new HashMap<>();
        for (Order order : plan.orders()) {
            placedMillis.put(order.id(), order.placedAtMillis());
            for (Order.Line line : order.lines()) {
                Origin origin = Origin.of(order.id(), order.placedAtMillis(), termsOf.apply(order.book(), line.item()));
                for (Order.Allocation part : line.allocations()) {
                    if (!part.requestId().isEmpty()) {
                        Request request = inForce(
                                revisions.get(Map.entry(order.book(), part.requestId())), order.placedAtMillis());
                        visitor.accept(new Serving(
                                request, part.quantity(), part.dueMillis(), order.placedAtMillis(), origin, false));
                    }
                }
            }
        }
        Map<List<Object>, StockEntry.Incoming> incoming = new HashMap<>();
        openingStock.forEach(entry -> Optional.ofNullable(entry.incoming())
                .ifPresent(own -> incoming.put(List.of(entry.book(), entry.item(), own.orderId()), own)));
        Map<Map.Entry<BookId, String>, Shelf> shelves = new LinkedHashMap<>();
        for (StockMovement moved : plan.movements()) {
            Shelf shelf = shelves.getOrDefault(Map.entry(moved.book(), moved.item()), Shelf.EMPTY);
            ItemTerms terms = termsOf.apply(moved.book(), moved.item());
            Origin origin = Origin.NONE;
            if (moved.kind() == StockMovement.Kind.DRAW) {
                Request request = inForce(revisions.get(Map.entry(moved.book(), moved.requestId())), moved.atMillis());
                visitor.accept(drawn(moved, request, shelf.nextOf(moved.orderId()), terms));
            } else if (placedMillis.containsKey(moved.orderId())) {
                origin = Origin.of(moved.orderId(), placedMillis.get(moved.orderId()), terms);
            } else {
                StockEntry.Incoming own = incoming.get(List.of(moved.book(), moved.item(), moved.orderId()));
                origin = own == null ? origin : Origin.of(own, terms, moved.atMillis());
            }
            shelves.put(Map.entry(moved.book(), moved.item()), shelf.after(moved, origin));
        }
        return shelves;
    }

    /** Some of them, from elsewhere or at another time. */
    public Serving part(long some, Origin other) {
        return new Serving(request, some, dueMillis, sinceMillis, other, isDraw, orderId);
    }

    /** By how much their delivery misses the deadline; zero if it does not. */
    public long lateMillis(ItemTerms terms) {
        return origin.isOrder()
                ? origin.lateMillis(request.deadlineMillis(), terms)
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

    private static Serving drawn(StockMovement moved, Request request, Shelf.Batch batch, ItemTerms terms) {
        // Stock that was there in time is drawn when it is due.
        long dueMillis = batch.sinceMillis() < moved.atMillis()
                ? moved.atMillis()
                : Math.min(moved.atMillis(), terms.dueMillis(request.arrivalMillis(), request.deadlineMillis()));
        return new Serving(
                request, -moved.units(), dueMillis, batch.sinceMillis(), batch.origin(), true, moved.orderId());
    }
}
