package dev.brim.engine.minimum;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * One way to raise an order towards the minimum value: a quantity for each item, and what it would cost beyond the
 * order as proposed. The cost is an estimate in money; the value is exact.
 */
public final class TopUp<T extends Offer> {
    /** Bounds the work of asking whether an order could take all that is open. */
    private static final int MAX_STEPS_TO_CLEAR = 256;

    /** The next packs of one item. */
    private record Step<T>(T offer, int rank, long quantity, double cost, double costPerValue) {}

    private final long nowMillis;
    private final Map<T, Long> quantities = new LinkedHashMap<>();
    private long missingMicros;
    private double cost;
    private boolean hasSurplus;

    /** The order as proposed, in whole packs. */
    public TopUp(List<T> lines, Tariff tariff, long nowMillis) {
        this.nowMillis = nowMillis;
        missingMicros = tariff.minimumMicros();
        lines.forEach(line -> raise(line, line.terms().packs.roundUp(line.wanted())));
    }

    /** What to buy of each item, in whole packs. */
    public Map<T, Long> quantities() {
        return quantities;
    }

    /** Zero once the order is worth the minimum. */
    public long missingMicros() {
        return missingMicros;
    }

    /** Whether it took more than the open units to reach the minimum. */
    public boolean hasSurplus() {
        return hasSurplus;
    }

    public double cost() {
        return cost;
    }

    /**
     * Takes the open units that cost least holding for their price, until the minimum is reached, none is left, or it
     * costs too much.
     */
    void pullForward(List<T> offers, double mostCost) {
        PriorityQueue<Step<T>> steps = new PriorityQueue<>(
                Comparator.<Step<T>>comparingDouble(Step::costPerValue).thenComparingInt(Step::rank));
        for (int rank = 0; rank < offers.size() && missingMicros > 0; rank++) {
            if (offers.get(rank).terms().price.isAboveZero()) {
                offerStep(steps, offers.get(rank), rank);
            }
        }
        while (missingMicros > 0 && cost < mostCost && !steps.isEmpty()) {
            Step<T> best = steps.remove();
            // Less may be missing now than when the step was priced.
            Step<T> step = requireNonNull(step(best.offer, best.rank, unitsToReach(best.offer)));
            take(step);
            if (missingMicros > 0) {
                offerStep(steps, step.offer, step.rank);
            }
        }
    }

    /** Takes every open unit; false if there are too many to look at. */
    boolean takeAll(List<T> offers) {
        int steps = 0;
        for (T offer : offers) {
            for (Step<T> step = step(offer, 0, Long.MAX_VALUE); step != null; step = step(offer, 0, Long.MAX_VALUE)) {
                if (++steps > MAX_STEPS_TO_CLEAR) {
                    return false;
                }
                take(step);
            }
        }
        return true;
    }

    /** Buys more than is requested, so that every item's surplus would last equally long at the rate of this order. */
    public void fillWithSurplus() {
        if (missingMicros == 0) {
            return;
        }
        hasSurplus = true;
        List<T> lasting = quantities.keySet().stream()
                .filter(line -> line.terms().maxEarlyMillis == Times.NEVER)
                .toList();
        List<T> lines = lasting.isEmpty() ? List.copyOf(quantities.keySet()) : lasting;
        // How many times its demand each line buys: too little, and enough.
        double low = 1;
        double high = 4.0 * Request.MAX_QUANTITY;
        for (double middle = Math.sqrt(low * high); low < middle && middle < high; middle = Math.sqrt(low * high)) {
            long missing = missingMicros;
            for (T line : lines) {
                missing = line.terms().price.deduct(missing, scaled(line, middle) - quantityOf(line));
            }
            low = missing > 0 ? middle : low;
            high = missing > 0 ? high : middle;
        }
        long firstMillis =
                lines.stream().mapToLong(Offer::firstArrivalMillis).min().orElseThrow();
        double meanStayMillis = Math.max(Times.DAY_MILLIS, nowMillis - firstMillis) * (high - 1) / 2;
        for (double times : new double[] {low, high}) {
            for (T line : lines) {
                long quantity = scaled(line, times);
                cost += (quantity - quantityOf(line)) * line.terms().holding.estimate(meanStayMillis);
                raise(line, quantity);
            }
        }
    }

    /** So many times a line's demand, in whole packs, and no more than reaches the minimum. */
    private long scaled(T line, double times) {
        Packs packs = line.terms().packs;
        long now = quantityOf(line);
        long wanted = (long) (Math.max(1, line.wanted()) * times) / packs.size() * packs.size();
        return Math.max(now, Math.min(wanted, packs.roundUp(now + unitsToReach(line))));
    }

    private void offerStep(PriorityQueue<Step<T>> steps, T offer, int rank) {
        Step<T> step = step(offer, rank, unitsToReach(offer));
        if (step != null) {
            steps.add(step);
        }
    }

    /** A pack's spare room is held as long as its first unit, whenever the pack is bought. */
    private @Nullable Step<T> step(T offer, int rank, long mostUnits) {
        ItemTerms terms = offer.terms();
        long before = quantityOf(offer);
        Offer.Units next = offer.after(before);
        if (next == null) {
            return null;
        }
        long quantity = terms.packs.roundUp(before + Math.min(next.units(), mostUnits));
        double own = (quantity - before) * terms.holding.estimate((double) Math.max(0, next.dueMillis() - nowMillis))
                + (before == 0 ? terms.itemCostMicros / 1e6 : 0);
        double value = Math.min((double) missingMicros, terms.price.estimateMicros((double) (quantity - before)));
        return new Step<>(offer, rank, quantity, own, own / value);
    }

    private void take(Step<T> step) {
        cost += step.cost;
        raise(step.offer, step.quantity);
    }

    private void raise(T line, long quantity) {
        missingMicros = line.terms().price.deduct(missingMicros, quantity - quantityOf(line));
        quantities.put(line, quantity);
    }

    private long quantityOf(T line) {
        return quantities.getOrDefault(line, 0L);
    }

    private long unitsToReach(T line) {
        return line.terms().price.unitsWorth(missingMicros);
    }
}
