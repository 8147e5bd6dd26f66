package dev.brim.app.api;

import dev.brim.app.api.answers.GoodsAnswers;
import dev.brim.app.api.answers.Json;
import dev.brim.app.api.answers.OrderAnswers;
import dev.brim.app.api.answers.OrderAnswers.OrderSheet;
import dev.brim.app.api.answers.OrderAnswers.SheetLine;
import dev.brim.app.api.answers.OrderAnswers.Step;
import dev.brim.app.documents.Addresses;
import dev.brim.app.documents.Document;
import dev.brim.engine.BookId;
import dev.brim.engine.LineDetails;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.Matching;
import dev.brim.engine.outlook.ItemProspects;
import dev.brim.engine.proposals.Pending;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.proposals.Series;
import dev.brim.engine.terms.BookTerms;
import dev.brim.topology.store.OrderParts;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answers about one id, which is a proposal's and then its order's. */
record OrderApi(TermsCache terms, Snapshots snapshots, GoodsApi goods, Addresses addresses) {
    /** An order and its lines as they are now. One from before Brim has only those. */
    private record Located(BookId book, @Nullable Order order, List<Matching.Found> lines) {}

    OrderSheet sheet(Query query, Stores stored) {
        String id = query.required("id");
        Series series = stored.proposals().series(query.required("retailer"), Proposal.seriesOf(id));
        if (series == null || !series.has(id)) {
            return placed(query, locate(query, stored), List.of(), stored);
        }
        BookId book = series.book();
        Step last = new Step(
                series.state().name().toLowerCase(Locale.ROOT),
                Json.time(series.atMillis()),
                Json.nullIfEmpty(series.by()),
                null);
        if (!id.equals(series.latestId())) {
            return ended(book, id, "replaced", series.latestId(), List.of(), stored);
        }
        return switch (series.state()) {
            case PROPOSED, REPLACED -> proposed(query, book, last, stored);
            case APPROVED -> placed(query, locate(query, stored), List.of(last), stored);
            case REJECTED, WITHDRAWN -> ended(book, id, last.state(), null, List.of(last), stored);
        };
    }

    void document(Query query, Stores stored) {
        Document kind = Stream.of(Document.values())
                .filter(own -> own.name().equalsIgnoreCase(query.required("format")))
                .findFirst()
                .orElseThrow(() -> new BadRequestResponse("format must be pdf or ubl"));
        Located found = locate(query, stored);
        Order order = found.order();
        if (order == null) {
            throw new NotFoundResponse("An order from before Brim has no documents");
        }
        BookTerms own = terms.of(found.book(), stored);
        // A line that says nothing but its date is stored without it.
        Order dated = order.with(order.lines().stream()
                .map(line -> line.details() != null
                        ? line
                        : new Order.Line(
                                line.item(),
                                line.allocations(),
                                line.forecast(),
                                new LineDetails(
                                        own.of(line.item()).deliveryMillis(order.placedAtMillis()),
                                        null,
                                        1,
                                        "",
                                        "",
                                        "",
                                        null)))
                .toList());
        query.http()
                .contentType(kind.mediaType)
                .header("Content-Disposition", "attachment; filename=\"" + kind.fileName(order) + '"')
                .result(kind.bytes(dated, addresses, own.calendar.zone));
    }

    private OrderSheet proposed(Query query, BookId book, Step step, Stores stored) {
        Pending pending = stored.proposals().pending(book);
        Proposal proposal = pending.waiting().stream()
                .filter(own -> own.id().equals(query.text("id")))
                .findFirst()
                .orElseThrow(() -> new ServiceUnavailableResponse("The proposal is just changing; try again shortly"));
        Order order = proposal.order();
        return snapshots.withItems(book, stored, items -> {
            Map<String, ItemProspects.Loss> losses =
                    items.lossOfADay(proposal, pending.coverBefore(proposal, items.terms));
            OrderFigures figures = new OrderFigures(order, items.terms);
            List<Order.Line> lines = order.lines().stream()
                    .filter(line -> query.search().test(line.item()))
                    .toList();
            return new OrderSheet(
                    book.retailer(),
                    book.supplier(),
                    Json.time(items.nowMillis),
                    order.id(),
                    step.state(),
                    null,
                    List.of(step),
                    Json.timeOrNull(pending.approvesItselfMillis(proposal, items.terms, items.nowMillis)),
                    Json.time(order.placedAtMillis()),
                    order.currency(),
                    OrderFigures.units(order),
                    order.value(),
                    OrderFigures.costs(order.costs()),
                    order.fee(),
                    BookItems.sum(losses),
                    false,
                    lines.size(),
                    query.page(lines)
                            .map(line -> line(line, figures, losses.get(line.item()), null))
                            .toList());
        });
    }

    private OrderSheet placed(Query query, Located found, List<Step> before, Stores stored) {
        BookId book = found.book();
        Order order = found.order();
        long nowMillis = snapshots.nowMillis(book, stored);
        Map<String, GoodsAnswers.Delivery> deliveries = new TreeMap<>(Names.ORDER);
        found.lines().forEach(own -> deliveries.put(own.line().item(), GoodsApi.delivery(own, book, nowMillis)));
        List<Line> lines = found.lines().stream().map(Matching.Found::line).toList();
        List<Step> steps = new ArrayList<>(before);
        List<SheetLine> shown;
        if (order == null) {
            shown = query.page(deliveries.values().stream()
                            .filter(own -> query.search().test(own.item()))
                            .toList())
                    .map(own -> new SheetLine(
                            own.item(), null, own.ordered(), 1, "ordered before Brim", null, null, null, false, own))
                    .toList();
        } else {
            steps.add(new Step("placed", Json.time(order.placedAtMillis()), null, OrderFigures.units(order)));
            OrderFigures figures = new OrderFigures(order, terms.of(book, stored));
            shown = query.page(order.lines().stream()
                            .filter(line -> query.search().test(line.item()))
                            .toList())
                    .map(line -> line(line, figures, null, deliveries.get(line.item())))
                    .toList();
        }
        steps.addAll(news(lines));
        Stream<String> items = order == null
                ? deliveries.keySet().stream()
                : order.lines().stream().map(Order.Line::item);
        return new OrderSheet(
                book.retailer(),
                book.supplier(),
                Json.time(nowMillis),
                query.text("id"),
                state(lines, nowMillis),
                null,
                steps,
                null,
                order == null ? null : Json.time(order.placedAtMillis()),
                order == null ? "" : order.currency(),
                order == null ? lines.stream().mapToLong(Line::ordered).sum() : OrderFigures.units(order),
                order == null ? null : order.value(),
                order == null ? null : OrderFigures.costs(order.costs()),
                order == null ? BigDecimal.ZERO : order.fee(),
                null,
                order != null,
                items.filter(query.search()).count(),
                shown);
    }

    private OrderSheet ended(
            BookId book, String id, String state, @Nullable String successor, List<Step> steps, Stores stored) {
        return new OrderSheet(
                book.retailer(),
                book.supplier(),
                Json.time(snapshots.nowMillis(stored)),
                id,
                state,
                successor,
                steps,
                null,
                null,
                "",
                0,
                null,
                null,
                BigDecimal.ZERO,
                null,
                false,
                0,
                List.of());
    }

    private static SheetLine line(
            Order.Line line,
            OrderFigures figures,
            ItemProspects.@Nullable Loss loss,
            GoodsAnswers.@Nullable Delivery delivery) {
        LineDetails details = line.details();
        OrderAnswers.Line reasons = figures.line(line);
        return new SheetLine(
                line.item(),
                details == null ? null : Json.nullIfEmpty(details.itemName()),
                line.quantity(),
                details == null ? 1 : details.packSize(),
                reasons.why(),
                line.amount(),
                reasons,
                loss == null ? null : Json.cents(loss.cost()),
                loss != null && loss.unitsPastHardDeadline() > 0,
                delivery);
    }

    /** Receipts and shortfalls, each minute's as one. */
    private static List<Step> news(List<Line> lines) {
        SortedMap<Long, Long> received = new TreeMap<>();
        SortedMap<Long, Long> missing = new TreeMap<>();
        for (Line line : lines) {
            line.receipts().forEach(receipt -> received.merge(receipt.atMillis() / 60_000, receipt.units(), Long::sum));
            if (line.missing() > 0) {
                missing.merge(Math.max(line.placedMillis(), line.changedMillis()) / 60_000, line.missing(), Long::sum);
            }
        }
        List<Step> steps = new ArrayList<>();
        received.forEach((minute, units) -> steps.add(new Step("received", Json.time(minute * 60_000), null, units)));
        missing.forEach((minute, units) -> steps.add(new Step("closed", Json.time(minute * 60_000), null, units)));
        steps.sort(Comparator.comparing(Step::at));
        return steps;
    }

    private static String state(List<Line> lines, long nowMillis) {
        if (lines.stream().anyMatch(line -> line.onWayAt(nowMillis) > 0)) {
            return lines.stream().anyMatch(line -> line.isOverdueAt(nowMillis)) ? "overdue" : "placed";
        }
        return lines.stream().anyMatch(line -> line.missing() > 0)
                ? "closed"
                : lines.stream().allMatch(line -> line.unreceived() == 0) ? "received" : "assumed";
    }

    /** The supplier is only a hint where to look first. */
    private Located locate(Query query, Stores stored) {
        String id = query.required("id");
        BookId hint = query.book();
        for (BookId book : Stream.concat(Stream.of(hint), stored.lines().books(hint.retailer()).stream())
                .distinct()
                .toList()) {
            List<Order> parts = new ArrayList<>();
            stored.books().visitOrders(book, 0, part -> part.id().equals(id) ? parts.add(part) : parts.isEmpty());
            List<Matching.Found> lines =
                    goods.lines(book, stored, line -> line.orderId().equals(id));
            if (!parts.isEmpty() || !lines.isEmpty()) {
                return new Located(book, parts.isEmpty() ? null : OrderParts.join(parts), lines);
            }
        }
        throw new NotFoundResponse(
                "No such order or proposal is remembered: it is mistyped, or ended longer ago than the retention");
    }
}
