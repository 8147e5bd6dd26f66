package dev.brim.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.BookLines;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.Matching;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answers about a book's goods: what is on its way, and what is on the shelf. */
final class GoodsApi {
    private static final Account.Figures NOTHING = new Account.Figures(0, 0, 0);

    /** In a larger book, draws that are about to be made are not looked for. */
    private static final int MAX_OPEN = 100_000;

    private final TermsCache terms;
    private final Snapshots snapshots;

    GoodsApi(TermsCache terms, Snapshots snapshots) {
        this.terms = terms;
        this.snapshots = snapshots;
    }

    JsonNode deliveries(Query query, Stores stored) {
        BookId book = query.book();
        long nowMillis = snapshots.nowMillis(book, stored);
        String orderId = query.text("order_id");
        Predicate<String> wanted = query.search();
        List<Matching.Found> found = BookLines.ofOrders(
                        stored.lines(),
                        book,
                        id -> termsOf(id, stored),
                        line -> wanted.test(line.item())
                                && (orderId.isEmpty()
                                        ? line.onWayAt(nowMillis) > 0
                                        : line.orderId().equals(orderId)))
                .stream()
                .sorted(Comparator.comparing(
                        Matching.Found::line,
                        Comparator.comparingLong(Line::expectedMillis).thenComparing(Line.OLDEST_FIRST)))
                .toList();
        List<Line> lines = found.stream().map(Matching.Found::line).toList();
        ObjectNode answer = Json.book(book)
                .put("now", Text.time(nowMillis))
                .put("total", lines.size())
                .put(
                        "overdue",
                        lines.stream()
                                .filter(line -> line.isOverdueAt(nowMillis))
                                .count())
                .put("missing_units", lines.stream().mapToLong(Line::missing).sum());
        answer.set("real_lead_time", leadTime(stored.lines().leadTimes(book)));
        answer.putArray("deliveries")
                .addAll(query.page(found)
                        .map(own -> line(own.line(), nowMillis)
                                .put(
                                        "switched_to",
                                        own.book().equals(book)
                                                ? null
                                                : own.book().supplier()))
                        .toList());
        return answer;
    }

    JsonNode stock(Query query, Stores stored) {
        BookId book = query.book();
        BookTerms own = termsOf(book, stored);
        long nowMillis = snapshots.nowMillis(book, stored);
        String asked = query.text("item");
        Predicate<String> wanted = asked.isEmpty() ? query.search() : asked::equals;
        BookLines lines = new BookLines(stored.lines(), book, own, wanted);
        SortedMap<String, Shelf> shelves = new TreeMap<>(Names.ORDER);
        boolean isAll = query.isSet("all");
        if (asked.isEmpty()) {
            stored.stock().forEach(book, (item, shelf) -> {
                if ((isAll || shelf.units() > 0) && wanted.test(item)) {
                    shelves.put(item, shelf);
                }
            });
        } else {
            shelves.put(asked, stored.stock().shelf(book, asked));
        }
        for (String item : isAll ? lines.items() : Set.<String>of()) {
            if (!shelves.containsKey(item)
                    && !lines.account(item).figures(0, nowMillis).equals(NOTHING)) {
                shelves.put(item, Shelf.EMPTY);
            }
        }
        ObjectNode answer = Json.book(book).put("total", shelves.size());
        ArrayNode page = answer.putArray("stock");
        Map<String, List<OpenRequest>> open = Stream.ofNullable(
                        shelves.isEmpty() ? null : stored.books().open(book, MAX_OPEN))
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(OpenRequest::item));
        query.page(List.copyOf(shelves.entrySet())).forEach(entry -> {
            String item = entry.getKey();
            Shelf shelf = entry.getValue().dated(own.of(item));
            Account.Figures figures = lines.account(item)
                    .figuresAfterDraws(shelf, open.getOrDefault(item, List.of()), own.of(item), nowMillis);
            page.add(stock(item, shelf, own.of(item), figures, nowMillis));
        });
        return answer;
    }

    private BookTerms termsOf(BookId book, Stores stored) {
        return new BookTerms(terms.of(book.retailer(), stored.books()), book);
    }

    private static @Nullable ObjectNode leadTime(LeadTimes times) {
        return times.samples().isEmpty()
                ? null
                : Json.object()
                        .put("deliveries", times.samples().size())
                        .put("mean_ms", times.meanMillis())
                        .put("deviation_ms", times.deviationMillis());
    }

    private static ObjectNode line(Line line, long nowMillis) {
        return Json.object()
                .put("order_id", line.orderId())
                .put("item", line.item())
                .put("placed_at", line.isForeign() ? null : Text.time(line.placedMillis()))
                .put("ordered", line.ordered())
                .put("received", line.received())
                .put("missing", line.missing())
                .put("on_way", line.onWayAt(nowMillis))
                .put("expected", Text.time(line.expectedMillis()))
                .put("assumed", !line.isAwaited())
                .put("overdue_ms", line.isOverdueAt(nowMillis) ? nowMillis - line.expectedMillis() : 0);
    }

    private static ObjectNode stock(
            String item, Shelf shelf, ItemTerms terms, Account.Figures figures, long nowMillis) {
        ObjectNode node = Json.object()
                .put("item", item)
                .put("units", shelf.units())
                .put("on_shelf", figures.onShelf())
                .put("on_way", figures.onWay())
                .put("promised", figures.promised())
                .put("quantity", figures.stock())
                .put("found_units", shelf.foundUnits());
        ArrayNode batches = node.putArray("batches");
        for (Shelf.Batch batch : shelf.batches()) {
            Origin origin = batch.origin();
            batches.addObject()
                    .put("units", batch.units())
                    .put("since", batch.sinceMillis() == Shelf.UNDATED ? null : Text.time(batch.sinceMillis()))
                    .put("order_id", origin.isOrder() ? origin.orderId() : null)
                    .put("expected", origin.isOnWayAt(nowMillis) ? Text.time(origin.arrivesMillis()) : null)
                    .put("expires", Json.time(batch.expiryMillis(terms)));
        }
        return node;
    }
}
