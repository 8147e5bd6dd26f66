package dev.brim.engine.stock;

import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.support.Exact;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.function.ToLongFunction;

/**
 * An item's stock in one book.
 *
 * @param batches in the order in which they leave: as they reach the shelf, and there as they expire
 * @param movements how many there have been, which is also the number of the next
 * @param lastAdjustments identifies the user's latest adjustments, oldest first
 * @param foundUnits what has been sold since its latest count from a shelf that seemed empty
 */
public record Shelf(List<Batch> batches, long movements, Count lastCount, List<Long> lastAdjustments, long foundUnits) {
    public static final Shelf EMPTY = new Shelf(List.of(), 0, Count.NONE, List.of(), 0);

    /** How many of an item's adjustments are known again when they are repeated. */
    public static final int REMEMBERED_ADJUSTMENTS = 64;

    /**
     * The date of stock that was given before an event clock had started. Its holding is not known, and not counted.
     */
    public static final long UNDATED = 0;

    /** What waits for a receipt comes last, since all else comes by itself. */
    static final Comparator<Origin> BY_ARRIVAL =
            Comparator.comparing(Origin::isAwaited).thenComparingLong(Origin::arrivesMillis);

    private static final int USUAL_BATCHES = 32;
    private static final int MAX_BATCHES = 512;
    private static final int BYTES = 190;
    private static final int BYTES_PER_BATCH = 176;
    private static final int BYTES_PER_ADJUSTMENT = 24;

    /**
     * Units that came in together.
     *
     * @param origin the order that bought them spare, or that was still on its way when a request gave them back
     * @param isSurplus whether they were bought for no request
     * @param expiresMillis a date of their own, which overrides the shelf life; otherwise {@link Times#NEVER}
     */
    public record Batch(long units, long sinceMillis, Origin origin, boolean isSurplus, long expiresMillis) {
        /** With no date of their own. */
        public Batch(long units, long sinceMillis, Origin origin, boolean isSurplus) {
            this(units, sinceMillis, origin, isSurplus, Times.NEVER);
        }

        /** Goods that wait for a receipt do not age. */
        public long expiryMillis(ItemTerms terms) {
            if (origin.isAwaited() || isUndated()) {
                return Times.NEVER;
            }
            return expiresMillis == Times.NEVER
                    ? terms.expiryMillis(arrivesMillis())
                    : Math.max(expiresMillis, arrivesMillis());
        }

        boolean isUndated() {
            return arrivesMillis() == UNDATED && expiresMillis == Times.NEVER;
        }

        Batch expiringAt(long millis) {
            return new Batch(units, sinceMillis, origin, isSurplus, millis);
        }

        /** When they reach the shelf, as far as is known. */
        public long arrivesMillis() {
            return origin.isOrder() ? origin.arrivesMillis() : sinceMillis;
        }

        Batch withUnits(long other) {
            return new Batch(other, sinceMillis, origin, isSurplus, expiresMillis);
        }

        Batch from(Origin other) {
            return new Batch(units, sinceMillis, other, isSurplus && isOf(other.orderId()), expiresMillis);
        }

        boolean isOf(String orderId) {
            return origin.orderId().equals(orderId);
        }

        boolean comesAfter(Batch other) {
            return origin.isAwaited() == other.origin.isAwaited()
                    ? arrivesMillis() > other.arrivesMillis()
                    : origin.isAwaited();
        }

        /** Where sales are lost, only the time on the shelf counts. */
        Exact holding(long some, ItemTerms terms, long untilMillis) {
            long fromMillis = !terms.losesSales
                    ? sinceMillis
                    : origin.isAwaited() ? untilMillis : Math.max(sinceMillis, arrivesMillis());
            return sinceMillis == UNDATED
                    ? Exact.ZERO
                    : terms.holding.level(Math.max(0, untilMillis - fromMillis)).times(some);
        }
    }

    public long units() {
        long units = 0;
        for (Batch batch : batches) {
            units += batch.units;
        }
        return units;
    }

    /** Those of them that are no longer on their way. */
    public long unitsThereAt(long millis) {
        return batches.stream()
                .filter(batch -> !batch.origin.isOnWayAt(millis))
                .mapToLong(Batch::units)
                .sum();
    }

    /** When the first of it has come, or is sure to; {@link Times#NEVER} if there is none. */
    public long firstArrivalMillis() {
        long firstMillis = Times.NEVER;
        for (Batch batch : batches) {
            firstMillis = batch.origin.isAwaited() ? firstMillis : Math.min(firstMillis, batch.arrivesMillis());
        }
        return firstMillis;
    }

    public boolean hasSurplus() {
        return batches.stream().anyMatch(Batch::isSurplus);
    }

    /** What the units that {@link #minus} would take have cost by a moment. */
    public Exact holding(long units, String orderId, ItemTerms terms, long untilMillis) {
        Exact sum = Exact.ZERO;
        for (Batch batch : takeLatestOf(orderId, new ArrayList<>(batches), units)) {
            sum = sum.plus(batch.holding(batch.units, terms, untilMillis));
        }
        return sum;
    }

    /** Of the next units to leave, those of orders that wait for a further receipt. */
    public List<Batch> nextOfUnfinished(long units) {
        return take(new ArrayList<>(batches), units, "").stream()
                .filter(next -> batches.stream()
                        .anyMatch(other -> other.origin.isAwaited() && other.isOf(next.origin.orderId())))
                .toList();
    }

    /**
     * This stock after one more movement. A write-off takes all the surplus.
     *
     * @param origin that of the units which come in, if any do
     */
    public Shelf after(StockMovement moved, Origin origin) {
        return after(moved, origin, Times.NEVER);
    }

    /** The same for units that come in with a date. */
    Shelf after(StockMovement moved, Origin origin, long expiresMillis) {
        if (moved.kind() == StockMovement.Kind.WRITE_OFF) {
            return moved(batches.stream().filter(batch -> !batch.isSurplus).toList());
        }
        return moved.units() > 0
                ? plus(new Batch(
                        moved.units(),
                        moved.atMillis(),
                        origin,
                        moved.kind() == StockMovement.Kind.SURPLUS || moved.kind() == StockMovement.Kind.FORECAST,
                        expiresMillis))
                : minus(-moved.units(), moved.orderId());
    }

    public Shelf plus(Batch batch) {
        List<Batch> next = new ArrayList<>(batches);
        insert(next, batch);
        return moved(fewer(next, batch.sinceMillis));
    }

    /** The batch that is drawn next. There must be one. */
    public Batch next() {
        return batches.get(0);
    }

    /** The first batch of an order or, with none, the next. */
    public Batch nextOf(String orderId) {
        return batches.stream().filter(batch -> batch.isOf(orderId)).findFirst().orElse(next());
    }

    /** The units of an order leave first, if one is named, and then those that reach the shelf first. */
    public Shelf minus(long units, String orderId) {
        if (batches.size() == 1) {
            // The usual case, which a backtest meets millions of times.
            return moved(units == next().units ? List.of() : List.of(next().withUnits(next().units - units)));
        }
        List<Batch> next = new ArrayList<>(batches);
        takeLatestOf(orderId, next, units);
        return moved(next);
    }

    /** Some units of the batch at one place leave. */
    Shelf minusAt(int place, long units) {
        List<Batch> next = new ArrayList<>(batches);
        Batch batch = next.remove(place);
        if (batch.units > units) {
            next.add(place, batch.withUnits(batch.units - units));
        }
        return moved(next);
    }

    /**
     * The same units, of which just these are on their way, as far as there are enough. An order's own batches are the
     * first to be so.
     *
     * @param arrival when the other units of an order have come, if they were thought to be on their way
     */
    public Shelf withOnWay(List<Supply> onWay, ToLongFunction<Origin> arrival, long nowMillis) {
        List<Batch> rest = new ArrayList<>(batches);
        Collections.reverse(rest);
        List<Batch> coming = new ArrayList<>();
        List<Supply> lacking = new ArrayList<>();
        for (Supply supply : onWay) {
            String orderId = supply.origin().orderId();
            long own = Math.min(
                    supply.units(),
                    rest.stream()
                            .filter(batch -> batch.isOf(orderId))
                            .mapToLong(Batch::units)
                            .sum());
            take(rest, own, orderId).forEach(batch -> coming.add(0, batch.from(supply.origin())));
            lacking.add(new Supply(supply.units() - own, supply.origin()));
        }
        for (Supply supply : lacking) {
            take(rest, supply.units(), "").forEach(batch -> coming.add(batch.from(supply.origin())));
        }
        Collections.reverse(rest);
        List<Batch> next = new ArrayList<>();
        for (Batch batch : rest) {
            Origin origin = batch.origin;
            insert(
                    next,
                    origin.isOnWayAt(nowMillis) ? batch.from(origin.arrivedAt(arrival.applyAsLong(origin))) : batch);
        }
        coming.forEach(batch -> insert(next, batch));
        return with(fewer(next, nowMillis));
    }

    public long heapBytes() {
        return movements == 0
                ? 0
                : BYTES
                        + (long) BYTES_PER_BATCH * batches.size()
                        + (long) BYTES_PER_ADJUSTMENT * lastAdjustments.size();
    }

    /** Batches that an earlier release stored arrive one lead time after their order. */
    public Shelf dated(ItemTerms terms) {
        for (Batch batch : batches) {
            if (batch.origin.arrivesMillis() == Origin.UNKNOWN) {
                List<Batch> next = new ArrayList<>();
                batches.forEach(own -> insert(next, own.from(own.origin.dated(terms))));
                return with(next);
            }
        }
        return this;
    }

    Shelf counted(Count count) {
        return new Shelf(batches, movements, count, lastAdjustments, 0);
    }

    /** With the later of two counts, and both lists of adjustments, so that a repeat is still known for one. */
    Shelf knowing(Shelf other) {
        boolean isOlder = lastCount.id() == 0 || other.lastCount.atMillis() >= lastCount.atMillis();
        Shelf next =
                isOlder && other.lastCount.id() != 0 ? counted(other.lastCount).found(other.foundUnits) : this;
        for (long id : other.lastAdjustments) {
            next = next.lastAdjustments.contains(id) ? next : next.adjusted(id);
        }
        return next;
    }

    Shelf found(long units) {
        return new Shelf(batches, movements, lastCount, lastAdjustments, foundUnits + units);
    }

    Shelf withArrivals(long nowMillis, long untilMillis) {
        List<Batch> next = new ArrayList<>();
        List<Batch> come = new ArrayList<>();
        batches.forEach(
                batch -> (batch.origin.isAwaited() && batch.arrivesMillis() <= untilMillis ? come : next).add(batch));
        come.forEach(batch ->
                insert(next, batch.from(batch.origin.arrivedAt(Math.max(nowMillis, batch.arrivesMillis())))));
        return with(next);
    }

    Shelf with(List<Batch> other) {
        return new Shelf(other, movements, lastCount, lastAdjustments, foundUnits);
    }

    Shelf adjusted(long id) {
        List<Long> ids = new ArrayList<>(lastAdjustments);
        ids.add(id);
        return new Shelf(
                batches,
                movements,
                lastCount,
                List.copyOf(ids.subList(Math.max(0, ids.size() - REMEMBERED_ADJUSTMENTS), ids.size())),
                foundUnits);
    }

    private Shelf moved(List<Batch> next) {
        return new Shelf(next, movements + 1, lastCount, lastAdjustments, foundUnits);
    }

    private static void insert(List<Batch> sorted, Batch batch) {
        int at = sorted.size();
        while (at > 0 && sorted.get(at - 1).comesAfter(batch)) {
            at--;
        }
        sorted.add(at, batch);
    }

    /** What an order lacks is the last of it to come. Those units have no date yet, while the ones that came may. */
    private static List<Batch> takeLatestOf(String orderId, List<Batch> from, long units) {
        if (orderId.isEmpty()) {
            return take(from, units, "");
        }
        long own = Math.min(
                units,
                from.stream()
                        .filter(batch -> batch.isOf(orderId))
                        .mapToLong(Batch::units)
                        .sum());
        Collections.reverse(from);
        List<Batch> taken = take(from, own, orderId);
        Collections.reverse(from);
        taken.addAll(take(from, units - own, ""));
        return taken;
    }

    /** Takes units out of a list, as far as it has them, and returns them. */
    private static List<Batch> take(List<Batch> from, long units, String orderId) {
        List<Batch> taken = new ArrayList<>(1);
        long left = units;
        for (int pass = orderId.isEmpty() ? 1 : 0; pass < 2; pass++) {
            for (ListIterator<Batch> each = from.listIterator(); left > 0 && each.hasNext(); ) {
                Batch batch = each.next();
                if (pass == 1 || batch.isOf(orderId)) {
                    taken.add(batch.withUnits(Math.min(left, batch.units)));
                    if (batch.units > left) {
                        each.set(batch.withUnits(batch.units - left));
                    } else {
                        each.remove();
                    }
                    left -= batch.units;
                }
            }
        }
        return taken;
    }

    /**
     * Of too many batches, the two that came closest together become one, as old as the older: that overstates their
     * holding and their age a little. Those on their way stay apart for as long as there is room.
     */
    private static List<Batch> fewer(List<Batch> sorted, long nowMillis) {
        while (sorted.size() > USUAL_BATCHES) {
            int best = 0;
            long leastMillis = Times.NEVER;
            for (int at = 1; at < sorted.size(); at++) {
                Batch batch = sorted.get(at);
                Batch older = sorted.get(at - 1);
                long gapMillis = Math.abs(batch.arrivesMillis() - older.arrivesMillis());
                boolean mayMerge = sorted.size() > MAX_BATCHES
                        || (!batch.origin.isOnWayAt(nowMillis) && batch.expiresMillis == older.expiresMillis);
                if (mayMerge && gapMillis <= leastMillis) {
                    best = at;
                    leastMillis = gapMillis;
                }
            }
            if (best == 0) {
                break;
            }
            Batch older = sorted.get(best - 1);
            sorted.set(best - 1, older.withUnits(older.units + sorted.remove(best).units));
        }
        return sorted;
    }
}
