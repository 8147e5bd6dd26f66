package dev.brim.app.cli.offline;

import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockLeft;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Serving;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a buyer cannot see from a plan's orders. */
final class PlanNotes {
    private static final long EXTREME_WAIT_MILLIS = 90 * Times.DAY_MILLIS;

    private PlanNotes() {}

    static List<String> all(Plan plan, DemandHistory history, TermsTable terms) {
        List<Request> requests = history.requests();
        return Stream.of(
                        stock(plan, requests, terms),
                        leftOpen(plan),
                        longWaits(plan, terms),
                        shortNotice(plan, history, terms),
                        cancelled(plan, requests))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Units from stock count only if they were still on their way. */
    private static Optional<String> shortNotice(Plan plan, DemandHistory history, TermsTable table) {
        List<Request> requests = history.requests();
        Map<BookId, BookTerms> terms = new HashMap<>();
        BiFunction<BookId, String, ItemTerms> ofItem = (id, item) ->
                terms.computeIfAbsent(id, book -> new BookTerms(table, book)).of(item);
        Function<Request, ItemTerms> termsOf = request -> ofItem.apply(request.book(), request.item());
        Map<Map.Entry<BookId, String>, Long> drawn = new HashMap<>();
        NavigableMap<Long, Long> unitsByLateness = new TreeMap<>();
        if (!plan.movements().isEmpty()) {
            Serving.forEach(plan, requests, history.openingStock(), ofItem, serving -> {
                Request request = serving.request();
                if (serving.isDraw()) {
                    ItemTerms own = termsOf.apply(request);
                    drawn.merge(Map.entry(request.book(), request.id()), serving.units(), Long::sum);
                    unitsByLateness.merge(
                            Math.min(
                                    serving.lateMillis(own),
                                    own.shortNoticeMillis(request.arrivalMillis(), request.deadlineMillis())),
                            serving.units(),
                            Long::sum);
                }
            });
        }
        Map<Map.Entry<BookId, String>, Request> waiting = finalVersions(requests);
        waiting.values().removeIf(request -> termsOf.apply(request).isWalkIn(request));
        waiting.forEach((key, request) -> unitsByLateness.merge(
                termsOf.apply(request).shortNoticeMillis(request.arrivalMillis(), request.deadlineMillis()),
                Math.max(0, request.quantity() - drawn.getOrDefault(key, 0L)),
                Long::sum));
        unitsByLateness.entrySet().removeIf(late -> late.getKey() == 0 || late.getValue() == 0);
        long units =
                unitsByLateness.values().stream().mapToLong(Long::longValue).sum();
        double unitMillis = unitsByLateness.entrySet().stream()
                .mapToDouble(late -> (double) late.getKey() * late.getValue())
                .sum();
        return units == 0
                ? Optional.empty()
                : Optional.of(Text.count(units, "unit")
                        + " will miss the deadline even if ordered at once, since the lead time exceeds the notice: by "
                        + Times.describeSpan(Math.round(unitMillis / units)) + " on average, and "
                        + Times.describeSpan(unitsByLateness.lastKey()) + " at worst.");
    }

    private static Optional<String> stock(Plan plan, List<Request> requests, TermsTable terms) {
        if (plan.movements().isEmpty()) {
            return Optional.empty();
        }
        List<StockLeft> left = StockLeft.after(plan.movements(), requests, terms);
        BigDecimal whole =
                left.stream().map(StockLeft::holding).reduce(plan.costs().total(), BigDecimal::add);
        BigDecimal ofStock =
                plan.orders().stream().map(order -> order.costs().total()).reduce(whole, BigDecimal::subtract);
        return Optional.of("Stock: " + Text.count(-units(plan, StockMovement.Kind.DRAW), "unit") + " drawn, and "
                + Text.count(left.stream().mapToLong(StockLeft::units).sum(), "unit") + " left. It cost "
                + Text.money(ofStock) + " until the last request was due, which makes " + Text.money(whole)
                + " in all.");
    }

    private static Optional<String> cancelled(Plan plan, List<Request> requests) {
        Map<Map.Entry<BookId, String>, Long> spare = new HashMap<>();
        finalVersions(requests).forEach((key, request) -> {
            if (request.revision() > 0) {
                spare.put(key, -request.quantity());
            }
        });
        for (Order order : plan.orders()) {
            order.lines()
                    .forEach(line -> line.allocations()
                            .forEach(part -> spare.computeIfPresent(
                                    Map.entry(order.book(), part.requestId()),
                                    (key, units) -> units + part.quantity())));
        }
        long units = spare.values().stream().mapToLong(own -> Math.max(0, own)).sum();
        return units == 0
                ? Optional.empty()
                : Optional.of(
                        Text.count(units, "unit")
                                + " had already been ordered when cancelled. Later requests can use them only under --stock keep or ahead.");
    }

    private static Optional<String> leftOpen(Plan plan) {
        return plan.openRequests() == 0
                ? Optional.empty()
                : Optional.of(
                        Text.count(plan.openRequests(), "request") + " (" + Text.count(plan.openUnits(), "unit")
                                + ") left open, as the order would fall after the year 9999. Set max_late (--max-late 30d) to bound the wait.");
    }

    private static Optional<String> longWaits(Plan plan, TermsTable terms) {
        long extreme = 0;
        long longestMillis = 0;
        for (Order order : plan.orders()) {
            for (Order.Line line : order.lines()) {
                for (Order.Allocation part : line.allocations()) {
                    long waitMillis = order.placedAtMillis() - part.dueMillis();
                    if (waitMillis > EXTREME_WAIT_MILLIS
                            && terms.resolve(order.book(), line.item()).maxLateMillis() == Times.NEVER) {
                        extreme++;
                        longestMillis = Math.max(longestMillis, waitMillis);
                    }
                }
            }
        }
        return extreme == 0
                ? Optional.empty()
                : Optional.of(
                        Text.count(extreme, "request") + " waited more than " + Times.describeSpan(EXTREME_WAIT_MILLIS)
                                + " past due, the longest " + Times.describeSpan(longestMillis)
                                + ". Small demand fills its cup slowly; set max_late (--max-late 30d) to bound the wait.");
    }

    private static long units(Plan plan, StockMovement.Kind kind) {
        return plan.movements().stream()
                .filter(moved -> moved.kind() == kind)
                .mapToLong(StockMovement::units)
                .sum();
    }

    /** Each request's highest revision, with the arrival of its first. */
    static Map<Map.Entry<BookId, String>, Request> finalVersions(List<Request> requests) {
        Map<Map.Entry<BookId, String>, Request> latest = new HashMap<>();
        for (Request request : requests) {
            latest.merge(
                    Map.entry(request.book(), request.id()),
                    request,
                    (known, next) ->
                            next.revision() > known.revision() ? next.arrivingAt(known.arrivalMillis()) : known);
        }
        return latest;
    }
}
