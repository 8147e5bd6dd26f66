package dev.brim.engine.minimum;

import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.supplier.Article;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;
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
    private final Tariff.Bill bill;
    private double cost;
    private boolean hasSurplus;

    /** The order as proposed. */
    public TopUp(List<T> lines, Tariff tariff, long nowMillis) {
        this.nowMillis = nowMillis;
        bill = tariff.bill();
        lines.forEach(line -> raise(line, line.quantity()));
    }

    /** What to buy of each item, in whole packs. */
    public Map<T, Long> quantities() {
        return quantities;
    }

    /** Zero once the order is worth the minimum. */
    public long missingMicros() {
        return bill.missingMicros();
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
        for (int rank = 0; rank < offers.size() && missingMicros() > 0; rank++) {
            if (offers.get(rank).terms().price.isAboveZero()) {
                offerStep(steps, offers.get(rank), rank);
            }
        }
        while (missingMicros() > 0 && cost < mostCost && !steps.isEmpty()) {
            Step<T> best = steps.remove();
            // Less may be missing now than when the step was priced, and less may fit.
            Step<T> step = step(best.offer, best.rank, unitsToReach(best.offer));
            if (step != null) {
                take(step);
                if (missingMicros() > 0) {
                    offerStep(steps, step.offer, step.rank);
                }
            }
        }
    }

    /** Takes every open unit; false if there are too many to look at, or to fit. */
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
        return offers.stream().allMatch(offer -> offer.after(quantityOf(offer)) == null);
    }

    /** Buys more than is requested. Goods that spoil, and shelves that are full, get some only if nothing else will do. */
    public void fillWithSurplus() {
        List<T> all = List.copyOf(quantities.keySet());
        List<T> lasting = all.stream()
                .filter(line -> line.terms().maxEarlyMillis == Times.NEVER)
                .toList();
        spread(lasting, Offer::roomUnits);
        spread(all, Offer::roomUnits);
        spread(all, line -> Tariff.UNLIMITED);
        // A break can lie between the quantities that were tried.
        for (T line : all) {
            long quantity = bill.unitsForMinimum(line.terms().article, quantityOf(line));
            if (quantity <= bill.mostUnits(line.terms().article, quantityOf(line))) {
                raise(line, quantity);
            }
        }
    }

    /** So that every item's surplus would last equally long at the rate of this order. */
    private void spread(List<T> lines, ToLongFunction<T> room) {
        if (missingMicros() == 0 || lines.isEmpty()) {
            return;
        }
        hasSurplus = true;
        // How many times its demand each line buys: too little, and enough.
        double low = 1;
        double high = 4.0 * Request.MAX_QUANTITY;
        for (double middle = Math.sqrt(low * high); low < middle && middle < high; middle = Math.sqrt(low * high)) {
            Tariff.Bill trial = bill.copy();
            for (T line : lines) {
                trial.change(line.terms().article, quantityOf(line), scaled(line, middle, trial, room));
            }
            low = trial.missingMicros() > 0 ? middle : low;
            high = trial.missingMicros() > 0 ? high : middle;
        }
        long firstMillis =
                lines.stream().mapToLong(Offer::firstArrivalMillis).min().orElseThrow();
        for (double times : new double[] {low, high}) {
            for (T line : lines) {
                long quantity = scaled(line, times, bill, room);
                boolean isFull = quantity
                        == Math.min(line.terms().mostUnits, line.terms().packs.roundDown(room.applyAsLong(line)));
                double own = isFull ? Math.min(high, (double) quantity / Math.max(1, line.wanted())) : high;
                double meanStayMillis = Math.max(Times.DAY_MILLIS, nowMillis - firstMillis) * (own - 1) / 2;
                cost += (quantity - quantityOf(line)) * line.terms().holding.estimate(meanStayMillis);
                raise(line, quantity);
            }
        }
    }

    /** So many times a line's demand, in whole packs, and no more than fits or than reaches the minimum. */
    private long scaled(T line, double times, Tariff.Bill order, ToLongFunction<T> room) {
        Article article = line.terms().article;
        long now = quantityOf(line);
        long wanted = Math.min((long) (Math.max(1, line.wanted()) * times), room.applyAsLong(line));
        long most = Math.min(order.unitsForMinimum(article, now), order.mostUnits(article, now));
        return Math.max(now, Math.min(article.packs().roundDown(wanted), most));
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
        long quantity = next == null
                ? before
                : Math.min(
                        terms.packs.roundUp(before + Math.min(next.units(), mostUnits)),
                        bill.mostUnits(terms.article, before));
        if (next == null || quantity <= before) {
            return null;
        }
        double own = (quantity - before) * terms.holding.estimate((double) Math.max(0, next.dueMillis() - nowMillis))
                + (before == 0 ? terms.itemCostMicros / 1e6 : 0);
        double added = terms.price.hasBreaks()
                ? terms.price.estimateMicros((double) quantity) - terms.price.estimateMicros((double) before)
                : terms.price.estimateMicros((double) (quantity - before));
        return new Step<>(
                offer,
                rank,
                quantity,
                own,
                added > 0 ? own / Math.min((double) missingMicros(), added) : Double.POSITIVE_INFINITY);
    }

    private void take(Step<T> step) {
        cost += step.cost;
        raise(step.offer, step.quantity);
    }

    private void raise(T line, long quantity) {
        bill.change(line.terms().article, quantityOf(line), quantity);
        quantities.put(line, quantity);
    }

    private long quantityOf(T line) {
        return quantities.getOrDefault(line, 0L);
    }

    private long unitsToReach(T line) {
        return bill.unitsForMinimum(line.terms().article, quantityOf(line)) - quantityOf(line);
    }
}
