package dev.brim.app.api;

import dev.brim.app.api.answers.GoodsAnswers;
import dev.brim.app.api.answers.Json;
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

/** The answers about a book's goods: what is on its way, and what is on the shelf. */
record GoodsApi(TermsCache terms, Snapshots snapshots) {
    private static final Account.Figures NOTHING = new Account.Figures(0, 0, 0);

    /** In a larger book, draws that are about to be made are not looked for. */
    private static final int MAX_OPEN = 100_000;

    GoodsAnswers.Deliveries deliveries(Query query, Stores stored) {
        BookId book = query.book();
        long nowMillis = snapshots.nowMillis(book, stored);
        String orderId = query.text("order_id");
        Predicate<String> wanted = query.items();
        List<Matching.Found> found = lines(
                book,
                stored,
                line -> wanted.test(line.item())
                        && (orderId.isEmpty()
                                ? line.onWayAt(nowMillis) > 0
                                : line.orderId().equals(orderId)));
        List<Line> lines = found.stream().map(Matching.Found::line).toList();
        LeadTimes times = stored.lines().leadTimes(book);
        return new GoodsAnswers.Deliveries(
                book.retailer(),
                book.supplier(),
                Json.time(nowMillis),
                lines.size(),
                lines.stream().filter(line -> line.isOverdueAt(nowMillis)).count(),
                lines.stream().mapToLong(Line::missing).sum(),
                times.samples().isEmpty()
                        ? null
                        : new GoodsAnswers.RealLeadTime(
                                times.samples().size(), times.meanMillis(), times.deviationMillis()),
                query.page(found).map(own -> delivery(own, book, nowMillis)).toList());
    }

    GoodsAnswers.Stock stock(Query query, Stores stored) {
        BookId book = query.book();
        BookTerms own = terms.of(book, stored);
        long nowMillis = snapshots.nowMillis(book, stored);
        String asked = query.text("item");
        Predicate<String> wanted = query.items();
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
        Map<String, List<OpenRequest>> open = Stream.ofNullable(
                        shelves.isEmpty() ? null : stored.books().open(book, MAX_OPEN))
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(OpenRequest::item));
        return new GoodsAnswers.Stock(
                book.retailer(),
                book.supplier(),
                shelves.size(),
                query.page(List.copyOf(shelves.entrySet()))
                        .map(entry -> {
                            String item = entry.getKey();
                            Shelf shelf = entry.getValue().dated(own.of(item));
                            Account.Figures figures = lines.account(item)
                                    .figuresAfterDraws(
                                            shelf, open.getOrDefault(item, List.of()), own.of(item), nowMillis);
                            return new GoodsAnswers.ItemStock(
                                    item,
                                    shelf.units(),
                                    figures.onShelf(),
                                    figures.onWay(),
                                    figures.promised(),
                                    figures.stock(),
                                    shelf.foundUnits(),
                                    shelf.batches().stream()
                                            .map(batch -> batch(batch, own.of(item), nowMillis))
                                            .toList());
                        })
                        .toList());
    }

    /** Those of a book's orders that pass a test, as they are expected. */
    List<Matching.Found> lines(BookId book, Stores stored, Predicate<Line> test) {
        return BookLines.ofOrders(stored.lines(), book, id -> terms.of(id, stored), test).stream()
                .sorted(Comparator.comparing(
                        Matching.Found::line,
                        Comparator.comparingLong(Line::expectedMillis).thenComparing(Line.OLDEST_FIRST)))
                .toList();
    }

    /** {@code book} is that of the line's order. */
    static GoodsAnswers.Delivery delivery(Matching.Found found, BookId book, long nowMillis) {
        Line line = found.line();
        return new GoodsAnswers.Delivery(
                line.orderId(),
                line.item(),
                line.isForeign() ? null : Json.time(line.placedMillis()),
                line.ordered(),
                line.received(),
                line.missing(),
                line.onWayAt(nowMillis),
                Json.time(line.expectedMillis()),
                !line.isAwaited(),
                line.isOverdueAt(nowMillis) ? nowMillis - line.expectedMillis() : 0,
                found.book().equals(book) ? null : found.book().supplier());
    }

    private static GoodsAnswers.Batch batch(Shelf.Batch batch, ItemTerms terms, long nowMillis) {
        Origin origin = batch.origin();
        return new GoodsAnswers.Batch(
                batch.units(),
                batch.sinceMillis() == Shelf.UNDATED ? null : Json.time(batch.sinceMillis()),
                Json.nullIfEmpty(origin.orderId()),
                origin.isOnWayAt(nowMillis) ? Json.time(origin.arrivesMillis()) : null,
                Json.timeOrNull(batch.expiryMillis(terms)));
    }
}
