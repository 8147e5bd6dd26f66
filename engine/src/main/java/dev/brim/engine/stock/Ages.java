package dev.brim.engine.stock;

import dev.brim.engine.StockEntry;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Shelf.Batch;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What age does to a {@link Shelf}: which batch leaves first, and when each expires. */
public final class Ages {
    private Ages() {}

    /** {@link Times#NEVER} if nothing will. */
    public static long firstExpiryMillis(Shelf shelf, ItemTerms terms) {
        long firstMillis = Times.NEVER;
        for (Batch batch : shelf.batches()) {
            firstMillis = Math.min(firstMillis, batch.expiryMillis(terms));
        }
        return firstMillis;
    }

    /** The units that will not have expired by a moment. */
    public static long unitsLastingUntil(Shelf shelf, ItemTerms terms, long millis) {
        long units = 0;
        for (Batch batch : shelf.batches()) {
            units += batch.expiryMillis(terms) > millis ? batch.units() : 0;
        }
        return units;
    }

    /** The units that a customer would find at a moment. */
    public static long unitsForSaleAt(Shelf shelf, ItemTerms terms, long millis) {
        long units = 0;
        for (Batch batch : shelf.batches()) {
            units += !batch.origin().isOnWayAt(millis) && batch.expiryMillis(terms) > millis ? batch.units() : 0;
        }
        return units;
    }

    /** The same stock, with what is on the shelf in the order of its expiry. Stock with no date is fresh from now. */
    public static Shelf inOrderOfUse(Shelf shelf, ItemTerms terms, long nowMillis) {
        if (terms.shelfLife == null && firstExpiryMillis(shelf, terms) == Times.NEVER) {
            return shelf;
        }
        Comparator<Batch> order = Comparator.comparingLong(
                batch -> batch.origin().isOnWayAt(nowMillis) ? Times.NEVER : batch.expiryMillis(terms) - 1);
        return shelf.with(shelf.batches().stream()
                .map(batch -> batch.isUndated() && nowMillis != Shelf.UNDATED
                        ? batch.expiringAt(terms.expiryMillis(nowMillis))
                        : batch)
                .sorted(order)
                .toList());
    }

    /** Whether some of it was given before an event clock had started, and has yet to begin its life. */
    public static boolean lacksDate(Shelf shelf, ItemTerms terms, long nowMillis) {
        return terms.shelfLife != null
                && nowMillis != Shelf.UNDATED
                && terms.expiryMillis(nowMillis) != Times.NEVER
                && shelf.batches().stream().anyMatch(Batch::isUndated);
    }

    /** When the freshest units on the shelf expire; {@link Times#NEVER} if there are none. */
    static long lastExpiryMillis(Shelf shelf, ItemTerms terms, long nowMillis) {
        return shelf.batches().stream()
                .filter(batch -> !batch.origin().isOnWayAt(nowMillis))
                .mapToLong(batch -> batch.expiryMillis(terms))
                .max()
                .orElse(Times.NEVER);
    }

    /** The same stock, of which the latest so many units have a date, if they had none. */
    static Shelf withDate(Shelf shelf, Predicate<Batch> isOwn, long units, long expiresMillis) {
        List<Batch> next = new ArrayList<>(shelf.batches());
        long left = units;
        for (int at = next.size() - 1; at >= 0 && left > 0; at--) {
            Batch batch = next.get(at);
            if (isOwn.test(batch) && batch.expiresMillis() == Times.NEVER) {
                next.set(at, batch.withUnits(Math.min(left, batch.units())).expiringAt(expiresMillis));
                if (batch.units() > left) {
                    next.add(at, batch.withUnits(batch.units() - left));
                }
                left -= batch.units();
            }
        }
        return shelf.with(next);
    }

    /** The same stock, whose first units on the shelf have some dates, the earliest first. */
    static Shelf withDates(Shelf shelf, List<StockEntry.Lot> lots, long nowMillis) {
        Deque<StockEntry.Lot> left = lots.stream()
                .sorted(Comparator.comparingLong(StockEntry.Lot::expiresMillis))
                .collect(Collectors.toCollection(ArrayDeque::new));
        List<Batch> next = new ArrayList<>();
        for (Batch batch : shelf.batches()) {
            long rest = batch.units();
            while (rest > 0 && !left.isEmpty() && !batch.origin().isOnWayAt(nowMillis)) {
                StockEntry.Lot lot = left.remove();
                long some = Math.min(rest, lot.units());
                next.add(batch.withUnits(some).expiringAt(lot.expiresMillis()));
                if (some < lot.units()) {
                    left.addFirst(new StockEntry.Lot(lot.units() - some, lot.expiresMillis()));
                }
                rest -= some;
            }
            if (rest > 0) {
                next.add(batch.withUnits(rest));
            }
        }
        return shelf.with(next);
    }
}
