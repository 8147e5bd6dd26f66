package dev.brim.engine.ahead;

import dev.brim.engine.forecast.Forecast;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.stock.Shelf;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/**
 * What may become of one item's shelf if nothing is ordered. In each future its stock arrives, sells and expires, oldest
 * first, and what it cannot meet from some moment on is what an order that comes then could sell.
 */
final class ShelfFutures {
    private static final int COUNT = Chances.FUTURES;

    /** Batches beyond so many are followed in groups. */
    private static final int MOST_LOTS = 12;

    /** Some of the stock, with all that is ahead of it in the queue. */
    private record Lot(double unitsUpTo, long arrivesMillis, long expiresMillis) {}

    /** How much faster or slower than expected the item sells in each future. */
    final double[] paces;

    /** For each moment that was asked for. */
    private final Unmet[] unmet;

    /**
     * @param takenUnits what open requests take first
     * @param moments from the delivery on, rising; the state is that just before each
     */
    ShelfFutures(ItemOutlook item, long takenUnits, long deliveryMillis, long[] moments) {
        Forecast forecast = item.forecast;
        List<Lot> lots = lotsOf(item, deliveryMillis);
        double total = lots.isEmpty() ? 0 : lots.get(lots.size() - 1).unitsUpTo;
        long[] steps = LongStream.concat(
                        LongStream.concat(LongStream.of(deliveryMillis), Arrays.stream(moments)),
                        lots.stream().flatMapToLong(lot -> LongStream.of(lot.arrivesMillis, lot.expiresMillis)))
                .filter(millis -> millis > item.nowMillis && millis <= moments[moments.length - 1])
                .sorted()
                .distinct()
                .toArray();
        double mean = forecast.before(moments[moments.length - 1]);
        double ofLead = mean > 0 ? item.leadDeviationDays * forecast.rate().perDay() / mean : 0;
        paces = Chances.factors(0, forecast.rate().doubt() + ofLead * ofLead);
        double[] lifts = null;
        unmet = new Unmet[moments.length];
        // How far along the queue each future has come, by sales and by expiry.
        double[] gone = new double[COUNT];
        Arrays.fill(gone, Math.min(total, (double) takenUnits));
        double[] sales = new double[COUNT];
        long fromMillis = item.nowMillis;
        double before = 0;
        double inEventsBefore = 0;
        int row = 2;
        int next = 0;
        for (long millis : steps) {
            double expected = Math.max(0, forecast.before(millis) - before);
            double inEvents = Math.max(0, Math.min(expected, forecast.inEventsBefore(millis) - inEventsBefore));
            before += expected;
            inEventsBefore += inEvents;
            lifts = lifts == null && inEvents > 0 ? Chances.factors(1, forecast.eventDoubt()) : lifts;
            double most = item.terms.losesSales && millis <= deliveryMillis
                    ? unitsUpTo(lots, Lot::arrivesMillis, fromMillis)
                    : Double.POSITIVE_INFINITY;
            if (expected > 0) {
                for (int future = 0; future < COUNT; future++) {
                    sales[future] = gone[future] < most
                            ? paces[future] * (expected + (lifts == null ? 0 : inEvents * (lifts[future] - 1)))
                            : 0;
                }
                Chances.draw(row++, sales, forecast.rate().lumpiness());
                for (int future = 0; future < COUNT; future++) {
                    gone[future] = Math.max(gone[future], Math.min(most, gone[future] + sales[future]));
                }
            }
            for (; next < moments.length && moments[next] <= millis; next++) {
                unmet[next] = new Unmet(gone, total);
            }
            double expired = unitsUpTo(lots, Lot::expiresMillis, millis);
            for (int future = 0; future < COUNT; future++) {
                gone[future] = Math.max(gone[future], expired);
            }
            fromMillis = millis;
        }
    }

    double[] unmetAt(int moment) {
        return unmet[moment].byFuture;
    }

    /** The mean of what is left of today's stock. */
    double stockAt(int moment) {
        return unmet[moment].meanStock;
    }

    /** The mean of the demand that an order of so many units would not have met either. */
    double shortAt(int moment, double units) {
        return unmet[moment].shortWith(units);
    }

    /** The mean of what would be left of such an order. */
    double leftAt(int moment, double units) {
        return unmet[moment].leftOf(units);
    }

    /** What is overdue is taken to come now, and nothing later than the order would: it is never ordered again. */
    private static List<Lot> lotsOf(ItemOutlook item, long deliveryMillis) {
        List<Shelf.Batch> batches =
                Ages.inOrderOfUse(item.shelf, item.terms, item.nowMillis).batches();
        int stride = 1 + (batches.size() - 1) / MOST_LOTS;
        List<Lot> lots = new ArrayList<>();
        double units = 0;
        for (int at = 0; at < batches.size(); at++) {
            Shelf.Batch batch = batches.get(at);
            units += (double) batch.units();
            long arrivesMillis = Math.max(item.nowMillis, batch.arrivesMillis());
            long expiresMillis = batch.origin().isAwaited()
                    ? item.terms.expiryMillis(arrivesMillis)
                    : batch.expiryMillis(item.terms);
            if ((batches.size() - 1 - at) % stride == 0) {
                lots.add(new Lot(units, Math.min(deliveryMillis, arrivesMillis), expiresMillis));
            }
        }
        return lots;
    }

    private static double unitsUpTo(List<Lot> lots, ToLongFunction<Lot> moment, long millis) {
        double units = 0;
        double before = 0;
        for (Lot lot : lots) {
            units += moment.applyAsLong(lot) <= millis ? lot.unitsUpTo - before : 0;
            before = lot.unitsUpTo;
        }
        return units;
    }
}
