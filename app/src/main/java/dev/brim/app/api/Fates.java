package dev.brim.app.api;

import dev.brim.app.api.answers.BookAnswers;
import dev.brim.app.api.answers.Json;
import dev.brim.app.service.ServiceOptions;
import dev.brim.app.text.OrderFormat;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Holdings;
import dev.brim.engine.orders.StandIns;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.terms.BookTerms;
import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** Says what has become of a request. */
record Fates(ServiceOptions service, TermsCache terms, Snapshots snapshots) {
    private static final int MAX_SEARCHED_PARTS = 20_000;

    /** A stand-in's units can be missing in their turn, but not for ever. */
    private static final int MAX_DEPTH = 50;

    /** A request's units, by what has become of them. */
    private record Units(
            Request request,
            long open,
            long ordered,
            Draws draws,
            List<BookAnswers.Ordered> allocations,
            Map<String, Long> missing) {}

    /** The same with the requests that stand in for it, and without the units that never came. */
    private static final class Standing {
        final Map<String, Long> byOrder = new LinkedHashMap<>();
        long ordered;
        long reopened;
    }

    BookAnswers.Fate request(Query query, Stores stores) {
        KnownRequest known = stores.books().request(query.required("retailer"), query.required("id"));
        if (known == null) {
            throw new NotFoundResponse(
                    "No such request is known: it has not been read yet, was refused (see brim dead-letters), or closed more than "
                            + Times.describeSpan(service.retention().toMillis()) + " ago");
        }
        Request request = known.request();
        BookTerms own = terms.of(request.book(), stores);
        Units units = units(known, own, stores);
        Standing standing = new Standing();
        add(units, standing, own, stores, 0);
        return new BookAnswers.Fate(
                request.book().retailer(),
                request.book().supplier(),
                Json.time(snapshots.nowMillis(stores)),
                request.id(),
                request.item(),
                request.revision(),
                status(units),
                request.quantity(),
                units.open,
                units.ordered,
                units.draws.drawn(),
                units.draws.returned(),
                Math.max(0, units.ordered - request.quantity()),
                standing.reopened,
                standing.ordered,
                own.of(request.item()).shortNoticeMillis(request.arrivalMillis(), request.deadlineMillis()),
                Json.time(request.arrivalMillis()),
                Json.time(request.deadlineMillis()),
                units.draws.latest().stream()
                        .map(draw -> new BookAnswers.Drawn(
                                draw.units(), Json.time(draw.atMillis()), Json.nullIfEmpty(draw.orderId())))
                        .toList(),
                units.missing.entrySet().stream()
                        .map(lost -> new BookAnswers.Missing(
                                lost.getValue(),
                                Json.nullIfEmpty(lost.getKey()),
                                StandIns.id(lost.getKey(), request.item(), request.id())))
                        .toList(),
                standing.byOrder.entrySet().stream()
                        .map(held -> new BookAnswers.Standing(held.getValue(), held.getKey()))
                        .toList(),
                units.allocations);
    }

    private static Units units(KnownRequest known, BookTerms terms, Stores stores) {
        Request request = known.request();
        long open = stores.books().openUnits(known);
        Draws draws = stores.stock().draws(request.book().retailer(), request.id());
        long ordered = draws.ordered(known.ordered(open));
        List<BookAnswers.Ordered> allocations = new ArrayList<>();
        AtomicLong unitsToFind = new AtomicLong(ordered);
        AtomicInteger searched = new AtomicInteger();
        Predicate<Order> visitor = order -> {
            order.lines().stream()
                    .filter(line -> line.item().equals(request.item()))
                    .flatMap(line -> line.allocations().stream())
                    .filter(part -> part.requestId().equals(request.id()))
                    .forEach(part -> {
                        allocations.add(new BookAnswers.Ordered(
                                part.requestId(),
                                part.quantity(),
                                Json.time(part.dueMillis()),
                                part.reason().name(),
                                OrderFormat.words(part.reason()),
                                order.id(),
                                Json.time(order.placedAtMillis())));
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
        units.allocations.forEach(part -> allocated.merge(part.orderId(), part.quantity(), Long::sum));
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
