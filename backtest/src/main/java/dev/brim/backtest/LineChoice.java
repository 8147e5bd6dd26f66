package dev.brim.backtest;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The best line of one item at one moment, given what each lot offers to be in it. Lots can be split, so each price tier
 * is a knapsack that is filled in order of offer.
 */
final class LineChoice {
    /**
     * Lines of some range of sizes, which all pay one price.
     *
     * @param premium for each unit
     * @param isRounded whether the line is just a break's quantity, so that it may have surplus
     */
    record Tier(double least, double most, double premium, double price, boolean isRounded) {}

    /** @param isEarly whether it could only be surplus here, as it has not been requested yet */
    record Bid(int lot, double units, double perUnit, boolean isEarly) {}

    /** What does not change from one moment to the next. */
    record Item(
            List<Tier> tiers,
            double lineCost,
            double shareOfLoad,
            double mostUnits,
            double mostSurplus,
            double mostLoss) {}

    final Item item;
    double gain;
    double units;
    double value;

    private final List<Bid> bids = new ArrayList<>();
    private final double spareLoss;
    private @Nullable Tier tier;
    private double bonus;
    private boolean isSorted;
    private boolean areSeveral;

    /** {@code spareLoss} is what a unit of surplus costs that is never used. */
    LineChoice(Item item, double spareLoss) {
        this.item = item;
        this.spareLoss = spareLoss;
    }

    /** Any lot that is not given loses at least {@link Item#mostLoss} for each unit. */
    void add(Bid bid) {
        bids.add(bid);
    }

    /**
     * With a charge for each whole load, and a reward for each unit of money that the goods are worth.
     *
     * @param several whether it stands for the item's lines in several orders
     */
    void choose(boolean several, double loadCharge, double valueReward) {
        areSeveral = several;
        if (!isSorted) {
            bids.sort((a, b) -> Double.compare(b.perUnit, a.perUnit));
            isSorted = true;
        }
        Tier best = null;
        double bestGain = 0;
        double bestUnits = 0;
        double bestBonus = 0;
        for (Tier next : item.tiers) {
            double own = valueReward * next.price - loadCharge * item.shareOfLoad - next.premium;
            fill(next, own, null);
            if (gain > bestGain) {
                best = next;
                bestGain = gain;
                bestUnits = units;
                bestBonus = own;
            }
        }
        tier = best;
        gain = bestGain;
        units = bestUnits;
        bonus = bestBonus;
        value = best == null ? 0 : units * best.price;
    }

    /** Takes some share of the chosen line's lots off those that are unserved. */
    void serve(double[] unserved, double share) {
        if (tier != null && share > 0) {
            fill(tier, bonus, (lot, part) -> unserved[lot] -= share * part);
        }
    }

    /** Adds up to so many units that are of no lot, while the line is below its tier. Returns how many. */
    private double pad(Tier size, double most, double worth) {
        double added = Math.min(most, Math.max(0, size.least - units));
        gain += added * worth;
        units += added;
        return added;
    }

    private interface Served {
        void take(int lot, double share);
    }

    private void fill(Tier size, double each, @Nullable Served served) {
        double spare = size.isRounded && size.least > 0 && spareLoss < item.mostLoss ? item.mostSurplus : 0;
        double most = areSeveral ? Double.POSITIVE_INFINITY : Math.min(size.most, item.mostUnits);
        gain = -item.lineCost;
        units = 0;
        for (Bid bid : bids) {
            if (bid.perUnit < -spareLoss) {
                spare -= pad(size, spare, each - spareLoss);
            }
            if (bid.perUnit < -item.mostLoss) {
                break;
            }

            double worth = bid.perUnit + each;
            // Beyond one full line, each unit pays its share of another.
            double until =
                    worth > item.lineCost / item.mostUnits ? most : worth > 0 ? Math.min(most, item.mostUnits) : 0;
            double taken = Math.min(bid.units, Math.max(size.least, until) - units);
            if (taken <= 0) {
                break;
            }
            if (size.isRounded || !bid.isEarly) {
                gain += taken * worth;
                units += taken;
                if (served != null) {
                    served.take(bid.lot, taken / bid.units);
                }
            }
        }
        pad(size, spare, each - spareLoss);
        pad(size, Double.POSITIVE_INFINITY, each - item.mostLoss);
        gain -= item.lineCost * Math.max(0, units / item.mostUnits - 1);
    }
}
