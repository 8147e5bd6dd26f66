package dev.brim.app.api;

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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What will become of an open request if nothing arrives but the expected sales, and its proposals are approved now.
 *
 * @param parts its units, as they are served together, in order of time
 */
record Prospect(OpenRequest request, long dueMillis, List<Part> parts) {
    /**
     * Some of its units.
     *
     * @param orderMillis {@link Times#NEVER} if stock serves them, or if that is beyond the orders that were worked out
     * @param proposalId empty unless that order waits for approval
     * @param lateMillis by how much they miss the deadline; beyond those orders, the least that it can be
     */
    record Part(long units, boolean isFromStock, long orderMillis, String proposalId, long lateMillis) {
        Part with(long other) {
            return new Part(other, isFromStock, orderMillis, proposalId, lateMillis);
        }
    }

    /** In order of due time. {@code shelves} has each item's stock as it is now. */
    static List<Prospect> of(
            List<OpenRequest> open,
            BookProjection projection,
            BookTerms terms,
            Function<String, Shelf> shelves,
            Set<String> proposalIds) {
        long nowMillis = projection.view().nowMillis();
        Map<String, Prospect> all = new HashMap<>();
        open.forEach(request -> all.put(
                request.id(),
                new Prospect(
                        request,
                        terms.of(request.item()).dueMillis(request.arrivalMillis(), request.deadlineMillis()),
                        new ArrayList<>(1))));
        Map<String, Long> placed = new HashMap<>();
        for (Order order : projection.orders()) {
            placed.put(order.id(), order.placedAtMillis());
            order.lines().stream().flatMap(line -> line.allocations().stream()).forEach(part -> {
                Prospect own = all.get(part.requestId());
                if (own != null) {
                    own.ordered(
                            part.quantity(),
                            order.placedAtMillis(),
                            proposalIds.contains(order.id()) ? order.id() : "",
                            terms);
                }
            });
        }
        Map<String, Shelf> stock = new HashMap<>();
        for (StockMovement moved : projection.movements()) {
            Prospect own = all.get(moved.requestId());
            Long orderedMillis = placed.get(moved.orderId());
            if (own != null && orderedMillis != null) {
                // The surplus of an order that is still to be placed is no stock yet.
                own.ordered(
                        -moved.units(),
                        orderedMillis,
                        proposalIds.contains(moved.orderId()) ? moved.orderId() : "",
                        terms);
            } else if (own != null) {
                ItemTerms itemTerms = terms.of(moved.item());
                Origin origin =
                        stock
                                .computeIfAbsent(
                                        moved.item(),
                                        item -> shelves.apply(item).dated(itemTerms))
                                .batches()
                                .stream()
                                .map(Shelf.Batch::origin)
                                .filter(batch -> batch.orderId().equals(moved.orderId()))
                                .findFirst()
                                .orElse(Origin.NONE);
                own.drawn(-moved.units(), origin, nowMillis, itemTerms);
            }
        }
        long horizonMillis =
                placed.values().stream().max(Comparator.naturalOrder()).orElse(nowMillis);
        return open.stream()
                .map(request -> requireNonNull(all.remove(request.id())).end(horizonMillis, terms))
                .sorted(Comparator.comparingLong(Prospect::dueMillis))
                .toList();
    }

    /** When the last of it is ordered; {@link Times#NEVER} if stock serves it all, or if that is not known. */
    long orderMillis() {
        return parts.stream()
                .filter(part -> !part.isFromStock)
                .mapToLong(Part::orderMillis)
                .max()
                .orElse(Times.NEVER);
    }

    long fromStockUnits() {
        return units(Part::isFromStock);
    }

    long lateUnits() {
        return units(part -> part.lateMillis > 0);
    }

    /** That of its last units. */
    long lateMillis() {
        return parts.stream().mapToLong(Part::lateMillis).max().orElse(0);
    }

    long units(Predicate<Part> test) {
        return parts.stream().filter(test).mapToLong(Part::units).sum();
    }

    private void ordered(long units, long atMillis, String proposalId, BookTerms terms) {
        add(new Part(
                units,
                false,
                atMillis,
                proposalId,
                terms.of(request.item()).lateMillis(atMillis, request.deadlineMillis())));
    }

    /** Stock can be on its way, and what is overdue comes now at the earliest. */
    private void drawn(long units, Origin origin, long nowMillis, ItemTerms terms) {
        add(new Part(
                units,
                true,
                Times.NEVER,
                "",
                origin.isOnWayAt(nowMillis)
                        ? origin.arrivedAt(Math.max(nowMillis, origin.arrivesMillis()))
                                .lateMillis(request.deadlineMillis(), terms)
                        : 0));
    }

    private void add(Part part) {
        for (int at = 0; at < parts.size(); at++) {
            if (parts.get(at).with(part.units).equals(part)) {
                parts.set(at, part.with(parts.get(at).units + part.units));
                return;
            }
        }
        parts.add(part);
    }

    private Prospect end(long horizonMillis, BookTerms terms) {
        long left = request.units() - units(part -> true);
        if (left > 0) {
            add(new Part(
                    left,
                    false,
                    Times.NEVER,
                    "",
                    terms.of(request.item()).lateMillis(horizonMillis, request.deadlineMillis())));
        }
        parts.sort(Comparator.comparingLong(part -> part.isFromStock ? 0 : part.orderMillis));
        return new Prospect(request, dueMillis, List.copyOf(parts));
    }
}
