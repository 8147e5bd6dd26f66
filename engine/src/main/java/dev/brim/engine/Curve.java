package dev.brim.engine;

import dev.brim.engine.support.Rates;
import org.jspecify.annotations.Nullable;

/**
 * What one unit costs when it is ordered early, or late, by some span: a daily rate, and further rates that each take
 * over after a longer span. {@code 0 1@2d 5@7d} is two days' grace, then 1 a day, and 5 a day after a week.
 */
public final class Curve {
    final Rates rates;

    Curve(Rates rates) {
        this.rates = rates;
    }

    /** One unit's cost over a span, in money and in floating point: for estimates, never for the exact rules. */
    public double estimate(double spanMillis) {
        return rates.estimate(spanMillis);
    }

    /** The number of rates; a plain daily rate has one. */
    public int steps() {
        return rates.steps();
    }

    /** The span after which a rate takes over. */
    public long startMillis(int step) {
        return rates.startMillis(step);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Curve curve && rates.equals(curve.rates);
    }

    @Override
    public int hashCode() {
        return rates.hashCode();
    }
}
