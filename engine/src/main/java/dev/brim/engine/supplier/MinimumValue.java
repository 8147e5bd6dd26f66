package dev.brim.engine.supplier;

import java.util.List;
import java.util.Map;

/** Chooses how an order meets {@code min_order_value}: by the fee, by pulling units forward, or by surplus. */
public final class MinimumValue {
    private MinimumValue() {}

    /**
     * The cheapest way for an order that is worth too little. Under a hard minimum it always reaches the minimum.
     *
     * @param offers the order's lines, and then other items that it could take
     * @param areAll whether the offers hold all that the book has yet to order
     */
    public static <T extends Offer> TopUp<T> meet(
            BookTerms terms, List<T> lines, List<T> offers, boolean areAll, long nowMillis) {
        TopUp<T> best = new TopUp<>(lines, terms.minValueMicros, nowMillis);
        double least = terms.hasHardMinimum() ? Double.POSITIVE_INFINITY : costWithFee(best, terms);

        TopUp<T> enough = new TopUp<>(lines, terms.minValueMicros, nowMillis);
        enough.pullForward(offers, least);
        double cost = costWithFee(enough, terms);
        if (cost < least) {
            best = enough;
            least = cost;
        }

        TopUp<T> all = new TopUp<>(lines, terms.minValueMicros, nowMillis);
        Map<T, Long> proposed = Map.copyOf(all.quantities());
        return areAll && all.takeAll(offers) && costWithFee(all, terms) - laterOrderCost(all, proposed, terms) < least
                ? all
                : best;
    }

    private static double costWithFee(TopUp<?> order, BookTerms terms) {
        if (terms.hasHardMinimum()) {
            order.fillWithSurplus();
        }
        return order.cost() + (order.missingMicros() > 0 ? terms.feeMicros / 1e6 : 0);
    }

    /** What an order that empties the book saves: the one that the rest would have needed, which may be too small too. */
    private static <T extends Offer> double laterOrderCost(TopUp<T> all, Map<T, Long> proposed, BookTerms terms) {
        double micros = 0;
        long missingMicros = terms.minValueMicros;
        boolean isNeeded = false;
        for (Map.Entry<T, Long> line : all.quantities().entrySet()) {
            long before = proposed.getOrDefault(line.getKey(), 0L);
            if (line.getKey().after(before) != null) {
                isNeeded = true;
                micros += line.getKey().terms().itemCostMicros;
                missingMicros = TopUp.less(
                        missingMicros, line.getValue() - before, line.getKey().terms().priceMicros);
            }
        }
        // What it would take to fill a later order is not known; an order's own cost stands in for it.
        double shortMicros = missingMicros == 0 ? 0 : terms.hasHardMinimum() ? terms.jointCostMicros : terms.feeMicros;
        return isNeeded ? (terms.jointCostMicros + micros + shortMicros) / 1e6 : 0;
    }
}
