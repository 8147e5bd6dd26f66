package dev.brim.engine.ahead;

import dev.brim.engine.forecast.Forecast;
import dev.brim.engine.forecast.Spread;
import dev.brim.engine.stock.Sales;
import org.jspecify.annotations.Nullable;

/** Stocks an item that keeps, and whose customers wait, by its cheapest {@link ReorderRule}. */
final class SteadyRule implements Stocking {
    /** A level answers for the demand until about this far through the item's cycle. */
    private static final double CYCLE_SHARE = 0.8;
    /** Stock is never bought for demand that is this many deviations above the expected. */
    private static final double MOST_DEVIATIONS = 6;

    private final ItemOutlook item;
    private final Forecast forecast;
    private final KnownDemand known;

    SteadyRule(ItemOutlook item) {
        this.item = item;
        forecast = item.forecast;
        known = item.known;
    }

    @Override
    public double costPerDay(Span cycle) {
        return rule(cycle).costPerDay();
    }

    @Override
    public double costOfWatching(Span wait) {
        return item.shortUnits() * item.backlog * wait.days();
    }

    private ReorderRule rule(Span cycle) {
        double perDay = item.perDay(cycle);
        if (perDay <= 0) {
            return new ReorderRule(0, 0, cycle.days());
        }
        double cover = item.coverDays();
        double knownPerDay = known.perDay(ItemOutlook.KNOWN_CYCLES * cycle.days());
        double most = (forecast.isProven() ? forecast.usuallyWithin(cover) : 0)
                + knownPerDay * (item.leadDays + Sales.DAYS + cycle.days());
        // What is on its way counts against the room on the shelf, and requests do not.
        double room = item.mostStock() + knownPerDay * (item.leadDays + Sales.DAYS + cycle.days());
        return ReorderRule.of(item, cycle, perDay, Math.min(most, room));
    }

    @Override
    public @Nullable Wish wish(Span cycle, Span wait, boolean mustJoin) {
        double stock = (double) (item.stockUnits() - known.overdue);
        boolean hasFloor = item.terms.isHard && forecast.isProven() && wait.days() > 1;
        boolean isTooLow = hasFloor && stock - known.within(wait.days()) < hardFloor(wait.days(), 2);
        double unordered = 0;
        double withOneMore = 0;
        for (int moment = 0; moment < cycle.moments(); moment++) {
            Spread unknown = unknownAt(cycle.daysAt(moment));
            double left = stock - known.within(cycle.daysAt(moment));
            unordered += unknown.cost(left, item.holding, item.backlog) / cycle.moments();
            withOneMore += unknown.cost(left + 1, item.holding, item.backlog) / cycle.moments();
        }
        if (!mustJoin && !isTooLow && withOneMore >= unordered) {
            return null;
        }
        ReorderRule rule = rule(cycle);
        if (!mustJoin && !isTooLow && unordered <= rule.costPerDay()) {
            return null;
        }
        // The rule's level is for the usual demand, and moves by as much as this cycle's differs.
        double lastsDays = Math.min(rule.cycleDays(), Math.max(cycle.days(), item.coverDays()));
        double days = CYCLE_SHARE * Math.max(0, lastsDays - 1) + cycle.lagDays();
        double level = rule.level()
                + known.within(days)
                + forecast.within(item.leadDays + days)
                - item.perDay(cycle) * (item.leadDays + days);
        level = hasFloor
                ? Math.max(level, known.within(days) + hardFloor(Math.max(wait.days(), cycle.days()), 1))
                : level;
        long spare = Math.max(0, Math.min(Math.round(level - known.within(days)), mostSpare(lastsDays)));
        long due = known.overdue
                + Math.max(
                        0,
                        Math.min(
                                Math.round(level) - spare,
                                known.worthHolding(Math.max(days, lastsDays), cycle.days(), item.terms)));
        double gainPerDay = isTooLow ? Double.POSITIVE_INFINITY : costPerDay(stock, wait) - rule.costPerDay();
        Wish wish = new Wish(item, gainPerDay, due, spare, lastsDays);
        return wish.units() > 0 ? wish : null;
    }

    /**
     * Under {@code hard}, the least stock for the sales until a next order that is days away. What runs out hours before a
     * delivery costs little backlog, but is missed all the same.
     */
    private double hardFloor(double days, double allowances) {
        double mean = forecast.before(item.deliveryAfter(days));
        double allowed = allowances * ItemOutlook.HARD_SHARE * (mean - forecast.before(item.deliveryAfter(0)));
        return allowed > 0 ? Math.rint(item.untilDelivery(mean).stockFor(allowed)) : Double.NEGATIVE_INFINITY;
    }

    /** The demand, not yet requested, that an order after so many days would come too late for. */
    private Spread unknownAt(double days) {
        return item.untilDelivery(forecast.within(item.leadDays + days));
    }

    private long mostSpare(double lastsDays) {
        double mean = forecast.within(item.leadDays + lastsDays);
        double most = Math.min(
                forecast.within(item.coverDays()),
                mean + MOST_DEVIATIONS * Math.sqrt(item.varianceUntilDelivery(mean)));
        return forecast.isProven() ? (long) Math.min(most, (double) item.mostStock()) : 0;
    }

    /** The holding and backlog to expect, one lead time after a span in which the item is not ordered. */
    private double costPerDay(double stock, Span span) {
        double cost = 0;
        for (int moment = 0; moment < span.moments(); moment++) {
            double days = span.daysAt(moment);
            cost += unknownAt(days).cost(stock - known.within(days), item.holding, item.backlog);
        }
        return cost / span.moments();
    }
}
