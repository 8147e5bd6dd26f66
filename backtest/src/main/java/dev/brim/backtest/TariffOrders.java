package dev.brim.backtest;

import dev.brim.backtest.Problem.Lot;
import dev.brim.engine.supplier.Price;
import dev.brim.engine.supplier.PriceBreak;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The subproblem with price breaks, limits and the fee. Each moment chooses by itself between no order, one, and
 * several. Beyond two, a load pays its share of an order, which is less than that order would cost.
 */
final class TariffOrders implements Subproblem {
    /** Lots are looked at while they lose less than this many times what a unit can gain by a break or the minimum. */
    private static final double REACH = 4;

    private static final int HALVINGS = 9;

    /** One way to use a moment. Running it takes its lots off those that are unserved. */
    private record Use(double gain, Runnable serve) {
        static final Use NONE = new Use(0, () -> {});

        Use or(Use other) {
            return other.gain > gain ? other : this;
        }
    }

    /** The lines of one moment, under some charge and reward. */
    private record Totals(double gain, double loads, double value) {}

    private final Problem problem;
    private final List<LineChoice.Item> items = new ArrayList<>();
    private final double fee;
    private final double minimum;
    private final double mostReward;
    private final double[] units;
    private final int[] earliest;
    private final int[] latest;

    TariffOrders(Problem problem) {
        this.problem = problem;
        Tariff tariff = problem.book.terms.tariff;
        fee = feeOf(problem);
        minimum = tariff.minimumMicros() / 1e6;
        mostReward = fee == 0 ? 0 : REACH * fee / minimum;
        for (int item = 0; item < problem.itemCost.length; item++) {
            items.add(item(item, problem.book.items.get(item), tariff));
        }
        units = problem.lots.stream()
                .mapToDouble(lot -> (double) lot.need.units())
                .toArray();
        earliest = problem.lots.stream().mapToInt(Lot::earliest).toArray();
        latest = problem.lots.stream().mapToInt(Lot::latest).toArray();
    }

    static boolean suits(Problem problem) {
        return !problem.lots.isEmpty() && (problem.book.isPricedByQuantity() || feeOf(problem) > 0);
    }

    @Override
    public double mostPrice(Lot lot) {
        LineChoice.Item item = items.get(lot.item);
        double perUnit = item.mostLoss() + lot.alone * (item.shareOfLoad() + 1 / item.mostUnits());
        return 2 * (lot.alone + fee + units[lot.index] * perUnit);
    }

    @Override
    public double solve(double[] prices, double[] unserved, double[] orders) {
        List<List<LineChoice>> byTime = Stream.<List<LineChoice>>generate(ArrayList::new)
                .limit(orders.length)
                .toList();
        for (int item = 0; item < items.size(); item++) {
            bid(item, prices, byTime);
        }
        Arrays.fill(unserved, 1);
        double bound = Arrays.stream(prices).sum();
        for (int time = 0; time < orders.length; time++) {
            Use use = best(byTime.get(time), unserved);
            use.serve.run();
            orders[time] = use.gain > 0 ? 1 : 0;
            bound -= use.gain;
        }
        return bound;
    }

    /** It is left out unless what each plan buys is known, since other units could make up the minimum. */
    private static double feeOf(Problem problem) {
        return problem.counted.cardinality() == problem.itemCost.length
                ? problem.book.terms.tariff.feeMicros(problem.book.terms.tariff.minimumMicros()) / 1e6
                : 0;
    }

    private LineChoice.Item item(int number, ItemTerms terms, Tariff tariff) {
        Price price = terms.price;
        List<LineChoice.Tier> tiers = new ArrayList<>();
        double any = Double.POSITIVE_INFINITY;
        double top = price.micros() / 1e6;
        double lowest = price.lowestMicros() / 1e6;
        if (problem.counted.get(number)) {
            tiers.add(new LineChoice.Tier(0, any, top - lowest, top, false));
            for (PriceBreak step : price.breaks()) {
                double least = (double) terms.packs.roundUp(step.units());
                double own = price.microsAt(least) / 1e6;
                if (least <= (double) terms.mostUnits) {
                    tiers.add(new LineChoice.Tier(least, any, own - lowest, own, false));
                    tiers.add(new LineChoice.Tier(least, least, own - lowest, own, true));
                }
            }
        } else {
            tiers.add(new LineChoice.Tier(0, any, 0, top, true));
        }
        return new LineChoice.Item(
                tiers,
                problem.itemCost[number],
                tariff.shareOfLoad(terms.article),
                (double) terms.mostUnits,
                (double) price.mostSurplus(terms.packs),
                problem.counted.get(number) ? REACH * (top - lowest) + mostReward * top : 0);
    }

    private void bid(int item, double[] prices, List<List<LineChoice>> byTime) {
        LineChoice.Item own = items.get(item);
        BitSet begun = new BitSet();
        for (Lot lot : problem.byItem.get(item)) {
            double limit = prices[lot.index] + units[lot.index] * own.mostLoss();
            for (int time = lot.furthest(earliest[lot.index], limit), last = lot.furthest(latest[lot.index], limit);
                    time <= last;
                    time++) {
                List<LineChoice> lines = byTime.get(time);
                if (!begun.get(time)) {
                    begun.set(time);
                    double spareLoss =
                            lot.need.holding().estimate((double) Math.max(0, problem.endMillis - problem.times[time]));
                    lines.add(new LineChoice(own, spareLoss));
                }
                lines.get(lines.size() - 1)
                        .add(new LineChoice.Bid(
                                lot.index,
                                units[lot.index],
                                (prices[lot.index] - lot.cost(time)) / units[lot.index],
                                problem.times[time] < lot.need.fromMillis()));
            }
        }
    }

    private Use best(List<LineChoice> lines, double[] unserved) {
        double joint = problem.jointCost;
        Totals several = choose(lines, true, 0, 0);
        if (several.gain <= joint) {
            return Use.NONE;
        }
        Totals one = choose(lines, false, 0, 0);
        Use use;
        if (one.loads <= 1 && one.value < minimum && fee > 0) {
            use = new Use(one.gain - joint - fee, () -> serve(lines, () -> choose(lines, false, 0, 0), unserved, 1))
                    .or(ruled(
                            lines,
                            unserved,
                            joint,
                            mostReward,
                            reward -> choose(lines, false, 0, reward),
                            own -> own.value - minimum));
        } else {
            use = ruled(
                    lines, unserved, joint, one.gain, charge -> choose(lines, false, charge, 0), own -> 1 - own.loads);
        }
        use = Use.NONE.or(use);
        return several.gain - 2 * joint <= use.gain
                ? use
                : use.or(ruled(
                        lines,
                        unserved,
                        2 * joint,
                        joint,
                        charge -> choose(lines, true, charge, 0),
                        own -> 2 - own.loads));
    }

    /**
     * The best use under one rule, which a multiplier stands in for. Any multiplier gives a true limit on the gain, and
     * halving finds a good one.
     *
     * @param slack by how much some lines keep the rule
     */
    private static Use ruled(
            List<LineChoice> lines,
            double[] unserved,
            double cost,
            double most,
            DoubleFunction<Totals> choice,
            ToDoubleFunction<Totals> slack) {
        Totals free = choice.apply(0);
        double gain = free.gain - cost;
        double low = 0;
        double lowSlack = slack.applyAsDouble(free);
        double high = lowSlack >= 0 ? 0 : most;
        double highSlack = 0;
        for (int step = 0; step <= HALVINGS && gain > 0 && low < high; step++) {
            double multiplier = step == 0 ? most : (low + high) / 2;
            Totals totals = choice.apply(multiplier);
            gain = Math.min(gain, totals.gain + multiplier * slack.applyAsDouble(new Totals(0, 0, 0)) - cost);
            if (slack.applyAsDouble(totals) >= 0) {
                high = multiplier;
                highSlack = slack.applyAsDouble(totals);
            } else {
                low = multiplier;
                lowSlack = slack.applyAsDouble(totals);
            }
        }
        // The mix of the two sides that just keeps the rule.
        double share = highSlack == 0 ? 0 : highSlack / (highSlack - lowSlack);
        double[] sides = {low, high};
        return new Use(gain, () -> {
            serve(lines, () -> choice.apply(sides[0]), unserved, share);
            serve(lines, () -> choice.apply(sides[1]), unserved, 1 - share);
        });
    }

    private static void serve(List<LineChoice> lines, Supplier<Totals> choice, double[] unserved, double share) {
        if (share > 0 && choice.get().gain > 0) {
            lines.forEach(line -> line.serve(unserved, share));
        }
    }

    private static Totals choose(List<LineChoice> lines, boolean areSeveral, double loadCharge, double valueReward) {
        double gain = 0;
        double loads = 0;
        double value = 0;
        for (LineChoice line : lines) {
            line.choose(areSeveral, loadCharge, valueReward);
            gain += line.gain;
            loads += line.units * line.item.shareOfLoad();
            value += line.value;
        }
        return new Totals(gain, loads, value);
    }
}
