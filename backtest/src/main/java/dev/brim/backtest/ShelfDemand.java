package dev.brim.backtest;

import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Days;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One book's demand and stock, item by item, with each request as its last revision has it. */
final class ShelfDemand {
    /** One item's part. Its needs are in order of time. */
    static final class Item {
        final ItemTerms terms;
        final List<Need> needs = new ArrayList<>();
        final List<StockEntry> opening = new ArrayList<>();
        final List<PastSale> past = new ArrayList<>();

        Item(ItemTerms terms) {
            this.terms = terms;
        }

        long unitsWithNoNotice() {
            return needs.stream()
                    .filter(Need::hasNoNotice)
                    .mapToLong(Need::units)
                    .sum();
        }
    }

    /** Units that are wanted at some moment. A return is below zero. */
    record Need(long millis, long knownMillis, long units) {
        boolean hasNoNotice() {
            return units > 0 && !ItemTerms.isNotice(millis - knownMillis);
        }
    }

    final BookId id;
    final BookTerms terms;
    final ShelfPeriod period;
    final SortedMap<String, Item> items = new TreeMap<>();
    final Map<String, Need> byRequest = new HashMap<>();

    /** {@code nowMillis} ends a live service's period; offline it is {@link Times#NEVER}. */
    private ShelfDemand(BookId id, TermsTable table, long startMillis, List<Request> requests, long nowMillis) {
        this.id = id;
        terms = new BookTerms(table, id);
        Map<String, Request> latest = new LinkedHashMap<>();
        requests.forEach(request -> latest.merge(
                request.id(),
                request,
                (known, next) -> next.revision() > known.revision() ? next.arrivingAt(known.arrivalMillis()) : known));
        for (Request request : latest.values()) {
            Need need = new Need(
                    Math.max(request.arrivalMillis(), request.deadlineMillis()),
                    request.arrivalMillis(),
                    request.quantity());
            byRequest.put(request.id(), need);
            item(request.item()).needs.add(need);
        }
        long lastMillis = nowMillis != Times.NEVER
                ? nowMillis
                : requests.stream().mapToLong(Request::arrivalMillis).max().orElseThrow();
        period = ShelfPeriod.of(
                startMillis, lastMillis, nowMillis == Times.NEVER ? nowMillis : nowMillis + 1, Days.of(terms));
    }

    /** The books that have requests. What is needed after the last day with a request is left out. */
    static List<ShelfDemand> of(DemandHistory history, TermsTable table, long nowMillis) {
        SortedMap<BookId, ShelfDemand> books = new TreeMap<>();
        history.requests().stream()
                .collect(Collectors.groupingBy(Request::book))
                .forEach((id, own) -> books.put(id, new ShelfDemand(id, table, history.startMillis(), own, nowMillis)));
        BiConsumer<StockEntry, Consumer<Item>> ifKnown = (entry, action) ->
                Optional.ofNullable(books.get(entry.book())).ifPresent(book -> action.accept(book.item(entry.item())));
        history.openingStock().forEach(entry -> ifKnown.accept(entry, item -> item.opening.add(entry)));
        history.returns()
                .forEach(back -> ifKnown.accept(
                        back.entry(),
                        item -> item.needs.add(new Need(
                                back.atMillis(), back.atMillis(), -back.entry().quantity()))));
        history.pastSales()
                .forEach(sale -> Optional.ofNullable(books.get(sale.book()))
                        .ifPresent(book -> book.item(sale.item()).past.add(sale)));
        books.values().forEach(ShelfDemand::settle);
        return List.copyOf(books.values());
    }

    Item item(String name) {
        return items.computeIfAbsent(name, unused -> new Item(terms.of(name)));
    }

    /** After needs have been added. */
    void settle() {
        for (Item item : items.values()) {
            item.needs.removeIf(need -> need.millis >= period.untilMillis() || need.units == 0);
            item.needs.sort(Comparator.comparingLong(Need::millis));
        }
    }
}
