package dev.brim.engine.stock;

import dev.brim.engine.StockMovement;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Rates;
import java.util.ArrayList;
import java.util.List;

/**
 * An item's stock in one book.
 *
 * @param batches oldest first
 * @param movements how many there have been, which is also the number of the next
 * @param lastCount identifies the user's latest count, or is zero
 * @param lastAdjustments identifies the user's latest adjustments, oldest first
 */
public record Shelf(List<Batch> batches, long movements, long lastCount, List<Long> lastAdjustments) {
    public static final Shelf EMPTY = new Shelf(List.of(), 0, 0, List.of());

    /** How many of an item's adjustments are known again when they are repeated. */
    public static final int REMEMBERED_ADJUSTMENTS = 64;

    /**
     * The date of stock that was given before an event clock had started. Its holding is not known, and not counted.
     */
    public static final long UNDATED = 0;

    private static final int MAX_BATCHES = 32;
    private static final int BYTES = 150;
    private static final int BYTES_PER_BATCH = 120;
    private static final int BYTES_PER_ADJUSTMENT = 24;

    /**
     * Units that came in together.
     *
     * @param orderId the order that they came with, or empty
     */
    public record Batch(long units, long sinceMillis, String orderId) {
        Exact holding(long some, Rates rates, long untilMillis) {
            return sinceMillis == UNDATED
                    ? Exact.ZERO
                    : rates.level(Math.max(0, untilMillis - sinceMillis)).times(some);
        }
    }

    public long units() {
        long units = 0;
        for (Batch batch : batches) {
            units += batch.units;
        }
        return units;
    }

    public boolean hasSurplus() {
        return batches.stream().anyMatch(batch -> !batch.orderId.isEmpty());
    }

    /** What the oldest units have cost by a moment. */
    public Exact holding(long units, Rates rates, long untilMillis) {
        Exact sum = Exact.ZERO;
        long left = units;
        for (Batch batch : batches) {
            long some = Math.min(left, batch.units);
            sum = sum.plus(batch.holding(some, rates, untilMillis));
            left -= some;
        }
        return sum;
    }

    /** This stock after one more movement. The oldest units leave first, and a write-off takes all the surplus. */
    public Shelf after(StockMovement moved) {
        List<Batch> next = new ArrayList<>(batches);
        if (moved.kind() == StockMovement.Kind.WRITE_OFF) {
            next.removeIf(batch -> !batch.orderId.isEmpty());
        } else if (moved.units() > 0) {
            next.add(new Batch(moved.units(), moved.atMillis(), moved.orderId()));
            if (next.size() > MAX_BATCHES) {
                // The newest two become one, as old as the older: that overstates their holding a little.
                Batch older = next.get(MAX_BATCHES - 1);
                next.set(
                        MAX_BATCHES - 1,
                        new Batch(older.units + next.remove(MAX_BATCHES).units, older.sinceMillis, older.orderId));
            }
        } else {
            for (long left = -moved.units(); left > 0; ) {
                Batch oldest = next.remove(0);
                if (oldest.units > left) {
                    next.add(0, new Batch(oldest.units - left, oldest.sinceMillis, oldest.orderId));
                }
                left -= oldest.units;
            }
        }
        return new Shelf(next, movements + 1, lastCount, lastAdjustments);
    }

    public long heapBytes() {
        return movements == 0
                ? 0
                : BYTES
                        + (long) BYTES_PER_BATCH * batches.size()
                        + (long) BYTES_PER_ADJUSTMENT * lastAdjustments.size();
    }

    Shelf counted(long id) {
        return new Shelf(batches, movements, id, lastAdjustments);
    }

    Shelf adjusted(long id) {
        List<Long> ids = new ArrayList<>(lastAdjustments);
        ids.add(id);
        return new Shelf(
                batches,
                movements,
                lastCount,
                List.copyOf(ids.subList(Math.max(0, ids.size() - REMEMBERED_ADJUSTMENTS), ids.size())));
    }
}
