package dev.brim.engine.supplier;

import dev.brim.engine.support.Money;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the units of an item cost. With breaks, a larger line can be worth less than a smaller one.
 *
 * @param micros that of one unit below the first break; zero if none is set
 * @param breaks by rising quantity
 */
public record Price(boolean isSet, long micros, List<PriceBreak> breaks) {
    public static final Price NONE = new Price(false, 0, List.of());

    public static Price of(long micros) {
        return new Price(true, micros, List.of());
    }

    public Price with(List<PriceBreak> other) {
        return other.isEmpty() ? this : new Price(isSet, micros, other);
    }

    public boolean hasBreaks() {
        return !breaks.isEmpty();
    }

    /** Whatever the quantity. */
    public boolean isAboveZero() {
        return lowestMicros() > 0;
    }

    public long lowestMicros() {
        return breaks.isEmpty() ? micros : breaks.get(breaks.size() - 1).micros();
    }

    /** That of each unit in a line of so many. */
    public long microsAt(double units) {
        long found = micros;
        for (int at = 0; at < breaks.size() && breaks.get(at).units() <= units; at++) {
            found = breaks.get(at).micros();
        }
        return found;
    }

    /** Of one line; zero if no price is set. */
    public BigDecimal valueOf(long units) {
        return Money.amount(microsAt((double) units)).multiply(BigDecimal.valueOf(units));
    }

    /** The same for a policy's estimates, which need not be exact or of whole units. */
    public double estimateMicros(double units) {
        return units * (double) microsAt(units);
    }

    /** What a line pays above the lowest price, in money. It is the only part of the price that a decision can change. */
    public double premium(double units) {
        return breaks.isEmpty() ? 0 : units * (double) (microsAt(units) - lowestMicros()) / 1e6;
    }

    /**
     * What a larger line saves on the goods. Some of the added units would otherwise be bought later, in a line as large
     * as this one or as they are; the others are taken to be worth nothing.
     */
    public BigDecimal savingOf(long fromUnits, long toUnits, long laterUnits) {
        BigDecimal later = Money.amount(microsAt((double) Math.max(fromUnits, laterUnits)))
                .multiply(BigDecimal.valueOf(laterUnits));
        return valueOf(fromUnits).add(later).subtract(valueOf(toUnits));
    }

    /** An amount less the value of a line, and at least zero. */
    public long deduct(long amountMicros, long units) {
        long each = microsAt((double) units);
        return each == 0 ? amountMicros : units >= Packs.holding(amountMicros, each) ? 0 : amountMicros - units * each;
    }

    /** The smallest line of at least so many units that is worth an amount; {@link Long#MAX_VALUE} if none is. */
    public long firstWorth(long amountMicros, long leastUnits, Packs packs) {
        for (int tier = 0; tier <= breaks.size(); tier++) {
            PriceBreak from = tier == 0 ? new PriceBreak(0, micros) : breaks.get(tier - 1);
            if (from.micros() > 0) {
                long units = packs.roundUp(
                        Math.max(Math.max(leastUnits, from.units()), Packs.holding(amountMicros, from.micros())));
                if (tier == breaks.size() || units < breaks.get(tier).units()) {
                    return units;
                }
            }
        }
        return Long.MAX_VALUE;
    }

    /** Of a line and the larger ones up to a limit, the one that costs least outright; the smallest of equals. */
    public long cheapestFrom(long units, long mostUnits, Packs packs) {
        long best = units;
        for (PriceBreak step : breaks) {
            long larger = packs.roundUp(step.units());
            if (larger > best
                    && larger <= mostUnits
                    && savingOf(best, larger, 0).signum() > 0) {
                best = larger;
            }
        }
        return best;
    }

    /** No line can gain by more surplus than this, which is bought to reach a break. */
    public long mostSurplus(Packs packs) {
        long most = 0;
        for (PriceBreak step : breaks) {
            long units = packs.roundUp(step.units());
            most = Math.max(most, micros == 0 ? 0 : units - (long) (estimateMicros((double) units) / (double) micros));
        }
        return most;
    }

    /** Why it makes no sense, to follow its item's name in a sentence; null if it does. */
    public @Nullable String fault() {
        if (breaks.isEmpty()) {
            return null;
        }
        if (!isSet) {
            return "has price_breaks, and no unit_price for a line below the first";
        }
        return breaks.get(0).micros() > micros
                ? "has price_breaks that begin above its unit_price, and a price must not rise with the quantity"
                : null;
    }
}
