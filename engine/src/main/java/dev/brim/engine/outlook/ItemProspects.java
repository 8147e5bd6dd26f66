package dev.brim.engine.outlook;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.OpenRequest;
import dev.brim.engine.Times;
import dev.brim.engine.forecast.Forecast;
import dev.brim.engine.forecast.Spread;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One item's stock beside its open requests and the sales that it expects, if nothing more is ordered. */
public final class ItemProspects {
    /** Stock that lasts longer is not followed further. */
    private static final long HORIZON_MILLIS = 365 * Times.DAY_MILLIS;

    private static final long STEP_MILLIS = 60_000;

    /** An estimate in money, and the units that miss a hard deadline, which has no price. */
    public record Loss(double cost, long unitsPastHardDeadline) {}

    /** Units that are likely to expire unsold, the first of them at a moment. */
    public record Waste(long units, long atMillis) {}

    private final ItemTerms terms;
    private final Shelf shelf;
    private final List<OpenRequest> open;
    private final @Nullable Forecast forecast;
    private final long nowMillis;

    /** {@code forecast} is null for an item that is ordered on request. */
    public ItemProspects(
            ItemTerms terms, Shelf shelf, List<OpenRequest> open, @Nullable Forecast forecast, long nowMillis) {
        this.terms = terms;
        this.shelf = shelf.dated(terms);
        this.open = open.stream()
                .sorted(Comparator.comparingLong(
                        request -> terms.dueMillis(request.arrivalMillis(), request.deadlineMillis())))
                .toList();
        this.forecast = forecast;
        this.nowMillis = nowMillis;
    }

    /** What a customer would find now. */
    public long unitsForSale() {
        return Ages.unitsForSaleAt(shelf, terms, nowMillis);
    }

    /** Whether it is meant to be on the shelf, and is not. */
    public boolean isSoldOut() {
        return unitsForSale() == 0
                && (forecast == null
                        ? terms.losesSales && shelf.movements() > 0
                        : forecast.before(nowMillis + HORIZON_MILLIS) > 0);
    }

    /** When stock is next expected, which is past if it is overdue; {@link Times#NEVER} if none is on its way. */
    public long nextDeliveryMillis() {
        return shelf.batches().stream()
                .filter(batch -> batch.origin().isOnWayAt(nowMillis))
                .mapToLong(Shelf.Batch::arrivesMillis)
                .min()
                .orElse(Times.NEVER);
    }

    /** When the shelf is first expected to be empty; {@link Times#NEVER} without a forecast, or if that is over a year off. */
    public long runsOutMillis() {
        long units = unitsForSale();
        for (Shelf.Batch batch : shelf.batches()) {
            if (batch.origin().isOnWayAt(nowMillis)
                    && batch.arrivesMillis() > nowMillis
                    && batch.arrivesMillis() <= soldMillis(units)) {
                units += batch.units();
            }
        }
        return soldMillis(Math.min(units, unitsThatSell()));
    }

    /** For how many days its stock and some further units are expected to sell before they expire; null without a forecast, or if that is over a year. */
    public @Nullable Double coverDays(long moreUnits) {
        long millis = soldMillis(unitsThatSell() + moreUnits - wasteOf(moreUnits));
        return millis == Times.NEVER ? null : (double) (millis - nowMillis) / Times.DAY_MILLIS;
    }

    /** Of the stock that expires by a moment. */
    public Waste wasteBy(long millis) {
        long units = 0;
        long wasted = 0;
        long firstMillis = Times.NEVER;
        for (Shelf.Batch batch : shelf.batches().stream()
                .filter(own -> own.expiryMillis(terms) <= millis)
                .sorted(Comparator.comparingLong(own -> own.expiryMillis(terms)))
                .toList()) {
            units += batch.units();
            long left = units - wasted - Math.round(demandBefore(batch.expiryMillis(terms)));
            wasted += Math.max(0, Math.min(left, batch.units()));
            firstMillis = left > 0 ? Math.min(firstMillis, batch.expiryMillis(terms)) : firstMillis;
        }
        return new Waste(wasted, firstMillis);
    }

    /** How many of the units of an order that is placed now are likely to expire. */
    public long wasteOf(long units) {
        long expiryMillis = terms.expiryMillis(terms.deliveryMillis(nowMillis));
        if (expiryMillis == Times.NEVER) {
            return 0;
        }
        long stock = shelf.units() - wasteBy(expiryMillis).units();
        return Math.max(
                0, Math.min(units, units + stock - Math.round(demandBefore(expiryMillis) - lostBeforeDelivery(stock))));
    }

    /** What it costs in backlog and lost sales if, of the units that are ordered now, those from one count to another are ordered later. */
    public Loss lossOfDelay(long fromUnits, long toUnits, long delayMillis) {
        long stock = Ages.unitsLastingUntil(shelf, terms, terms.deliveryMillis(nowMillis));
        double cost = 0;
        double lateUnits = 0;
        long before = 0;
        for (OpenRequest request : open) {
            long own = Math.min(before + request.units(), stock + toUnits) - Math.max(before, stock + fromUnits);
            long lateMillis = nowMillis - terms.dueMillis(request.arrivalMillis(), request.deadlineMillis());
            if (own > 0 && lateMillis + delayMillis > 0) {
                cost += (double) own
                        * (terms.backlog.estimate((double) (lateMillis + delayMillis))
                                - terms.backlog.estimate((double) Math.max(0, lateMillis)));
                lateUnits += (double) own;
            }
            before += request.units();
        }
        if (forecast != null) {
            Spread demand = spreadUntil(terms.deliveryMillis(Math.min(Times.MAX_MILLIS, nowMillis + delayMillis)));
            double spare = (double) (stock - before) + lostBeforeDelivery(stock - before);
            double lacking = demand.shortage(Math.max(0, spare + (double) fromUnits))
                    - demand.shortage(Math.max(0, spare + (double) toUnits));
            cost += lacking
                    * (terms.losesSales ? terms.lostSaleMicros / 1e6 : terms.backlog.estimate((double) delayMillis));
            lateUnits += terms.losesSales ? 0 : lacking;
        }
        return new Loss(cost, terms.isHard ? Math.round(lateUnits) : 0);
    }

    private long unitsThatSell() {
        return shelf.units() - wasteBy(nowMillis + HORIZON_MILLIS).units();
    }

    /** Customers who leave before an order comes take nothing of it. */
    private double lostBeforeDelivery(long stock) {
        return forecast != null && terms.losesSales
                ? spreadUntil(terms.deliveryMillis(nowMillis)).shortage((double) Math.max(0, stock))
                : 0;
    }

    private Spread spreadUntil(long millis) {
        Forecast known = requireNonNull(forecast);
        return new Spread(known.before(millis), known.rate().varianceOf(known.before(millis)));
    }

    private double demandBefore(long millis) {
        return (forecast == null ? 0 : forecast.before(millis))
                + (double) open.stream()
                        .filter(request -> request.deadlineMillis() < millis)
                        .mapToLong(OpenRequest::units)
                        .sum();
    }

    /** When so many units will have been asked for. */
    private long soldMillis(long units) {
        if (forecast == null) {
            return Times.NEVER;
        }
        long low = nowMillis;
        long high = nowMillis;
        for (long span = Times.DAY_MILLIS; demandBefore(high) < (double) units; span *= 2) {
            if (high >= nowMillis + HORIZON_MILLIS) {
                return Times.NEVER;
            }
            low = high;
            high = nowMillis + Math.min(span, HORIZON_MILLIS);
        }
        while (high - low > STEP_MILLIS) {
            long middle = (low + high) / 2;
            boolean isSold = demandBefore(middle) >= (double) units;
            low = isSold ? low : middle;
            high = isSold ? middle : high;
        }
        return high;
    }
}
