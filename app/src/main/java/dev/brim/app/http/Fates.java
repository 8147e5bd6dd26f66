package dev.brim.app.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.service.ServiceOptions;
import dev.brim.app.text.Text;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.topology.StoredBooks;
import dev.brim.topology.store.Draws;
import io.javalin.http.NotFoundResponse;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Says what has become of a request. */
final class Fates {
    private static final int MAX_SEARCHED_PARTS = 20_000;

    private final ServiceOptions service;
    private final TermsCache terms;

    Fates(ServiceOptions service, TermsCache terms) {
        this.service = service;
        this.terms = terms;
    }

    ObjectNode of(String retailer, String id, Stores stores) {
        StoredBooks stored = stores.books();
        KnownRequest known = stored.request(retailer, id);
        if (known == null) {
            throw new NotFoundResponse(
                    "No such request is known: it has not been read yet, was refused (see brim dead-letters), or closed more than "
                            + Times.describeSpan(service.retention().toMillis()) + " ago");
        }
        Request request = known.request();
        long open = stored.openUnits(known);
        Draws draws = stores.stock().draws(retailer, id);
        long ordered = Math.max(0, known.ordered(open) - draws.drawn() + draws.returned());
        ObjectNode answer = Json.book(request.book())
                .put("request_id", request.id())
                .put("item", request.item())
                .put("revision", request.revision())
                .put("status", status(request, open, ordered, draws.drawn()))
                .put("quantity", request.quantity())
                .put("open_units", open)
                .put("ordered_units", ordered)
                .put("drawn_units", draws.drawn())
                .put("returned_units", draws.returned())
                .put("cancelled_after_order_units", Math.max(0, ordered - request.quantity()))
                .put(
                        "short_notice_ms",
                        terms.of(retailer, stored)
                                .resolve(request.book(), request.item())
                                .shortNoticeMillis(request.arrivalMillis(), request.deadlineMillis()))
                .put("arrival", Text.time(request.arrivalMillis()))
                .put("deadline", Text.time(request.deadlineMillis()));
        ArrayNode drawn = answer.putArray("draws");
        draws.latest()
                .forEach(draw -> drawn.addObject()
                        .put("quantity", draw.units())
                        .put("drawn_at", Text.time(draw.atMillis()))
                        .put("order_id", draw.orderId().isEmpty() ? null : draw.orderId()));
        ArrayNode allocations = answer.putArray("allocations");
        AtomicLong unitsToFind = new AtomicLong(ordered);
        AtomicInteger searched = new AtomicInteger();
        stored.visitOrders(request.book(), known.firstOrder(), order -> {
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
        });
        return answer;
    }

    private static String status(Request request, long open, long ordered, long drawn) {
        if (open > 0) {
            return ordered > 0 ? "partly_ordered" : "open";
        }
        return request.quantity() == 0 ? "cancelled" : ordered == 0 && drawn > 0 ? "drawn" : "ordered";
    }
}
