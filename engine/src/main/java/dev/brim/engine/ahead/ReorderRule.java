package dev.brim.engine.ahead;

import dev.brim.engine.forecast.Logs;
import dev.brim.engine.forecast.Spread;

/**
 * The cheapest steady way to keep one item when its book orders at even intervals: join an order when the stock is low,
 * and fill up to a level. It is found by policy iteration over a few levels of stock.
 *
 * @param costPerDay its item cost, holding and backlog, in the long run
 * @param level the stock to fill up to, beyond what is due
 * @param cycleDays how long that lasts
 */
record ReorderRule(double costPerDay, double level, double cycleDays) {
    /** The work grows with the square of this. */
    private static final int LEVELS = 16;

    private static final int MAX_ROUNDS = 6;
    private static final double TOLERANCE = 1e-3;
    /** The levels reach this many deviations above the mean demand, unless shortage is very dear. */
    private static final double DEVIATIONS = 2.5;
    /** Nor do they reach beyond this many times the mean. */
    private static final double MEANS = 4;
    /** The ratio of backlog to holding up to which those limits do. */
    private static final double USUAL_RATIO = 20;

    /**
     * @param perDay all the item's demand, requested or not
     * @param most the highest level that may be bought, packs aside
     */
    static ReorderRule of(ItemOutlook item, Span span, double perDay, double most) {
        double holding = item.holding;
        double backlog = item.backlog;
        double perOrder = perDay * span.days();
        double mean = perDay * item.leadDays + perOrder;
        double lot = Math.max(Math.sqrt(2 * item.lineCost * perDay / holding), (double) item.terms.packs.least() - 1);
        double caution = 1 + Logs.log(Math.max(1, backlog / holding / USUAL_RATIO));
        double safety = caution * Math.min(DEVIATIONS * Math.sqrt(item.varianceUntilDelivery(mean)), MEANS * mean);
        double top = Math.min(mean + safety + 1.2 * lot + 1, most + item.terms.packs.least() - 1);
        // Waiting until the backlog has paid for a line can take the stock this far below zero.
        double wait = Math.max(Math.sqrt(2 * item.lineCost * perDay / backlog), lot * holding / backlog);
        double bottom =
                top < mean + lot ? -wait - 1 : Math.min(0, mean / 3 - Math.min(wait, 3 * lot * holding / backlog) - 1);
        double step = Math.max(1, (top - bottom) / LEVELS);
        int count = (int) Math.ceil((top - bottom) / step) + 1;
        double lowest = (step == 1 ? Math.floor(top) : top) - (count - 1) * step;

        double[] costs = new double[count];
        for (int moment = 0; moment < span.moments(); moment++) {
            double days = item.leadDays + span.daysAt(moment);
            Spread unknown = item.untilDelivery(item.forecast.usuallyWithin(days));
            double known = perDay * days - unknown.mean;
            for (int at = 0; at < count; at++) {
                costs[at] += unknown.cost(lowest + at * step - known, holding, backlog) / span.moments();
            }
        }
        int leastSteps = (int) Math.max(0, (item.terms.packs.least() - 1 - perOrder / 2) / step);
        ReorderRule inSteps = solve(
                costs,
                falls(new Spread(perOrder, item.forecast.rate().varianceOf(perOrder)), step, count),
                item.lineCost / span.days(),
                leastSteps);
        double level = step == 1 ? Math.rint(inSteps.level) : inSteps.level;
        return new ReorderRule(inSteps.costPerDay, lowest + level * step, inSteps.cycleDays * span.days());
    }

    /** How likely the stock is to fall by each number of steps between two orders. This rounding keeps the mean. */
    private static double[] falls(Spread demand, double step, int count) {
        double[] falls = new double[count];
        double before = demand.shortage(-step);
        double here = demand.shortage(0);
        for (int by = 0; by < count; by++) {
            double after = demand.shortage((by + 1) * step);
            falls[by] = Math.max(0, (before - 2 * here + after) / step);
            before = here;
            here = after;
        }
        return falls;
    }

    /** In steps of stock, and in orders of the book. An item waits at every level that costs less than the mean. */
    private static ReorderRule solve(double[] costs, double[] falls, double lineCost, int leastSteps) {
        int cheapest = 0;
        for (int at = 1; at < costs.length; at++) {
            cheapest = costs[at] < costs[cheapest] ? at : cheapest;
        }
        double moves = Math.max(1e-9, 1 - falls[0]);
        double mean = costs[cheapest] + lineCost * moves;
        // From each level until the item's next order: what it costs beyond the mean, and how long it takes.
        double[] excess = new double[costs.length];
        double[] orders = new double[costs.length];
        for (int round = 1; ; round++) {
            int low = cheapest;
            while (low > 0 && costs[low - 1] <= mean) {
                low--;
            }
            int least = Math.min(costs.length - 1, low + leastSteps);
            int best = least;
            for (int at = low; at < costs.length; at++) {
                double cost = costs[at] - mean;
                double time = 1;
                for (int by = 1; by <= at - low; by++) {
                    cost += falls[by] * excess[at - by];
                    time += falls[by] * orders[at - by];
                }
                excess[at] = cost / moves;
                orders[at] = time / moves;
                best = at > best && excess[at] < excess[best] ? at : best;
            }
            double change = (lineCost + excess[best]) / orders[best];
            mean += change;
            if (round == MAX_ROUNDS || Math.abs(change) <= TOLERANCE * mean) {
                return new ReorderRule(
                        mean,
                        best + (best > least && best < costs.length - 1 ? vertex(excess, best) : 0),
                        orders[best]);
            }
        }
    }

    /** Where a parabola through three neighbours is lowest, from the middle one. */
    private static double vertex(double[] values, int at) {
        double bend = values[at - 1] - 2 * values[at] + values[at + 1];
        return bend > 0 ? (values[at - 1] - values[at + 1]) / (2 * bend) : 0;
    }
}
