package dev.brim.backtest;

import dev.brim.engine.Order;
import dev.brim.engine.supplier.Price;
import dev.brim.engine.terms.ItemTerms;
import java.util.function.Function;

/**
 * What one order costs, apart from holding and backlog.
 *
 * @param joint with any fee
 * @param premium what its goods cost above their lowest prices
 * @param goods what they cost in all, as far as they have a price
 */
record Spend(double joint, double item, double premium, double goods) {
    static Spend of(Order order, Function<String, ItemTerms> terms) {
        Spend spend = new Spend(
                order.costs().joint().doubleValue(), order.costs().item().doubleValue(), 0, 0);
        for (Order.Line line : order.lines()) {
            spend = spend.with(terms.apply(line.item()).price, line.quantity());
        }
        return spend;
    }

    Spend with(Price price, long units) {
        return price.isSet()
                ? new Spend(
                        joint,
                        item,
                        premium + price.premium((double) units),
                        goods + price.estimateMicros((double) units) / 1e6)
                : this;
    }
}
