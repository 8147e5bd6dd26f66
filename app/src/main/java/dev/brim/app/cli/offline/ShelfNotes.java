package dev.brim.app.cli.offline;

import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Names;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsTable;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** What a buyer cannot see from a plan's orders, where sales are lost or goods expire. */
final class ShelfNotes {
    private ShelfNotes() {}

    static List<String> all(Plan plan, DemandHistory history, TermsTable table) {
        Map<BookId, BookTerms> books = new HashMap<>();
        BiFunction<BookId, String, ItemTerms> terms = (id, item) ->
                books.computeIfAbsent(id, book -> new BookTerms(table, book)).of(item);
        Map<Map.Entry<BookId, String>, Request> walkIns = PlanNotes.finalVersions(history.requests());
        walkIns.values()
                .removeIf(
                        request -> !terms.apply(request.book(), request.item()).isWalkIn(request));
        long lastMillis = history.requests().stream()
                .mapToLong(Request::arrivalMillis)
                .max()
                .orElse(0);
        Map<Map.Entry<BookId, String>, Long> sold = new HashMap<>();
        long wasted = 0;
        double waste = 0;
        for (StockMovement moved : plan.movements()) {
            sold.merge(Map.entry(moved.book(), moved.requestId()), -moved.units(), Long::sum);
            if (moved.kind() == StockMovement.Kind.EXPIRY && moved.atMillis() <= lastMillis) {
                wasted -= moved.units();
                waste -= (double) moved.units() * terms.apply(moved.book(), moved.item()).wasteMicros / 1e6;
            }
        }
        long wanted = 0;
        long lost = 0;
        double cost = 0;
        for (Map.Entry<Map.Entry<BookId, String>, Request> own : walkIns.entrySet()) {
            Request request = own.getValue();
            long missed = Math.max(0, request.quantity() - sold.getOrDefault(own.getKey(), 0L));
            wanted += request.quantity();
            lost += missed;
            cost += (double) missed * terms.apply(request.book(), request.item()).lostSaleMicros / 1e6;
        }
        List<String> notes = new ArrayList<>();
        if (wanted > 0) {
            notes.add("Lost at an empty shelf: " + Text.share(lost, wanted, "unit") + ", which costs a further "
                    + money(cost) + ".");
        }
        if (wasted > 0) {
            notes.add("Expired until the last request: " + Text.count(wasted, "unit") + ", which costs a further "
                    + money(waste) + ".");
        }
        long later = plan.orders().stream()
                .filter(order -> order.placedAtMillis() > lastMillis)
                .count();
        if (later > 0 && !walkIns.isEmpty()) {
            notes.add("After the last request, Brim goes on as it would with a silent till: "
                    + Text.count(later, "order") + ".");
        }
        if (lost > 0 && walkIns.values().stream().noneMatch(own -> terms.apply(own.book(), own.item()).ordersAhead)) {
            notes.add(
                    "Nothing is ordered for a lost sale, so only --policy lookahead --stock ahead fills these shelves.");
        }
        unknown(history, walkIns.values()).ifPresent(notes::add);
        return notes;
    }

    /** For a run that has nothing to forecast from when it begins. */
    static Optional<String> unknown(DemandHistory history, Collection<Request> walkIns) {
        Set<Map.Entry<BookId, String>> known = new HashSet<>();
        history.pastSales().forEach(sale -> known.add(Map.entry(sale.book(), sale.item())));
        history.openingStock().stream()
                .filter(entry -> entry.quantity() > 0)
                .forEach(entry -> known.add(Map.entry(entry.book(), entry.item())));
        List<String> unknown = walkIns.stream()
                .map(request -> Map.entry(request.book(), request.item()))
                .distinct()
                .filter(item -> !known.contains(item))
                .map(Map.Entry::getValue)
                .sorted(Names.ORDER)
                .toList();
        if (!unknown.isEmpty()) {
            return Optional.of(
                    "Brim knows nothing of " + Text.count(unknown.size(), "item") + ", such as "
                            + Text.quote(unknown.get(0))
                            + ": an empty shelf sells nothing, so it never learns of the demand. Give --history, or --opening-stock.");
        }
        return walkIns.isEmpty() || !history.pastSales().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "With no --history, Brim knows little at first: it buys with caution for four weeks, and knows no seasons.");
    }

    private static String money(double amount) {
        return Text.money(BigDecimal.valueOf(amount));
    }
}
