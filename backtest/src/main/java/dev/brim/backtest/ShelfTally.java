package dev.brim.backtest;

import dev.brim.engine.Times;
import dev.brim.engine.terms.ItemTerms;
import java.util.List;

/**
 * What one way of running some shelves has cost, and what customers found there.
 *
 * @param premium what the goods cost above their lowest prices
 * @param goods what they cost in all, which is in no total
 * @param wantedUnits by customers who gave no notice, of which {@code soldUnits} were sold from the shelf
 * @param emptyDays the days that ended with an empty shelf, summed over the items, as are {@code itemDays}
 * @param meanStock the units on all the shelves together, on average
 */
public record ShelfTally(
        long orders,
        double joint,
        double item,
        double premium,
        double goods,
        double holding,
        double backlog,
        double lostSales,
        double waste,
        long wantedUnits,
        long soldUnits,
        long lostUnits,
        long wastedUnits,
        long emptyDays,
        long itemDays,
        double meanStock) {
    static final ShelfTally ZERO = new ShelfTally(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    static ShelfTally ofOrder(Spend spend) {
        return new ShelfTally(
                1, spend.joint(), spend.item(), spend.premium(), spend.goods(), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    /** Of units that never lie on the shelf as stock. */
    static ShelfTally ofWaiting(double holding, double backlog) {
        return new ShelfTally(0, 0, 0, 0, 0, holding, backlog, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    /** Of one item's shelf. Holding goes by the rate of its first day. */
    static ShelfTally ofShelf(List<ShelfLog.Day> days, ShelfPeriod period, ItemTerms terms, long wantedUnits) {
        long sold = 0;
        long wasted = 0;
        long empty = 0;
        double unitDays = 0;
        for (ShelfLog.Day day : days) {
            sold += day.sold();
            wasted += day.wasted();
            empty += day.endsEmpty() ? 1 : 0;
            unitDays += day.unitDays();
        }
        long lost = terms.losesSales ? Math.max(0, wantedUnits - sold) : 0;
        return new ShelfTally(
                0,
                0,
                0,
                0,
                0,
                unitDays * terms.holding.estimate((double) Times.DAY_MILLIS),
                0,
                (double) lost * terms.lostSaleMicros / 1e6,
                (double) wasted * terms.wasteMicros / 1e6,
                wantedUnits,
                Math.min(sold, wantedUnits),
                lost,
                wasted,
                wantedUnits > 0 ? empty : 0,
                wantedUnits > 0 ? days.size() : 0,
                unitDays / period.days());
    }

    public double total() {
        return joint + item + premium + holding + backlog + lostSales + waste;
    }

    public double soldShare() {
        return wantedUnits == 0 ? 1 : (double) soldUnits / wantedUnits;
    }

    public double emptyShare() {
        return itemDays == 0 ? 0 : (double) emptyDays / itemDays;
    }

    ShelfTally plus(ShelfTally other) {
        return new ShelfTally(
                orders + other.orders,
                joint + other.joint,
                item + other.item,
                premium + other.premium,
                goods + other.goods,
                holding + other.holding,
                backlog + other.backlog,
                lostSales + other.lostSales,
                waste + other.waste,
                wantedUnits + other.wantedUnits,
                soldUnits + other.soldUnits,
                lostUnits + other.lostUnits,
                wastedUnits + other.wastedUnits,
                emptyDays + other.emptyDays,
                itemDays + other.itemDays,
                meanStock + other.meanStock);
    }
}
