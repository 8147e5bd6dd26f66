package dev.brim.app.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.http.Snapshots.Snapshot;
import dev.brim.app.service.ServiceOptions;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.BookView;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import dev.brim.engine.TermsTable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;

/** The answers about one retailer, from the stores of its partition. openapi.json describes them. */
final class Api {
    private static final int MAX_ORDERS = 50;
    private static final int MAX_LINES_OF_PAST_ORDER = 100;

    private final ServiceOptions service;
    private final TermsCache terms;
    private final Snapshots snapshots;
    private final Fates fates;

    Api(ServiceOptions service, TermsCache terms, Snapshots snapshots) {
        this.service = service;
        this.terms = terms;
        this.snapshots = snapshots;
        this.fates = new Fates(service, terms);
    }

    JsonNode book(Query query, Stores stored) {
        Snapshot book = snapshots.of(query.book(), stored);
        BookView view = book.view();
        List<BookView.Cup> cups = view.cups().stream()
                .filter(Json.by(BookView.Cup::item, query.search()))
                .toList();
        ObjectNode answer = head(book)
                .put("policy", view.policy().label())
                .put("open_requests", book.open().size())
                .put(
                        "open_units",
                        view.cups().stream().mapToLong(BookView.Cup::units).sum())
                .put("short_notice_units", book.shortNotice().units())
                .put("worst_short_notice_ms", book.shortNotice().worstMillis())
                .put("total", cups.size());
        answer.putObject("joint_cup")
                .put("level", Json.money(view.jointLevel()))
                .put("capacity", Json.money(view.jointCapacity()));
        ArrayNode page = answer.putArray("cups");
        query.page(cups)
                .forEach(cup -> page.addObject()
                        .put("item", cup.item())
                        .put("level", Json.money(cup.level()))
                        .put("capacity", Json.money(cup.capacity()))
                        .put("mature", cup.maturesMillis() <= view.nowMillis())
                        .put("matures_at", Json.time(cup.maturesMillis()))
                        .put("open_requests", cup.requests())
                        .put("open_units", cup.units())
                        .put("overdue_units", cup.overdueUnits())
                        .put(
                                "stock",
                                stored.stock().shelf(book.id(), cup.item()).units()));
        return answer;
    }

    JsonNode requests(Query query, Stores stored) {
        Snapshot book = snapshots.of(query.book(), stored);
        List<Prospect> open = book.open().stream()
                .filter(Json.by(prospect -> prospect.request().item(), query.search()))
                .toList();
        ObjectNode answer = head(book).put("total", open.size());
        ArrayNode page = answer.putArray("requests");
        query.page(open).forEach(prospect -> {
            OpenRequest request = prospect.request();
            page.addObject()
                    .put("request_id", request.id())
                    .put("item", request.item())
                    .put("revision", request.revision())
                    .put("open_units", request.units())
                    .put("arrival", Text.time(request.arrivalMillis()))
                    .put("deadline", Text.time(request.deadlineMillis()))
                    .put("due", Text.time(prospect.dueMillis()))
                    .put("order_at", Json.time(prospect.orderMillis()))
                    .put("from_stock_units", prospect.fromStockUnits())
                    .put("late_ms", prospect.lateMillis());
        });
        return answer;
    }

    JsonNode nextOrder(Query query, Stores stored) {
        Snapshot book = snapshots.of(query.book(), stored);
        Order next = book.view().nextOrder();
        // A projection has no id: nobody may mistake it for an order.
        return head(book)
                .set(
                        "order",
                        next == null
                                ? null
                                : Json.order(next, query.page(next.lines()), book.terms())
                                        .without("order_id"));
    }

    JsonNode orders(Query query, Stores stored) {
        BookId book = query.book();
        BookState state = Snapshots.state(book, stored);
        ObjectNode answer = Json.book(book)
                .put("now", Text.time(snapshots.nowMillis(stored)))
                .put("total", state.orders());
        answer.set("costs", Json.costs(state.costs()));
        ArrayNode page = answer.putArray("orders");
        long newest = state.orders() - 1 - query.number("offset", 0, 0, Long.MAX_VALUE);
        LongStream.iterate(newest, number -> number >= 0, number -> number - 1)
                .limit(query.number("limit", 10, 1, MAX_ORDERS))
                .mapToObj(number -> Optional.ofNullable(stored.books().order(book, number)))
                .flatMap(Optional::stream)
                .forEach(order -> page.add(Json.order(
                        order,
                        order.lines().stream().limit(MAX_LINES_OF_PAST_ORDER),
                        terms.of(book.retailer(), stored.books()))));
        return answer;
    }

    JsonNode request(Query query, Stores stored) {
        return fates.of(query.required("retailer"), query.required("id"), stored)
                .put("now", Text.time(snapshots.nowMillis(stored)));
    }

    JsonNode terms(Query query, Stores stored) {
        BookId book = query.book();
        TermsTable table = terms.of(book.retailer(), stored.books());
        ObjectNode answer = Json.book(book).put("item", query.text("item"));
        String switchedTo = stored.lines().switchedTo(book.retailer(), query.text("item"));
        for (Term term : Term.values()) {
            TermInForce found = term == Term.SOURCE && switchedTo != null
                    ? new TermInForce(term, switchedTo, "brim switch")
                    : requireNonNull(table.find(book, query.text("item"), term));
            answer.withObjectProperty("terms")
                    .putObject(term.label())
                    .put("value", found.value())
                    .put("source", found.source());
        }
        return answer;
    }

    private ObjectNode head(Snapshot book) {
        return Json.book(book.id())
                .put("clock", service.clock().name().toLowerCase(Locale.ROOT))
                .put("now", Text.time(book.view().nowMillis()));
    }
}
