package dev.brim.engine.forecast;

import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.SoldItem;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.terms.ItemTerms;
import org.jspecify.annotations.Nullable;

/** One item at a review: its stock, its open requests and its forecast, and what it would take in an order now. */
final class ItemOutlook {
    /** Without {@code max_cover}, stock is bought for the lead time and this much more. */
    private static final double DEFAULT_COVER_DAYS = 28;

    /** A new item is taken to sell for at most so many times as long again. */
    private static final double TRUSTED_AGES = 2;

    /** Free holding or backlog counts as this share of the other, so that some level is the best. */
    private static final double LEAST_RATIO = 1e-4;
    /** The rate of the open requests is taken over this many of the book's cycles. */
    private static final double KNOWN_CYCLES = 2;
    /** A level answers for the demand until about this far through the item's cycle. */
    private static final double CYCLE_SHARE = 0.8;
    /** Stock is never bought for demand that is this many deviations above the expected. */
    private static final double MOST_DEVIATIONS = 6;

    /**
     * What an item gains by an order now.
     *
     * @param gainPerDay what waiting for the next review would cost it, beyond its steady cost
     * @param dueUnits the open units to serve, covered or not
     * @param spareUnits the stock to have beyond those
     */
    record Wish(ItemOutlook item, double gainPerDay, long dueUnits, long spareUnits, double lastsDays) {
        long units() {
            return dueUnits + spareUnits - item.sold.stockUnits();
        }
    }

    final SoldItem sold;
    final ItemTerms terms;
    final @Nullable ItemCup cup;
    final ItemForecast forecast;
    final double leadDays;
    final double lineCost;
    // For a unit and a day. A curve counts at its mean over the book's cycle.
    final double holding;
    final double backlog;

    private final double leadDeviationDays;
    private final long nowMillis;
    private final KnownDemand known;

    ItemOutlook(
            SoldItem sold,
            @Nullable ItemCup cup,
            ItemForecast forecast,
            double leadDays,
            double leadDeviationDays,
            double cycleDays,
            long nowMillis) {
        this.sold = sold;
        this.terms = sold.terms;
        this.cup = cup;
        this.forecast = forecast;
        this.leadDays = leadDays;
        this.leadDeviationDays = leadDeviationDays;
        this.nowMillis = nowMillis;
        known = new KnownDemand(cup, nowMillis);
        lineCost = terms.itemCostMicros / 1e6;
        double early = terms.holding.estimate(cycleDays * Times.DAY_MILLIS) / cycleDays;
        double late = terms.backlog.estimate((leadDays + cycleDays) * Times.DAY_MILLIS) / (leadDays + cycleDays);
        double least = LEAST_RATIO * Math.max(LEAST_RATIO, Math.max(early, late));
        holding = Math.max(least, early);
        // Short for one day in a hundred is too often for an item that sells more rarely than it takes to get more.
        double rarity = Math.min(Sales.DAYS, forecast.rate.lumpiness() / forecast.rate.perDay()) / (leadDays + 1);
        backlog = terms.isHard ? ItemTerms.HARD_AS_HOLDINGS * Math.max(1, rarity) * holding : Math.max(least, late);
    }

    /** The overdue units that stock does not cover. */
    long shortUnits() {
        return Math.max(0, known.overdue - sold.stockUnits());
    }

    /** All its demand, requested or not, while the book orders at some interval. */
    double perDay(Span cycle) {
        double days = KNOWN_CYCLES * cycle.days();
        return known.perDay(days) + (forecast.usuallyWithin(leadDays + days) - forecast.usuallyWithin(leadDays)) / days;
    }

    ReorderRule rule(Span cycle) {
        double perDay = perDay(cycle);
        if (perDay <= 0) {
            return new ReorderRule(0, 0, cycle.days());
        }
        double cover = coverDays();
        double knownPerDay = known.perDay(KNOWN_CYCLES * cycle.days());
        double most = (forecast.isProven ? forecast.usuallyWithin(cover) : 0)
                + knownPerDay * (leadDays + Sales.DAYS + cycle.days());
        return ReorderRule.of(this, cycle, perDay, most);
    }

    /** Null if it would rather wait for the book's next order, unless it {@code mustJoin}. */
    @Nullable
    Wish wish(Span cycle, Span wait, boolean mustJoin) {
        double stock = (double) (sold.stockUnits() - known.overdue);
        double unordered = 0;
        double withOneMore = 0;
        for (int moment = 0; moment < cycle.moments(); moment++) {
            Spread unknown = unknownAt(cycle.daysAt(moment));
            double left = stock - known.within(cycle.daysAt(moment));
            unordered += unknown.cost(left, holding, backlog) / cycle.moments();
            withOneMore += unknown.cost(left + 1, holding, backlog) / cycle.moments();
        }
        if (!mustJoin && withOneMore >= unordered) {
            return null;
        }
        ReorderRule rule = rule(cycle);
        if (!mustJoin && unordered <= rule.costPerDay()) {
            return null;
        }
        // The rule's level is for the usual demand, and moves by as much as this cycle's differs.
        double lastsDays = Math.min(rule.cycleDays(), Math.max(cycle.days(), coverDays()));
        double days = CYCLE_SHARE * Math.max(0, lastsDays - 1) + cycle.lagDays();
        double level = rule.level()
                + known.within(days)
                + forecast.within(leadDays + days)
                - perDay(cycle) * (leadDays + days);
        long spare = Math.max(0, Math.min(Math.round(level - known.within(days)), mostSpare(lastsDays)));
        long due = known.overdue
                + Math.max(
                        0,
                        Math.min(
                                Math.round(level) - spare,
                                known.worthHolding(Math.max(days, lastsDays), cycle.days(), terms)));
        Wish wish = new Wish(this, costPerDay(stock, wait) - rule.costPerDay(), due, spare, lastsDays);
        return wish.units() > 0 ? wish : null;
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

    /** Of some demand that lasts until a delivery. A lead time that varies makes it less certain. */
    double varianceUntilDelivery(double mean) {
        double ofLead = leadDeviationDays * forecast.rate.perDay();
        return forecast.rate.varianceOf(mean) + (leadDeviationDays == 0 ? 0 : ofLead * ofLead);
    }

    Spread untilDelivery(double mean) {
        return new Spread(mean, varianceUntilDelivery(mean));
    }

    /** The demand, not yet requested, that an order after so many days would come too late for. */
    private Spread unknownAt(double days) {
        return untilDelivery(forecast.within(leadDays + days));
    }

    private long mostSpare(double lastsDays) {
        double mean = forecast.within(leadDays + lastsDays);
        double most =
                Math.min(forecast.within(coverDays()), mean + MOST_DEVIATIONS * Math.sqrt(varianceUntilDelivery(mean)));
        return forecast.isProven ? (long) Math.min(most, (double) Request.MAX_QUANTITY) : 0;
    }

    /**
     * Goods that spoil are not bought earlier for a forecast than they would be for a request. A new item is not
     * trusted to sell for much longer than it has so far.
     */
    private double coverDays() {
        double days = terms.maxCoverMillis < 0
                ? leadDays + DEFAULT_COVER_DAYS
                : (double) terms.maxCoverMillis / Times.DAY_MILLIS;
        double trustedDays =
                forecast.ageDays < DEFAULT_COVER_DAYS ? TRUSTED_AGES * forecast.ageDays : Double.POSITIVE_INFINITY;
        return Math.min(days, leadDays + Math.min(trustedDays, (double) terms.maxEarlyMillis / Times.DAY_MILLIS));
    }

    /** The holding and backlog to expect, one lead time after a span in which the item is not ordered. */
    private double costPerDay(double stock, Span span) {
        double cost = 0;
        for (int moment = 0; moment < span.moments(); moment++) {
            double days = span.daysAt(moment);
            cost += unknownAt(days).cost(stock - known.within(days), holding, backlog);
        }
        return cost / span.moments();
    }
}
