package dev.brim.backtest;

import dev.brim.engine.Times;
import dev.brim.engine.support.Rates;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Units of one item that hindsight orders together, at some moment in a range.
 *
 * @param parts by due time
 * @param earlyMillis from when they can be the surplus of a line that is rounded up to a price break
 * @param spareUnits what their pack holds beyond them, which is held until the history ends
 */
record Need(
        int item,
        long earlyMillis,
        long fromMillis,
        long toMillis,
        List<Part> parts,
        long spareUnits,
        Rates holding,
        Rates backlog) {
    /** Their cost is zero from {@code dueMillis} to {@code lastDueMillis}. */
    record Part(long units, long dueMillis, long lastDueMillis) {}

    /** All that are bought. */
    long units() {
        return spareUnits + parts.stream().mapToLong(Part::units).sum();
    }

    /** The holding and backlog for an order at a moment in the range. */
    double cost(long millis, long endMillis) {
        double cost = spareUnits == 0 ? 0 : spareUnits * holding.estimate((double) Math.max(0, endMillis - millis));
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            cost += part.units
                    * (millis < part.dueMillis
                            ? holding.estimate((double) (part.dueMillis - millis))
                            : backlog.estimate((double) Math.max(0, millis - part.lastDueMillis)));
        }
        return cost;
    }

    /** The moments at which the cost bends, begins or ends. */
    LongStream bends(long endMillis) {
        LongStream.Builder bends = LongStream.builder().add(earlyMillis).add(fromMillis);
        for (Part part : parts) {
            IntStream.range(0, holding.steps()).forEach(step -> bends.add(part.dueMillis - holding.startMillis(step)));
            IntStream.range(0, backlog.steps())
                    .forEach(step -> bends.add(part.lastDueMillis + backlog.startMillis(step)));
        }
        if (toMillis != Times.NEVER) {
            bends.add(toMillis);
        }
        if (spareUnits > 0) {
            bends.add(endMillis);
        }
        return bends.build().map(millis -> Math.max(earlyMillis, millis));
    }
}
