package dev.brim.backtest;

import dev.brim.engine.Request;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts units that were on time, and those that were late. A unit that its request no longer wants in the end earns no
 * credit. If it was late it still counts, as that may be why it was cancelled.
 */
final class OnTime {
    /** In a book with revisions, by request: how many more of its units can be on time. */
    private final Map<String, Long> wanted = new HashMap<>();

    private long onTime;
    private long late;

    void add(BookDemand book, Request request, long units, boolean isOnTime) {
        if (!isOnTime) {
            late += units;
        } else if (!book.hasRevisions()) {
            onTime += units;
        } else {
            long left = wanted.getOrDefault(request.id(), book.lastQuantity(request.id()));
            onTime += Math.min(units, left);
            wanted.put(request.id(), Math.max(0, left - units));
        }
    }

    void add(OnTime other) {
        onTime += other.onTime;
        late += other.late;
    }

    /** Units that were never ordered count as late. */
    double share(long leftOpen) {
        long all = onTime + late + leftOpen;
        return all == 0 ? 1 : (double) onTime / all;
    }
}
