package dev.brim.app.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.service.ServiceOptions;
import dev.brim.app.text.Text;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Holdings;
import dev.brim.engine.orders.StandIns;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.terms.BookTerms;
import io.javalin.http.NotFoundResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** Says what has become of a request. */
final class Fates {
    private static final int MAX_SEARCHED_PARTS = 20_000;

    /** A stand-in's units can be missing in their turn, but not for ever. */
    private static final int MAX_DEPTH = 50;

    /** A request's units, by what has become of them. */
    private record Units(
            Request request, long open, long ordered, Draws draws, ArrayNode allocations, Map<String, Long> missing) {}

    /** The same with the requests that stand in for it, and without the units that never came. */
    private static final class Standing {
        final Map<String, Long> byOrder = new LinkedHashMap<>();
        long ordered;
        long reopened;
    }

    private final ServiceOptions service;
    private final TermsCache terms;

    Fates(ServiceOptions service, TermsCache terms) {
        this.service = service;
        this.terms = terms;
    }

    ObjectNode of(String retailer, String id, Stores stores) {
        KnownRequest known = stores.books().request(retailer, id);
        if (known == null) {
            throw new NotFoundResponse(
                    "No such request is known: it has not been read yet, was refused (see brim dead-letters), or closed more than "
                            + Times.describeSpan(service.retention().toMillis()) + " ago");
        }
        Request request = known.request();
        BookTerms own = new BookTerms(terms.of(retailer, stores.books()), request.book());
        Units units = units(known, own, stores);
        Standing standing = new Standing();
        add(units, standing, own, stores, 0);
        ObjectNode answer = Json.book(request.book())
                .put("request_id", request.id())
                .put("item", request.item())
                .put("revision", request.revision())
                .put("status", status(units))
                .put("quantity", request.quantity())
                .put("open_units", units.open)
                .put("ordered_units", units.ordered)
                .put("drawn_units", units.draws.drawn())
                .put("returned_units", units.draws.returned())
                .put("cancelled_after_order_units", Math.max(0, units.ordered - request.quantity()))
                .put("reopened_units", standing.reopened)
                .put("standing_units", standing.ordered)
                .put(
                        "short_notice_ms",
                        own.of(request.item()).shortNoticeMillis(request.arrivalMillis(), request.deadlineMillis()))
                .put("arrival", Text.time(request.arrivalMillis()))
                .put("deadline", Text.time(request.deadlineMillis()));
        ArrayNode drawn = answer.putArray("draws");
        units.draws
                .latest()
                .forEach(draw -> drawn.addObject()
                        .put("quantity", draw.units())
                        .put("drawn_at", Text.time(draw.atMillis()))
                        .put("order_id", draw.orderId().isEmpty() ? null : draw.orderId()));
        ArrayNode missing = answer.putArray("missing");
        units.missing.forEach((orderId, count) -> missing.addObject()
                .put("quantity", count)
                .put("order_id", orderId.isEmpty() ? null : orderId)
                .put("reopened_as", StandIns.id(orderId, request.item(), request.id())));
        ArrayNode orders = answer.putArray("standing");
        standing.byOrder.forEach(
                (orderId, count) -> orders.addObject().put("quantity", count).put("order_id", orderId));
        return answer.set("allocations", units.allocations);
    }

    private static Units units(KnownRequest known, BookTerms terms, Stores stores) {
        Request request = known.request();
        long open = stores.books().openUnits(known);
        Draws draws = stores.stock().draws(request.book().retailer(), request.id());
        long ordered = draws.ordered(known.ordered(open));
        ArrayNode allocations = Json.MAPPER.createArrayNode();
        AtomicLong unitsToFind = new AtomicLong(ordered);
        AtomicInteger searched = new AtomicInteger();
        Predicate<Order> visitor = order -> {
            order.lines().stream()
                    .filter(line -> line.item().equals(request.item()))
                    .flatMap(line -> line.allocations().stream())
                    .filter(part -> part.requestId().equals(request.id()))
                    .forEach(part -> {
                        allocations.add(Json.allocation(part)
                                .put("order_id", order.id())
                                .put("placed_at", Text.time(order.placedAtMillis())));
                        unitsToFind.addAndGet(-part.quantity());
                    });
            return unitsToFind.get() > 0 && searched.incrementAndGet() < MAX_SEARCHED_PARTS;
        };
        if (stores.lines().switchedTo(request.book().retailer(), request.item()) == null) {
            stores.books().visitOrders(request.book(), known.firstOrder(), visitor);
        } else {
            stores.lines()
                    .books(request.book().retailer())
                    .forEach(book -> stores.books().visitOrders(book, 0, visitor));
        }
        return new Units(
                request,
                open,
                ordered,
                draws,
                allocations,
                new Holdings(stores.lines(), known, terms).missing(ordered));
    }

    private static void add(Units units, Standing standing, BookTerms terms, Stores stores, int depth) {
        Request request = units.request;
        Map<String, Long> allocated = new LinkedHashMap<>();
        units.allocations.forEach(part -> allocated.merge(
                part.path("order_id").asText(), part.path("quantity").asLong(), Long::sum));
        standing.ordered += units.ordered;
        allocated.forEach((orderId, count) -> {
            long missing = Math.min(count, units.missing.getOrDefault(orderId, 0L));
            standing.ordered -= missing;
            if (count > missing) {
                standing.byOrder.merge(orderId, count - missing, Long::sum);
            }
        });
        for (String orderId : units.missing.keySet()) {
            KnownRequest standIn = stores.books()
                    .request(request.book().retailer(), StandIns.id(orderId, request.item(), request.id()));
            if (standIn != null && depth < MAX_DEPTH) {
                Units own = units(standIn, terms, stores);
                standing.reopened += own.open;
                add(own, standing, terms, stores, depth + 1);
            }
        }
    }

    private static String status(Units units) {
        if (units.open > 0) {
            return units.ordered > 0 ? "partly_ordered" : "open";
        }
        return units.request.quantity() == 0
                ? "cancelled"
                : units.ordered == 0 && units.draws.drawn() > 0 ? "drawn" : "ordered";
    }
}
