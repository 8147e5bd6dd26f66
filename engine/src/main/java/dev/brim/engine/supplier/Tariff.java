package dev.brim.engine.supplier;

import dev.brim.engine.Request;
import dev.brim.engine.support.Money;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a supplier charges for an order: the joint cost, the goods, and a fee if they are worth less than its minimum. */
public final class Tariff {
    private final long jointMicros;
    private final long minimumMicros;
    private final long feeMicros;
    private final boolean isHard;

    /** A minimum of zero is none, and one without a fee is hard. */
    public Tariff(long jointMicros, long minimumMicros, Optional<Long> feeMicros) {
        this.jointMicros = jointMicros;
        this.minimumMicros = minimumMicros;
        this.feeMicros = feeMicros.orElse(0L);
        isHard = minimumMicros > 0 && feeMicros.isEmpty();
    }

    public boolean hasMinimum() {
        return minimumMicros > 0;
    }

    /** Whether no order may be worth less than the minimum. */
    public boolean hasHardMinimum() {
        return isHard;
    }

    public long minimumMicros() {
        return minimumMicros;
    }

    /** Begins to price an order, exactly. */
    public Bill bill() {
        return new Bill();
    }

    /** What an order pays that lacks so much of the minimum. */
    public long feeMicros(long missingMicros) {
        return missingMicros > 0 ? feeMicros : 0;
    }

    /** An estimate of what an order of some value costs before its lines, in money. */
    public double orderCost(double valueMicros) {
        return (jointMicros + (valueMicros < minimumMicros ? feeMicros : 0)) / 1e6;
    }

    /** What an order of some value must be padded with. */
    public double paddingMicros(double valueMicros) {
        return isHard ? Math.max(0, minimumMicros - valueMicros) : 0;
    }

    /** For a future order that is too small. What it would take to fill one is not known, so the joint cost stands in. */
    public long penaltyMicros() {
        return isHard ? jointMicros : feeMicros;
    }

    /** Why an item with this price cannot be ordered, to follow its name in a sentence; null if it can. */
    public @Nullable String faultOf(Price price) {
        if (!price.isSet()) {
            return hasMinimum() ? "has no unit_price, and min_order_value needs one for every item" : null;
        }
        return isHard && price.deduct(minimumMicros, Request.MAX_QUANTITY) > 0
                ? "has a unit_price so low that no order of it could reach min_order_value; raise the price, or set a small_order_fee"
                : null;
    }

    /** The goods of one order, line by line. */
    public final class Bill {
        private @Nullable BigDecimal value = Money.amount(0);
        private long missingMicros = minimumMicros;

        private Bill() {}

        public void add(Price price, long units) {
            BigDecimal line = price.valueOf(units);
            value = value == null || line == null ? null : value.add(line);
            missingMicros = price.deduct(missingMicros, units);
        }

        /** Null if some line has no price. */
        public @Nullable BigDecimal value() {
            return value;
        }

        /** Zero once the goods are worth the minimum. */
        public long missingMicros() {
            return missingMicros;
        }

        public BigDecimal fee() {
            return Money.amount(feeMicros(missingMicros));
        }

        /** With the fee. */
        public BigDecimal jointCost() {
            return Money.amount(jointMicros).add(fee());
        }
    }
}
