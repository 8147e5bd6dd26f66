package dev.brim.engine;

import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns what customers wanted into what a till would have told of. A customer who gives no notice, under {@code
 * lost_sale_cost}, buys what the shelf has. The engine never hears of the rest, so that can change no order.
 */
final class Till {
    private record Wish(Request wanted, long sold) {}

    private final Engine engine;
    private final Map<Map.Entry<String, String>, Wish> wishes = new HashMap<>();
    private final Set<Map.Entry<String, String>> withNotice = new HashSet<>();
    private final Map<BookId, BookTerms> terms = new HashMap<>();

    Till(Engine engine) {
        this.engine = engine;
    }

    /** The request as the engine is to hear it, or null if there is nothing to hear. */
    @Nullable
    Request ringUp(Request request) {
        Map.Entry<String, String> key = Map.entry(request.book().retailer(), request.id());
        Wish before = wishes.get(key);
        ItemTerms own = terms.computeIfAbsent(request.book(), engine::termsOf).of(request.item());
        if (before == null && (!own.isWalkIn(request) || withNotice.contains(key))) {
            if (own.losesSales) {
                withNotice.add(key);
            }
            return request;
        }
        Outcome outcome = before == null ? Outcome.ACCEPTED : request.against(before.wanted);
        if (outcome instanceof Outcome.Conflict conflict) {
            throw new IllegalArgumentException(conflict.detail());
        }
        if (!(outcome instanceof Outcome.Accepted)) {
            return null;
        }
        long had = before == null ? 0 : before.sold;
        long more = Math.max(0, request.quantity() - (before == null ? 0 : before.wanted.quantity()));
        long sold = Math.min(had, request.quantity())
                + (more > 0 && own.isWalkIn(request)
                        ? Math.min(more, engine.unitsForSale(request.book(), request.item(), request.arrivalMillis()))
                        : more);
        wishes.put(key, new Wish(request, sold));
        return sold == had
                ? null
                : new Request(
                        request.book(),
                        request.id(),
                        request.item(),
                        sold,
                        request.arrivalMillis(),
                        request.deadlineMillis(),
                        request.revision());
    }
}
