package dev.brim.engine.ahead;

import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.SoldItem;
import dev.brim.engine.forecast.Forecast;
import dev.brim.engine.forecast.Spread;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.ItemTerms;
import org.jspecify.annotations.Nullable;

/** One item at a review: its stock, its open requests and its forecast. */
final class ItemOutlook {
    /** Without {@code max_cover}, stock is bought for the lead time and this much more. */
    private static final double DEFAULT_COVER_DAYS = 28;

    /** A new item is taken to sell for at most so many times as long again. */
    private static final double TRUSTED_AGES = 2;

    /** Free holding or backlog counts as this share of the other, so that some level is the best. */
    private static final double LEAST_RATIO = 1e-4;
    /** The rate of the open requests is taken over this many of the book's cycles. */
    static final double KNOWN_CYCLES = 2;

    /** Under {@code hard}, at most this share of the demand is planned to be missed. The rest is for surprises. */
    static final double HARD_SHARE = 0.005;

    private static final double AMPLE_DEVIATIONS = 3.5;

    final SoldItem sold;
    final Shelf shelf;
    final ItemTerms terms;
    final @Nullable ItemCup cup;
    final Forecast forecast;
    final double leadDays;
    final double lineCost;
    // For a unit and a day. A curve counts at its mean over the book's cycle.
    final double holding;
    final double backlog;

    // By how much the supplier is late on average, and how much that varies.
    final double delayDays;
    final double leadDeviationDays;

    final long nowMillis;
    final Stocking stocking;
    final KnownDemand known;

    /** Its {@code min_stock}, for as long as it is expected to sell. Plans go by the stock beyond that. */
    final long displayUnits;

    ItemOutlook(
            SoldItem sold,
            @Nullable ItemCup cup,
            Forecast forecast,
            double leadDays,
            LeadTimes.Delay delay,
            double cycleDays,
            long nowMillis) {
        this.sold = sold;
        this.terms = sold.terms;
        shelf = sold.plannedShelf(nowMillis);
        this.cup = cup;
        this.forecast = forecast;
        this.leadDays = leadDays;
        delayDays = delay.meanDays();
        leadDeviationDays = delay.deviationDays();
        this.nowMillis = nowMillis;
        known = new KnownDemand(cup, nowMillis);
        displayUnits = terms.space.minUnits() == 0
                        || (forecast.isProven() && forecast.within(leadDays + DEFAULT_COVER_DAYS) == 0)
                ? 0
                : terms.space.minUnits();
        lineCost = terms.itemCostMicros / 1e6;
        double early = terms.holding.estimate(cycleDays * Times.DAY_MILLIS) / cycleDays;
        double late = terms.backlog.estimate((leadDays + cycleDays) * Times.DAY_MILLIS) / (leadDays + cycleDays);
        double least = LEAST_RATIO * Math.max(LEAST_RATIO, Math.max(early, late));
        holding = Math.max(least, early);
        // Short for one day in a hundred is too often for an item that sells more rarely than it takes to get more.
        double rarity = Math.min(
                        Sales.DAYS,
                        forecast.rate().lumpiness() / forecast.rate().perDay())
                / (leadDays + 1);
        backlog = terms.isHard ? ItemTerms.HARD_AS_HOLDINGS * Math.max(1, rarity) * holding : Math.max(least, late);
        stocking = terms.losesSales || Ages.firstExpiryMillis(shelf, terms) != Times.NEVER || terms.shelfLife != null
                ? new ShelfRule(this)
                : new SteadyRule(this);
    }

    boolean isNew() {
        return forecast.ageDays() < DEFAULT_COVER_DAYS;
    }

    /** Below zero if the display lacks some. */
    long stockUnits() {
        return sold.stockUnits() - displayUnits;
    }

    /** The most that it may have beyond its display and its requests, by {@code max_stock}. */
    long mostStock() {
        return Math.min(Request.MAX_QUANTITY, terms.space.roomBeside(displayUnits));
    }

    /** Whether its stock is sure to last until an order after some span would be delivered. */
    boolean hasAmpleStock(Span wait) {
        long untilMillis = deliveryAfter(wait.days());
        double mean = forecast.before(untilMillis);
        long lasting = Ages.unitsLastingUntil(shelf, terms, untilMillis) - displayUnits;
        return lasting - known.overdue - known.within(wait.days())
                >= mean + AMPLE_DEVIATIONS * Math.sqrt(varianceUntilDelivery(mean));
    }

    /** The overdue units that stock does not cover. */
    long shortUnits() {
        return Math.max(0, known.overdue - stockUnits());
    }

    /** All its demand, requested or not, while the book orders at some interval. */
    double perDay(Span cycle) {
        double days = KNOWN_CYCLES * cycle.days();
        return known.perDay(days) + (forecast.usuallyWithin(leadDays + days) - forecast.usuallyWithin(leadDays)) / days;
    }

    /** The units by which some stock falls short of all the demand within so many days. */
    double lackWithin(double days, long stock) {
        return Math.max(0, known.overdue + known.within(days) + forecast.usuallyWithin(days) - stock);
    }

    /** What is expected to sell until an order after so many days would be delivered. */
    Order.Forecast expected(double lastsDays) {
        return new Order.Forecast(
                Math.round(forecast.within(leadDays + Math.rint(lastsDays))),
                Math.min(Times.MAX_MILLIS, nowMillis + (long) ((leadDays + Math.rint(lastsDays)) * Times.DAY_MILLIS)));
    }

    /** When the goods of an order after so many days are expected. */
    long deliveryAfter(double days) {
        long orderMillis = Math.min(Times.MAX_MILLIS, nowMillis + Math.round(days * Times.DAY_MILLIS));
        return Math.max(orderMillis, terms.deliveryMillis(orderMillis) + Math.round(delayDays * Times.DAY_MILLIS));
    }

    /** Of some demand that lasts until a delivery. A lead time that varies makes it less certain. */
    double varianceUntilDelivery(double mean) {
        double ofLead = leadDeviationDays * forecast.rate().perDay();
        return forecast.rate().varianceOf(mean) + (leadDeviationDays == 0 ? 0 : ofLead * ofLead);
    }

    Spread untilDelivery(double mean) {
        return new Spread(mean, varianceUntilDelivery(mean));
    }

    /**
     * Goods that spoil are not bought earlier for a forecast than they would be for a request. A new item is not
     * trusted to sell for much longer than it has so far.
     */
    double coverDays() {
        double days = terms.maxCoverMillis < 0
                ? leadDays + DEFAULT_COVER_DAYS
                : (double) terms.maxCoverMillis / Times.DAY_MILLIS;
        double trustedDays = isNew() ? TRUSTED_AGES * forecast.ageDays() : Double.POSITIVE_INFINITY;
        return Math.min(days, leadDays + Math.min(trustedDays, (double) terms.maxEarlyMillis / Times.DAY_MILLIS));
    }
}
