package dev.brim.engine.ahead;

import dev.brim.engine.LineDetails;
import dev.brim.engine.Times;
import dev.brim.engine.book.DraftLine;
import dev.brim.engine.supplier.Price;
import dev.brim.engine.supplier.PriceBreak;
import org.jspecify.annotations.Nullable;

/** Weighs the price breaks of an item that is ordered ahead, by what a unit costs if it is always bought in lots of one size. */
final class Bulk {
    /** Goods that spoil are bought for a break only if this share of their life should sell them. */
    private static final double SHARE_OF_LIFE = 0.7;

    private final ItemOutlook item;
    private final Price price;
    private final double perDay;

    Bulk(ItemOutlook item, Span cycle) {
        this.item = item;
        price = item.terms.price;
        perDay = price.hasBreaks() ? item.perDay(cycle) : 0;
    }

    /** What it pays a day above the lowest price, or for holding larger lots, while the book orders at some interval. */
    double costPerDay(Span cycle) {
        if (perDay <= 0) {
            return 0;
        }
        double lot = Math.max(perDay * cycle.days(), Math.sqrt(2 * item.lineCost * perDay / item.holding));
        PriceBreak step = best(lot, mostUnits(perDay * item.leadDays));
        return price.premium(lot) / lot * perDay
                - (step == null ? 0 : (unitCost(lot) - unitCost((double) lotOf(step))) * perDay);
    }

    /** Adds stock to a line where a break is worth it, and the forecast will use it. */
    void raise(DraftLine line, double lastsDays) {
        long from = item.terms.packs.roundUp(line.wanted());
        long most = Math.min(line.roomUnits(), mostUnits((double) (item.stockUnits() - item.known.overdue)));
        PriceBreak step = perDay > 0 && from > 0 ? best((double) from, most) : null;
        if (step != null) {
            long quantity = lotOf(step);
            line.expect(quantity - line.taken(), item.expected(lastsDays + (double) (quantity - from) / perDay));
            line.reachBreak(
                    quantity,
                    new LineDetails.Break(
                            quantity - from, step.units(), price.savingOf(from, quantity, quantity - from)));
        }
    }

    private @Nullable PriceBreak best(double lot, long mostUnits) {
        PriceBreak best = null;
        double least = unitCost(lot);
        for (PriceBreak step : price.breaks()) {
            long units = lotOf(step);
            if (step.units() > lot
                    && units <= mostUnits
                    && step.micros() < price.microsAt(lot)
                    && unitCost((double) units) < least) {
                best = step;
                least = unitCost((double) units);
            }
        }
        return best;
    }

    /** The largest line that, beside some stock, sells within the item's cover and fits the order and the shelf. */
    private long mostUnits(double stock) {
        double days = item.coverDays();
        if (item.terms.maxEarlyMillis != Times.NEVER) {
            days = Math.min(
                    days, item.leadDays + SHARE_OF_LIFE * (double) item.terms.maxEarlyMillis / Times.DAY_MILLIS);
        }
        double selling =
                item.forecast.isProven() ? Math.min(item.forecast.within(days), item.forecast.usuallyWithin(days)) : 0;
        // Sales that are lost before the delivery use none of it.
        double before = item.terms.losesSales ? Math.max(stock, item.forecast.within(item.leadDays)) : stock;
        return Math.min(item.terms.mostUnits, (long)
                (Math.min(selling, (double) item.mostStock()) + (double) item.known.within(days) - before));
    }

    private double unitCost(double lot) {
        return (item.lineCost + price.premium(lot)) / lot + item.holding * lot / (2 * perDay);
    }

    private long lotOf(PriceBreak step) {
        return item.terms.packs.roundUp(step.units());
    }
}
