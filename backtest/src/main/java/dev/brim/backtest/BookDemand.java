package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockReturn;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One book's history: the requests and revisions that the engine accepts, in order of arrival. */
final class BookDemand {
    /** A request or revision, with its request's number within the book and its item's. */
    record Change(int request, int item, Request version) {}

    final BookId id;
    final double jointCost;
    final List<Change> changes = new ArrayList<>();
    final List<ItemTerms> items = new ArrayList<>();

    final BookTerms terms;

    /** For each item, as it is counted when the whole history starts. */
    final List<StockEntry> openingStock = new ArrayList<>();

    /** The opening stock that is on its way, of these items. */
    final List<StockEntry> incoming = new ArrayList<>();

    /** In order of time. */
    final List<StockReturn> returns = new ArrayList<>();

    final long startMillis;

    /** When the last request is due. Stock that is left costs holding until then. */
    long endMillis;
    /** The same, counted back from the deadlines even where that is before the arrivals. */
    long lastOrderByMillis;

    private final Map<Map.Entry<BookId, String>, Long> counted;
    private final Map<String, Change> latest = new HashMap<>();
    private final Map<String, Integer> itemNumbers = new HashMap<>();

    private volatile @Nullable RecentSales recentSales;

    private BookDemand(BookId id, TermsTable table, Map<Map.Entry<BookId, String>, Long> counted, long startMillis) {
        this.id = id;
        this.counted = counted;
        this.startMillis = startMillis;
        terms = new BookTerms(table, id);
        jointCost = Money.amount(terms.jointCostMicros).doubleValue();
    }

    static List<BookDemand> of(DemandHistory history, TermsTable table) {
        Map<Map.Entry<BookId, String>, Long> counted = new HashMap<>();
        history.counted()
                .forEach(count -> counted.putIfAbsent(Map.entry(count.book(), count.item()), count.quantity()));
        Map<BookId, BookDemand> books = new TreeMap<>();
        for (Request request : history.requests()) {
            books.computeIfAbsent(request.book(), id -> new BookDemand(id, table, counted, history.startMillis()))
                    .add(request);
        }
        for (StockReturn back : history.returns()) {
            BookDemand book = books.get(back.entry().book());
            if (book != null && book.itemNumbers.containsKey(back.entry().item())) {
                book.returns.add(back);
            }
        }
        for (StockEntry entry : history.incoming()) {
            BookDemand book = books.get(entry.book());
            if (book != null && book.itemNumbers.containsKey(entry.item())) {
                book.incoming.add(entry);
            }
        }
        return List.copyOf(books.values());
    }

    /** An item's opening stock, on the shelf or on its way. */
    long openingUnits(int item) {
        return openingStock.get(item).quantity()
                + incomingOf(item).mapToLong(StockEntry::quantity).sum();
    }

    /** Whether some of it comes later than an order at the start would. */
    boolean hasLateOpeningStock(int item) {
        return incomingOf(item)
                .anyMatch(entry -> requireNonNull(entry.incoming()).arrivesMillis()
                        > items.get(item).deliveryMillis(startMillis));
    }

    private Stream<StockEntry> incomingOf(int item) {
        return incoming.stream().filter(entry -> numberOf(entry.item()) == item);
    }

    int requestCount() {
        return latest.size();
    }

    boolean hasRevisions() {
        return changes.size() > latest.size();
    }

    long lastQuantity(String requestId) {
        return requireNonNull(latest.get(requestId)).version.quantity();
    }

    boolean isRevisedAfter(Change change) {
        return hasRevisions() && !change.equals(latest.get(change.version.id()));
    }

    ItemTerms termsOf(String item) {
        return items.get(numberOf(item));
    }

    int numberOf(String item) {
        return requireNonNull(itemNumbers.get(item));
    }

    /** As the last revisions have them. */
    long units() {
        return latest.values().stream()
                .mapToLong(change -> change.version.quantity())
                .sum();
    }

    /** Once all the changes are in. */
    RecentSales recentSales() {
        RecentSales sales = recentSales;
        if (sales == null) {
            sales = new RecentSales(this);
            recentSales = sales;
        }
        return sales;
    }

    double itemCost(int item) {
        return Money.amount(items.get(item).itemCostMicros).doubleValue();
    }

    /** Whether it has breaks, or limits on a line or a load. */
    boolean isPricedByQuantity() {
        return terms.tariff.limitsLoad() || items.stream().anyMatch(ItemTerms::isPricedByQuantity);
    }

    /** Why the paper's ratio does not cover this book; empty if it does. */
    List<String> outsideProof() {
        List<String> reasons = new ArrayList<>();
        if (items.stream().anyMatch(own -> !own.hasRatesOf(items.get(0)))) {
            reasons.add("holding or backlog costs differ by item");
        }
        if (items.stream().anyMatch(own -> own.holding.steps() > 1 || own.backlog.steps() > 1)) {
            reasons.add("costs are curves, for which the paper states the ratio without proof");
        }
        if (items.stream().anyMatch(own -> !own.isHard && own.maxLateMillis != Times.NEVER)) {
            reasons.add("max_late forces orders");
        }
        if (terms.gatherMillis > 0) {
            reasons.add("gather delays orders");
        }
        if (changes.size() > latest.size()) {
            reasons.add("requests are revised or cancelled");
        }
        if (terms.calendar.hasGaps
                || isPricedByQuantity()
                || terms.tariff.hasMinimum()
                || !returns.isEmpty()
                || !incoming.isEmpty()
                || openingStock.stream().anyMatch(count -> count.quantity() > 0)
                || items.stream().anyMatch(own -> !own.packs.isLoose() || own.maxEarlyMillis != Times.NEVER)) {
            reasons.add("stock or the supplier's terms shape the orders");
        }
        return reasons;
    }

    private void add(Request request) {
        Change known = latest.get(request.id());
        if (known != null && !(request.against(known.version) instanceof Outcome.Accepted)) {
            return;
        }
        int item = itemNumbers.computeIfAbsent(request.item(), name -> {
            items.add(terms.of(name));
            openingStock.add(new StockEntry(id, name, counted.getOrDefault(Map.entry(id, name), 0L)));
            return items.size() - 1;
        });
        Change change = new Change(known == null ? latest.size() : known.request, item, request);
        latest.put(request.id(), change);
        changes.add(change);
        if (request.quantity() > 0) {
            endMillis =
                    Math.max(endMillis, items.get(item).dueMillis(request.arrivalMillis(), request.deadlineMillis()));
            lastOrderByMillis = Math.max(lastOrderByMillis, items.get(item).orderByMillis(request.deadlineMillis()));
        }
    }
}
