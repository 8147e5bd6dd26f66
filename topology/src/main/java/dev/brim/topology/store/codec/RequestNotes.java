package dev.brim.topology.store.codec;

import dev.brim.engine.StockMovement;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.stock.Sales;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields that stock and deliveries add to a stored request.
 *
 * @param share its part in its item's sales, where revisions have spread that over several days
 * @param missing by order, its units that never came
 */
public record RequestNotes(Draws draws, @Nullable Sales share, Map<String, Long> missing) {
    public static final RequestNotes NONE = new RequestNotes(Draws.NONE, null, Map.of());

    public RequestNotes after(StockMovement movement) {
        return new RequestNotes(draws.after(movement), share, missing);
    }

    public RequestNotes withShare(@Nullable Sales other) {
        return new RequestNotes(draws, other, missing);
    }

    public RequestNotes withMissing(Map<String, Long> other) {
        return new RequestNotes(draws, share, other);
    }
}
