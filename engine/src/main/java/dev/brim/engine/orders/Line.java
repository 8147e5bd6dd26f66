package dev.brim.engine.orders;

import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Origin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one order holds of one item, and what has become of it. A line that nobody has said anything of is not
 * stored: it follows from its order.
 *
 * @param isAwaited whether only receipts say what has come; otherwise it all comes when it is expected
 * @param receipts in order of time
 * @param missing the units that will not come
 * @param changedMillis when somebody last said something of it
 * @param isForeign whether it was ordered before Brim, so that the time of its order is a guess
 * @param orderedFrom the supplier of its order, if a switch has brought it to this book; otherwise null
 * @param hasLeft whether a switch has taken it to another book, so that it counts for nothing here
 */
public record Line(
        String orderId,
        String item,
        long placedMillis,
        long ordered,
        long expectedMillis,
        boolean isAwaited,
        List<Arrival> receipts,
        long missing,
        long changedMillis,
        boolean isForeign,
        @Nullable String orderedFrom,
        boolean hasLeft) {
    public static final Comparator<Line> OLDEST_FIRST = Comparator.comparingLong(Line::placedMillis)
            .thenComparingLong(Line::expectedMillis)
            .thenComparing(Line::orderId)
            .thenComparing(Line::item, Names.ORDER);

    /** Beyond this many, the first two count as having come together. */
    private static final int MAX_RECEIPTS = 200;

    /** Units that came at one moment. */
    public record Arrival(long units, long atMillis) {
        /** Arrivals in order of time, with this one in its place. */
        public List<Arrival> among(List<Arrival> others) {
            return Stream.concat(others.stream(), Stream.of(this))
                    .sorted(Comparator.comparingLong(Arrival::atMillis))
                    .toList();
        }

        /** The first so many units of arrivals that are in order of time. */
        public static List<Arrival> first(long units, List<Arrival> all) {
            List<Arrival> kept = new ArrayList<>();
            long left = units;
            for (Arrival arrival : all) {
                if (left > 0) {
                    kept.add(new Arrival(Math.min(left, arrival.units), arrival.atMillis));
                }
                left -= arrival.units;
            }
            return List.copyOf(kept);
        }
    }

    /** Where a line is in its life, by what Brim has been told. */
    public enum State {
        /** Some of it has had no receipt. */
        PLACED,
        RECEIVED,
        /** Nothing more will come, and not all of it did. */
        CLOSED
    }

    /** As it is placed. */
    public static Line of(String item, long ordered, Origin origin, boolean isForeign) {
        return new Line(
                origin.orderId(),
                item,
                origin.orderedMillis(),
                ordered,
                origin.arrivesMillis(),
                origin.isAwaited(),
                List.of(),
                0,
                0,
                isForeign,
                null,
                false);
    }

    /** The book of its order, given the one that it is in. */
    public BookId bookOfOrder(BookId book) {
        return orderedFrom == null ? book : new BookId(book.retailer(), orderedFrom);
    }

    /** As the next book has it, after a switch from this one. */
    public Line carriedFrom(BookId book) {
        return new Line(
                orderId,
                item,
                placedMillis,
                ordered,
                expectedMillis,
                isAwaited,
                receipts,
                missing,
                changedMillis,
                isForeign,
                bookOfOrder(book).supplier(),
                false);
    }

    /** What stays behind. It waits for nothing. */
    public Line left(long nowMillis) {
        return new Line(
                orderId,
                item,
                placedMillis,
                ordered,
                expectedMillis,
                false,
                List.of(),
                missing,
                nowMillis,
                isForeign,
                orderedFrom,
                true);
    }

    public State state() {
        return unreceived() > 0 ? State.PLACED : missing > 0 ? State.CLOSED : State.RECEIVED;
    }

    /** The units that have come or will. */
    public long coming() {
        return ordered - missing;
    }

    /** By its receipts. */
    public long received() {
        return receivedBy(Long.MAX_VALUE);
    }

    /** The units that a further receipt could be for. */
    public long unreceived() {
        return coming() - received();
    }

    /** By its receipts, or by assumption. */
    public long arrivedBy(long millis) {
        return receivedBy(millis) + (isAwaited || expectedMillis > millis ? 0 : unreceived());
    }

    private long receivedBy(long millis) {
        long units = 0;
        for (Arrival receipt : receipts) {
            units += receipt.atMillis <= millis ? receipt.units : 0;
        }
        return units;
    }

    /** The units that were still to come at a moment. */
    public long onWayAt(long millis) {
        return coming() - arrivedBy(millis);
    }

    public boolean isOverdueAt(long millis) {
        return expectedMillis < millis && onWayAt(millis) > 0;
    }

    /** That of its last units. */
    public Origin origin() {
        return unreceived() > 0
                ? new Origin(orderId, placedMillis, expectedMillis, isAwaited)
                : new Origin(orderId, placedMillis, lastArrivalMillis(), false);
    }

    /** That of its latest receipt or, with none, when it is expected. */
    public long lastArrivalMillis() {
        return receipts.isEmpty() ? expectedMillis : receipts.get(receipts.size() - 1).atMillis;
    }

    /** When its life ends, as far as is known; {@link Times#NEVER} while it waits for a receipt. */
    public long endMillis() {
        return origin().isAwaited() ? Times.NEVER : Math.max(changedMillis, origin().arrivesMillis());
    }

    /** From its first receipt on, nothing is assumed. */
    public Line receiving(long units, long atMillis, long nowMillis) {
        List<Arrival> all = new ArrayList<>(units == 0 ? receipts : new Arrival(units, atMillis).among(receipts));
        if (all.size() > MAX_RECEIPTS) {
            Arrival first = all.remove(0);
            all.set(0, new Arrival(first.units + all.get(0).units, all.get(0).atMillis));
        }
        return with(ordered, expectedMillis, true, List.copyOf(all), missing, nowMillis);
    }

    public Line expectedAt(long millis, long nowMillis) {
        return with(ordered, millis, isAwaited, receipts, missing, nowMillis);
    }

    /**
     * With more units that will not come: first those without a receipt, and then the last to have come. These count as
     * never having come.
     */
    public Line lacking(long more, long nowMillis) {
        return with(
                ordered,
                expectedMillis,
                isAwaited,
                Arrival.first(coming() - more, receipts),
                missing + more,
                nowMillis);
    }

    /** With the same line from another part of its order. */
    Line plus(Line part) {
        return with(ordered + part.ordered, expectedMillis, isAwaited, receipts, missing + part.missing, changedMillis);
    }

    private Line with(long units, long atMillis, boolean awaited, List<Arrival> came, long lacked, long nowMillis) {
        return new Line(
                orderId,
                item,
                placedMillis,
                units,
                atMillis,
                awaited,
                came,
                lacked,
                nowMillis,
                isForeign,
                orderedFrom,
                hasLeft);
    }
}
