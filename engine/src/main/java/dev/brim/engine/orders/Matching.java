package dev.brim.engine.orders;

import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import java.util.Comparator;
import java.util.List;

/** Finds the lines that a receipt is for. */
public final class Matching {
    /** A line that was assumed to have come is still the likely one for its lead time afterwards, and at least this long. */
    private static final long LEAST_PATIENCE_MILLIS = 2 * Times.DAY_MILLIS;

    /** A line, and its book. */
    public record Found(BookId book, Line line) {}

    private Matching() {}

    /**
     * Of the item's lines, those that it fills, in that order. Without an order's id that is the oldest first, but a
     * line that was assumed to have come long before is passed over, unless there is no other.
     */
    public static List<Found> lines(Receipt receipt, long atMillis, List<Found> all) {
        if (!receipt.orderId().isEmpty()) {
            return all.stream()
                    .filter(found -> found.line.orderId().equals(receipt.orderId()))
                    .toList();
        }
        List<Found> open = all.stream()
                .filter(found -> found.line.unreceived() > 0 && !isBeforeOrder(found.line, atMillis))
                .sorted(Comparator.comparing(Found::line, Line.OLDEST_FIRST))
                .toList();
        List<Found> likely =
                open.stream().filter(found -> !isLongPast(found.line, atMillis)).toList();
        return !likely.isEmpty() || open.isEmpty() ? likely : List.of(open.get(open.size() - 1));
    }

    /** A date alone is a midnight, and so may be up to a day before the order. */
    public static boolean isBeforeOrder(Line line, long atMillis) {
        return !line.isForeign() && atMillis <= line.placedMillis() - Times.DAY_MILLIS;
    }

    private static boolean isLongPast(Line line, long atMillis) {
        return !line.isAwaited()
                && atMillis - line.expectedMillis()
                        > Math.max(LEAST_PATIENCE_MILLIS, line.expectedMillis() - line.placedMillis());
    }
}
