package dev.brim.backtest;

import dev.brim.engine.BookId;
import dev.brim.engine.Outcome;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Terms;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One book's history: the requests and revisions that the engine accepts, in order of arrival. */
final class BookDemand {
    /** A request or revision, with its request's number within the book and its item's. */
    record Change(int request, int item, Request version) {}

    final BookId id;
    final double jointCost;
    final List<Change> changes = new ArrayList<>();
    final List<Terms> items = new ArrayList<>();

    private final TermsTable table;
    private final Map<String, Change> latest = new HashMap<>();
    private final Map<String, Integer> itemNumbers = new HashMap<>();

    private BookDemand(Request first, TermsTable table) {
        this.id = first.book();
        this.table = table;
        jointCost = table.resolve(id, first.item()).jointCost().doubleValue();
    }

    static List<BookDemand> of(List<Request> requests, TermsTable table) {
        Map<BookId, BookDemand> books = new TreeMap<>();
        for (Request request : Plan.byArrival(requests)) {
            books.computeIfAbsent(request.book(), id -> new BookDemand(request, table))
                    .add(request);
        }
        return List.copyOf(books.values());
    }

    int requestCount() {
        return latest.size();
    }

    double itemCost(int item) {
        return items.get(item).itemCost().doubleValue();
    }

    /** Why the paper's ratio does not cover this book; empty if it does. */
    List<String> outsideProof() {
        List<String> reasons = new ArrayList<>();
        if (items.stream().anyMatch(terms -> !terms.hasRatesOf(items.get(0)))) {
            reasons.add("holding or backlog costs differ by item");
        }
        if (items.stream()
                .anyMatch(
                        terms -> terms.holding().steps() > 1 || terms.backlog().steps() > 1)) {
            reasons.add("costs are curves, for which the paper states the ratio without proof");
        }
        if (items.stream().anyMatch(terms -> !terms.isHard() && terms.maxLateMillis() != Times.NEVER)) {
            reasons.add("max_late forces orders");
        }
        if (changes.size() > latest.size()) {
            reasons.add("requests are revised or cancelled");
        }
        return reasons;
    }

    private void add(Request request) {
        Change known = latest.get(request.id());
        if (known != null && !(request.against(known.version) instanceof Outcome.Accepted)) {
            return;
        }
        int item = itemNumbers.computeIfAbsent(request.item(), name -> {
            items.add(table.resolve(id, name));
            return items.size() - 1;
        });
        Change change = new Change(known == null ? latest.size() : known.request, item, request);
        latest.put(request.id(), change);
        changes.add(change);
    }
}
