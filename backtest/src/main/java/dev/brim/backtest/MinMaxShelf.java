package dev.brim.backtest;

import dev.brim.engine.PastSale;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Days;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** One item's shelf under an ERP's min-max rule. Like Brim, the rule hears only of what was sold. */
final class MinMaxShelf {
    /** The longest mean that a rule can ask for. */
    static final int MOST_DAYS = 364;

    final ItemTerms terms;
    private final ShelfDemand.Item item;
    private final ShelfPeriod period;
    private final Days days;
    private final ShelfLog log = new ShelfLog();
    private final Deque<ShelfDemand.Need> owed = new ArrayDeque<>();
    private Shelf shelf = Shelf.EMPTY;
    private double backlog;
    private int next;

    // From MOST_DAYS before the period: the sales before each day, and how many of those days had goods to sell.
    private final double[] soldBefore;
    private final int[] openBefore;
    private int today;

    MinMaxShelf(ShelfDemand.Item item, ShelfPeriod period, Days days) {
        this.item = item;
        this.period = period;
        this.days = days;
        terms = item.terms;
        soldBefore = new double[MOST_DAYS + period.dayEnds().size() + 1];
        openBefore = new int[soldBefore.length];
        learn(item.past);
        for (StockEntry entry : item.opening) {
            StockEntry.Incoming incoming = entry.incoming();
            long millis = Math.max(period.fromMillis(), incoming == null ? 0 : incoming.arrivesMillis());
            entry.lots().forEach(lot -> receive(lot.units(), millis, lot.expiresMillis()));
            receive(
                    entry.quantity()
                            - entry.lots().stream()
                                    .mapToLong(StockEntry.Lot::units)
                                    .sum(),
                    millis,
                    Times.NEVER);
        }
    }

    /** Lets everything happen that comes before an order at some moment. */
    void runTo(long millis) {
        int day = MOST_DAYS + days.dayOf(millis) - period.firstDay();
        while (true) {
            long dayEndMillis = today - MOST_DAYS < period.dayEnds().size()
                    ? period.dayEnds().get(today - MOST_DAYS)
                    : Times.NEVER;
            for (;
                    next < item.needs.size() && item.needs.get(next).millis() <= Math.min(millis, dayEndMillis - 1);
                    next++) {
                meet(item.needs.get(next));
            }
            expire(Math.min(millis, dayEndMillis - 1));
            boolean isOpen = soldBefore[today + 1] > soldBefore[today]
                    || !terms.losesSales
                    || Ages.unitsForSaleAt(shelf, terms, Math.min(millis, dayEndMillis - 1)) > 0;
            openBefore[today + 1] = openBefore[today] + (isOpen ? 1 : 0);
            if (today >= day || today + 2 == soldBefore.length) {
                return;
            }
            today++;
            soldBefore[today + 1] = soldBefore[today];
        }
    }

    /** The units a day over so many of the latest days, without those that had nothing to sell; over more if all were so. */
    double meanSales(int meanDays) {
        int from = today + 1 - meanDays;
        while (from > 0 && openBefore[today + 1] == openBefore[from]) {
            from = Math.max(0, from - meanDays);
        }
        return (soldBefore[today + 1] - soldBefore[from]) / Math.max(1, openBefore[today + 1] - openBefore[from]);
    }

    /** The stock that lasts until one moment, less what is owed and what is known by now to be needed before another. */
    long position(long nowMillis, long lastingMillis, long neededMillis) {
        long units = Ages.unitsLastingUntil(shelf, terms, lastingMillis);
        for (int at = next; at < item.needs.size() && item.needs.get(at).millis() < neededMillis; at++) {
            units -= item.needs.get(at).knownMillis() <= nowMillis
                    ? item.needs.get(at).units()
                    : 0;
        }
        return units - owed.stream().mapToLong(ShelfDemand.Need::units).sum();
    }

    void order(long units, long nowMillis) {
        receive(units, terms.deliveryMillis(nowMillis), Times.NEVER);
        for (int count = owed.size(); count > 0; count--) {
            serve(owed.remove(), nowMillis);
        }
    }

    /** Those who still wait are served by an order at the end. */
    ShelfTally tally() {
        runTo(period.untilMillis() - 1);
        owed.forEach(need -> backlog += (double) need.units()
                * terms.backlog.estimate((double) (terms.deliveryMillis(period.untilMillis()) - need.millis())));
        return ShelfTally.ofShelf(log.days(period), period, terms, item.unitsWithNoNotice())
                .plus(ShelfTally.ofWaiting(0, backlog));
    }

    private void learn(List<PastSale> past) {
        double[] sold = new double[MOST_DAYS];
        boolean[] isShut = new boolean[MOST_DAYS];
        int first = MOST_DAYS;
        for (PastSale sale : past) {
            int at = days.dateOf(sale.arrivalMillis()) - period.firstDay() + MOST_DAYS;
            first = Math.min(first, at);
            if (at >= 0 && at < MOST_DAYS) {
                sold[at] += (double) sale.quantity();
                isShut[at] |= !sale.wasInStock();
            }
        }
        for (int at = 0; at < MOST_DAYS; at++) {
            soldBefore[at + 1] = soldBefore[at] + sold[at];
            openBefore[at + 1] = openBefore[at] + (at < first || (isShut[at] && sold[at] == 0) ? 0 : 1);
        }
        today = MOST_DAYS;
        soldBefore[today + 1] = soldBefore[today];
    }

    private void meet(ShelfDemand.Need need) {
        expire(need.millis());
        if (need.units() < 0) {
            receive(-need.units(), need.millis(), Times.NEVER);
            return;
        }
        long units = terms.losesSales && need.hasNoNotice()
                ? Math.min(need.units(), Ages.unitsForSaleAt(shelf, terms, need.millis()))
                : need.units();
        if (need.hasNoNotice()) {
            soldBefore[today + 1] += (double) units;
        }
        serve(new ShelfDemand.Need(need.millis(), need.knownMillis(), units), need.millis());
    }

    /** Whoever waits takes the next units to come. */
    private void serve(ShelfDemand.Need need, long nowMillis) {
        shelf = Ages.inOrderOfUse(shelf, terms, nowMillis);
        long left = need.units();
        while (left > 0 && !shelf.batches().isEmpty()) {
            long some = Math.min(left, shelf.next().units());
            long waitMillis = Math.max(0, shelf.next().arrivesMillis() - need.millis());
            backlog += (double) some * terms.backlog.estimate((double) waitMillis);
            log.add(
                    need.millis() + waitMillis,
                    waitMillis == 0 && need.hasNoNotice() ? ShelfLog.Kind.SALE : ShelfLog.Kind.HANDOVER,
                    -some);
            shelf = shelf.minus(some, "");
            left -= some;
        }
        if (left > 0) {
            owed.add(new ShelfDemand.Need(need.millis(), need.knownMillis(), left));
        }
    }

    private void receive(long units, long millis, long expiresMillis) {
        if (units > 0) {
            shelf = shelf.plus(
                    new Shelf.Batch(units, millis, new Origin("rule", millis, millis, false), false, expiresMillis));
            log.add(millis, ShelfLog.Kind.CHANGE, units);
        }
    }

    private void expire(long millis) {
        while (Ages.firstExpiryMillis(shelf, terms) <= millis) {
            shelf = Ages.inOrderOfUse(shelf, terms, millis);
            log.add(
                    shelf.next().expiryMillis(terms),
                    ShelfLog.Kind.EXPIRY,
                    -shelf.next().units());
            shelf = shelf.minus(shelf.next().units(), "");
        }
    }
}
