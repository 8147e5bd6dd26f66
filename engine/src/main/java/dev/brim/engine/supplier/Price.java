package dev.brim.engine.supplier;

import dev.brim.engine.support.Money;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What the units of an item are worth.
 *
 * @param micros that of one unit; zero if none is set
 */
public record Price(boolean isSet, long micros) {
    public static final Price NONE = new Price(false, 0);

    public static Price of(long micros) {
        return new Price(true, micros);
    }

    public boolean isAboveZero() {
        return micros > 0;
    }

    /** Null if no price is set. */
    @Nullable
    BigDecimal valueOf(long units) {
        return isSet ? Money.amount(micros).multiply(BigDecimal.valueOf(units)) : null;
    }

    /** For a policy's estimates, which need not be exact or of whole units. */
    public double estimateMicros(double units) {
        return units * micros;
    }

    /** About how many units are worth an amount. */
    public double estimateUnits(double amountMicros) {
        return amountMicros / micros;
    }

    /** The fewest units that are worth an amount, at a price above zero. */
    public long unitsWorth(long amountMicros) {
        return Packs.holding(amountMicros, micros);
    }

    /** An amount less the value of some units, and at least zero. */
    public long deduct(long amountMicros, long units) {
        return micros == 0 ? amountMicros : units >= unitsWorth(amountMicros) ? 0 : amountMicros - units * micros;
    }
}
