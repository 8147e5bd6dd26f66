package dev.brim.engine;

import dev.brim.engine.support.Money;
import java.math.BigDecimal;

/** What one or more orders cost. An order's holding and backlog are each rounded half up to six places. */
public record Costs(BigDecimal joint, BigDecimal item, BigDecimal holding, BigDecimal backlog) {
    public static final Costs ZERO = new Costs(Money.amount(0), Money.amount(0), Money.amount(0), Money.amount(0));

    public BigDecimal total() {
        return joint.add(item).add(holding).add(backlog);
    }

    public Costs plus(Costs other) {
        return new Costs(
                joint.add(other.joint), item.add(other.item), holding.add(other.holding), backlog.add(other.backlog));
    }
}
