package dev.brim.engine.minimum;

import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.BookTerms;
import java.util.List;
import java.util.Map;

/** Chooses how an order meets {@code min_order_value}: by the fee, by pulling units forward, or by surplus. */
public final class MinimumValue {
    private MinimumValue() {}

    /**
     * The cheapest way for an order that is worth too little. It reaches a hard minimum, unless its lines leave no room for that.
     *
     * @param offers the order's lines, and then other items that it could take
     * @param areAll whether the offers hold all that the book has yet to order
     */
    public static <T extends Offer> TopUp<T> meet(
            BookTerms terms, List<T> lines, List<T> offers, boolean areAll, long nowMillis) {
        TopUp<T> best = new TopUp<>(lines, terms.tariff, nowMillis);
        double least = terms.tariff.hasHardMinimum() ? Double.POSITIVE_INFINITY : costWithFee(best, terms);

        TopUp<T> enough = new TopUp<>(lines, terms.tariff, nowMillis);
        enough.pullForward(offers, least);
        double cost = costWithFee(enough, terms);
        if (cost < least) {
            best = enough;
            least = cost;
        }

        TopUp<T> all = new TopUp<>(lines, terms.tariff, nowMillis);
        Map<T, Long> proposed = Map.copyOf(all.quantities());
        if (areAll && all.takeAll(offers) && costWithFee(all, terms) - laterOrderCost(all, proposed, terms) < least) {
            return all;
        }
        if (least == Double.POSITIVE_INFINITY) {
            // What was pulled forward has taken the room that surplus would need.
            best.fillWithSurplus();
        }
        return best;
    }

    private static double costWithFee(TopUp<?> order, BookTerms terms) {
        if (terms.tariff.hasHardMinimum()) {
            order.fillWithSurplus();
            return order.missingMicros() > 0 ? Double.POSITIVE_INFINITY : order.cost();
        }
        return order.cost() + terms.tariff.feeMicros(order.missingMicros()) / 1e6;
    }

    /** What an order that empties the book saves: the one that the rest would have needed, which may be too small too. */
    private static <T extends Offer> double laterOrderCost(TopUp<T> all, Map<T, Long> proposed, BookTerms terms) {
        double micros = 0;
        Tariff.Bill later = terms.tariff.bill();
        boolean isNeeded = false;
        for (Map.Entry<T, Long> line : all.quantities().entrySet()) {
            long before = proposed.getOrDefault(line.getKey(), 0L);
            if (line.getKey().after(before) != null) {
                isNeeded = true;
                micros += line.getKey().terms().itemCostMicros;
                later.add(line.getKey().terms().article, line.getValue() - before);
            }
        }
        double shortMicros = later.missingMicros() == 0 ? 0 : (double) terms.tariff.penaltyMicros();
        return isNeeded ? (terms.jointCostMicros + micros + shortMicros) / 1e6 : 0;
    }
}
