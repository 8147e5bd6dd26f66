package dev.brim.engine.ahead;

import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.forecast.Forecast;
import dev.brim.engine.forecast.Spread;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.terms.ItemTerms;
import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Stocks an item whose customers leave, or whose goods expire. A unit is bought if the shortage that it may prevent before
 * the next delivery costs more than its holding and its chance of waste.
 */
final class ShelfRule implements Stocking {
    /** The time until the next delivery is looked at in at most so many steps. */
    private static final int MOST_STEPS = 7;

    /** With stock for this many deviations above the expected sales, no futures are needed. */
    private static final double AMPLE_DEVIATIONS = 5;

    /** A unit that is not needed is charged for at most so many days. */
    private static final double LONGEST_DAYS = 365;

    /** What is left after the next delivery is taken to sell as in so many days from then. */
    private static final int LATER_DAYS = 28;

    /** While the item still sells, a unit too many is charged for at most so many days. */
    private static final double LONGEST_EXCESS_DAYS = 90;

    /** The next order is counted on to want at most this many times today's stock. */
    private static final double MOST_RISE = 1.5;

    /** By the next order, the forecast has followed this share of its error. */
    private static final double SHARE_LEARNT = 0.3;

    private final ItemOutlook item;
    private final ItemTerms terms;
    private final Forecast forecast;
    private final double waste;
    private final double lifeDays;

    ShelfRule(ItemOutlook item) {
        this.item = item;
        terms = item.terms;
        forecast = item.forecast;
        waste = terms.wasteMicros / 1e6;
        lifeDays = terms.shelfLife == null
                ? Double.POSITIVE_INFINITY
                : days(terms.expiryMillis(item.nowMillis) - item.nowMillis);
    }

    @Override
    public double costPerDay(Span cycle) {
        double perDay = item.perDay(cycle);
        double days = cycle.days();
        double shortage = shortage(days);
        if (perDay <= 0) {
            return 0;
        }
        double sellingDays = Math.min(days, lifeDays);
        // What is lost before a delivery needs no stock after it, so only part of the lead time adds to the doubt.
        double leadDays = terms.losesSales ? item.leadDays / 2 : item.leadDays;
        Spread demand = item.untilDelivery(perDay * (leadDays + sellingDays));
        Spread inLife = terms.shelfLife == null ? demand : item.untilDelivery(perDay * (leadDays + lifeDays));
        double deviation = Math.sqrt(item.varianceUntilDelivery(demand.mean));
        double ownDays = ownDays(perDay, days);
        double least = Double.POSITIVE_INFINITY;
        for (double z = -2; z <= 4; z += 0.25) {
            double level = Math.max(0, Math.min((double) item.mostStock(), demand.mean + z * deviation));
            double lacking = demand.shortage(level);
            double wasted = terms.shelfLife == null ? 0 : level - inLife.mean + inLife.shortage(level);
            least = Math.min(
                    least,
                    item.holding * Math.max(0, level - demand.mean + lacking + perDay * ownDays / 2)
                            + shortage * (lacking + perDay * (days - sellingDays)) / days
                            + waste * wasted / Math.max(days, lifeDays));
        }
        return Math.min(
                terms.losesSales ? shortage * perDay : Double.POSITIVE_INFINITY, least + item.lineCost / ownDays);
    }

    @Override
    public double costOfWatching(Span wait) {
        return (item.shortUnits() * item.backlog + (forecast.isProven() ? shortage(1) * item.perDay(wait) : 0))
                * wait.days();
    }

    @Override
    public @Nullable Wish wish(Span cycle, Span wait, boolean mustJoin) {
        long dueUnits =
                item.known.overdue + item.known.worthHolding(Math.min(cycle.days(), lifeDays), cycle.days(), terms);
        long stock = item.stockUnits();
        long lacking = item.cup == null ? 0 : item.cup.overdueAt(item.nowMillis).units();
        long forRequests = Math.max(lacking, dueUnits - stock);
        double gainPerDay =
                lacking * item.backlog + Math.max(0, Math.min(item.displayUnits, dueUnits - stock)) * shortage(1);
        double lastsDays = ownDays(item.perDay(cycle), cycle.days());
        long units = 0;
        if (forecast.isProven() && !hasPlenty(stock - dueUnits, cycle)) {
            Trial trial = new Trial(dueUnits + item.displayUnits - forRequests, cycle, wait);
            long best = Math.min(trial.best(), Math.max(0, item.mostStock() - Math.max(0, stock - dueUnits)));
            double perDay = item.perDay(cycle);
            // An item with a cost of its own skips some of the book's orders, and pays its share of each.
            double share = item.lineCost * cycle.days() / lastsDays
                    + item.holding * perDay * (lastsDays - cycle.days()) / 2 * cycle.days();
            double cost = trial.cost(best) + (forRequests > 0 || mustJoin ? 0 : share);
            if (best > 0 && cost < trial.cost(0)) {
                units = trial.withLot(best, lastsDays);
                // Goods that expire, or sales that end, gain less in all than their first day promises.
                gainPerDay += Math.min(trial.costOfWaiting() / wait.days(), trial.cost(0) / cycle.days())
                        - cost / cycle.days();
            }
        }
        long spare = Math.min(units, Math.max(0, mostSpare() - Math.max(0, stock - dueUnits)));
        return forRequests + spare == 0
                ? null
                : new Wish(item, gainPerDay, stock + forRequests, spare, Math.min(lastsDays, lifeDays));
    }

    private boolean hasPlenty(long stock, Span cycle) {
        long nextMillis = item.deliveryAfter(cycle.days());
        double mean = forecast.before(nextMillis);
        double inEvents = forecast.inEventsBefore(nextMillis);
        double variance = item.varianceUntilDelivery(mean) + inEvents * inEvents * forecast.eventDoubt();
        return mean == 0
                || (Ages.firstExpiryMillis(item.shelf, terms) >= nextMillis
                        && stock
                                >= mean
                                        + AMPLE_DEVIATIONS * Math.sqrt(variance)
                                        + forecast.rate().lumpiness());
    }

    /** By {@code max_cover}, and by how long a new item has sold. With neither, the costs decide. */
    private long mostSpare() {
        boolean isLimited = terms.maxCoverMillis >= 0
                || item.isNew()
                || (terms.shelfLife == null && terms.maxEarlyMillis != Times.NEVER);
        return isLimited
                ? (long) Math.min((double) item.mostStock(), Math.ceil(forecast.within(item.coverDays())))
                : item.mostStock();
    }

    /** What a unit that is lacking costs, where deliveries come at some interval. */
    private double shortage(double cycleDays) {
        double ofWaiting = item.backlog * Math.max(1, cycleDays / 2);
        return terms.losesSales ? Math.max(terms.lostSaleMicros / 1e6, terms.isHard ? ofWaiting : 0) : ofWaiting;
    }

    /** The time between the item's own orders. */
    private double ownDays(double perDay, double cycleDays) {
        double days = perDay > 0 ? Math.sqrt(2 * item.lineCost / (item.holding * perDay)) : 0;
        return Math.max(cycleDays, Math.min(days, Math.min(lifeDays, item.coverDays() - item.leadDays)));
    }

    private static double days(long millis) {
        return (double) millis / Times.DAY_MILLIS;
    }

    /** Orders of any size, tried on the same futures. */
    private final class Trial {
        private final long deliveryMillis;
        private final long[] moments;
        private final int endOfWait;
        private final int endOfCycle;
        private final int endOfLife;
        private final ShelfFutures futures;
        private final double lostSale;
        private final double cycleDays;

        Trial(long takenUnits, Span cycle, Span wait) {
            deliveryMillis = item.deliveryAfter(0);
            // With working days, tomorrow's order may come together with today's.
            long nextMillis = Math.max(deliveryMillis + Times.DAY_MILLIS / 2, item.deliveryAfter(cycle.days()));
            long waitMillis = Math.max(deliveryMillis + 1, Math.min(nextMillis, item.deliveryAfter(wait.days())));
            long expiryMillis = terms.shelfLife == null
                    ? nextMillis
                    : Math.min(
                            terms.expiryMillis(deliveryMillis),
                            deliveryMillis + Math.round(LONGEST_DAYS * Times.DAY_MILLIS));
            cycleDays = days(nextMillis - deliveryMillis);
            long stepMillis = ((long) Math.ceil(cycleDays / MOST_STEPS)) * Times.DAY_MILLIS;
            moments = LongStream.concat(
                            LongStream.of(waitMillis, nextMillis, expiryMillis),
                            LongStream.iterate(
                                    deliveryMillis + stepMillis,
                                    millis -> millis < nextMillis,
                                    millis -> millis + stepMillis))
                    .sorted()
                    .distinct()
                    .toArray();
            endOfWait = Arrays.binarySearch(moments, waitMillis);
            endOfCycle = Arrays.binarySearch(moments, nextMillis);
            endOfLife = Arrays.binarySearch(moments, expiryMillis);
            futures = new ShelfFutures(item, takenUnits, deliveryMillis, moments);
            lostSale = terms.losesSales ? shortage(cycleDays) : 0;
        }

        /** The cheapest order. Its cost falls and then rises, so halving finds it. */
        long best() {
            double[] unmet = futures.unmetAt(Math.min(endOfCycle, endOfLife));
            long most = (long) Math.min(
                    (double) Request.MAX_QUANTITY, Arrays.stream(unmet).max().orElseThrow());
            // A unit that prevents a lost sale now is not there to prevent one soon after, which later orders can no
            // longer allow for.
            double blindDays = Math.max(0, days(deliveryMillis - item.nowMillis) - 1);
            double worth = lostSale * (1 - blindDays / (blindDays + cycleDays) / 2);
            long units = first(most, some -> cost(some + 1, worth) >= cost(some, worth));
            units = units > 0 && terms.shelfLife == null ? beforeSlowerDays(units, worth) : units;
            double allowed =
                    ItemOutlook.HARD_SHARE * (forecast.before(moments[endOfCycle]) - forecast.before(deliveryMillis));
            return terms.isHard
                    ? Math.max(
                            units,
                            first(
                                    most,
                                    some -> futures.shortAt(Math.min(endOfCycle, endOfLife), (double) some) <= allowed))
                    : units;
        }

        /** Fewer units, where what is left of them would be more than the days after the next delivery need. */
        private long beforeSlowerDays(long units, double worth) {
            long endMillis = moments[endOfCycle];
            double untilEnd = forecast.before(endMillis);
            double inCycle = untilEnd - forecast.before(deliveryMillis);
            double inNext = forecast.before(endMillis + Math.round(cycleDays * Times.DAY_MILLIS)) - untilEnd;
            double nextLevel = (units + futures.stockAt(0)) * Math.min(MOST_RISE, inNext / Math.max(1e-9, inCycle));
            double perDay = (forecast.before(endMillis + LATER_DAYS * Times.DAY_MILLIS) - untilEnd) / LATER_DAYS;
            return first(
                    units, some -> cost(some + 1, worth) + excess(some + 1, nextLevel, perDay) >= cost(some, worth));
        }

        /** What the last unit of an order costs after the next delivery, where that would not have bought it again. */
        private double excess(long units, double nextLevel, double perDay) {
            double[] unmet = futures.unmetAt(endOfCycle);
            double sum = 0;
            double old = futures.stockAt(endOfCycle);
            for (int future = 0; future < unmet.length; future++) {
                double pace = futures.paces[future];
                double over = old + units - unmet[future] - nextLevel * (1 + SHARE_LEARNT * (pace - 1));
                if (over > 0 && unmet[future] < units) {
                    sum += perDay == 0
                            ? waste + item.holding * LONGEST_DAYS
                            : item.holding * Math.min(LONGEST_EXCESS_DAYS, over / (perDay * pace + 1e-9));
                }
            }
            return sum / unmet.length;
        }

        /** With the units that spare the item some orders, as far as they are unlikely to expire. */
        long withLot(long units, double lastsDays) {
            long endMillis = moments[endOfCycle];
            double lot = Math.min(
                    forecast.usuallyWithin(lastsDays) - forecast.usuallyWithin(cycleDays),
                    forecast.before(endMillis + Math.round((lastsDays - cycleDays) * Times.DAY_MILLIS))
                            - forecast.before(endMillis));
            long most = units + (lastsDays > cycleDays ? Math.round(lot) : 0);
            return terms.shelfLife == null
                    ? most
                    : Math.max(
                            units,
                            first(
                                    most,
                                    some -> waste
                                                    * (futures.leftAt(endOfLife, (double) some + 1)
                                                            - futures.leftAt(endOfLife, (double) units))
                                            > item.lineCost / 2));
        }

        /** From the order's delivery until the next. */
        double cost(long units) {
            return cost(units, lostSale);
        }

        /** From then until the delivery of an order at the next review, with no order now. */
        double costOfWaiting() {
            return cost(0, lostSale, endOfWait);
        }

        private double cost(long units, double lostSale) {
            return cost(units, lostSale, endOfCycle)
                    + (terms.shelfLife == null ? 0 : waste * futures.leftAt(endOfLife, (double) units));
        }

        private double cost(long units, double lostSale, int last) {
            double cost = 0;
            for (int at = 0; at <= last; at++) {
                double days = days(moments[at] - (at == 0 ? deliveryMillis : moments[at - 1]));
                cost += days
                        * item.holding
                        * (futures.stockAt(at) + (at > endOfLife ? 0 : futures.leftAt(at, (double) units)));
                cost += terms.losesSales ? 0 : days * item.backlog * shortAt(at, units);
            }
            return cost + lostSale * shortAt(last, units);
        }

        /** Once the order has expired, it meets no more. */
        private double shortAt(int moment, long units) {
            return moment <= endOfLife
                    ? futures.shortAt(moment, (double) units)
                    : futures.shortAt(endOfLife, (double) units)
                            + futures.shortAt(moment, 0)
                            - futures.shortAt(endOfLife, 0);
        }

        /** The first number up to some limit that passes a test, which all larger ones pass too. */
        private static long first(long most, LongPredicate test) {
            long low = 0;
            long high = most;
            while (low < high) {
                long middle = (low + high) >>> 1;
                if (test.test(middle)) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return low;
        }
    }
}
