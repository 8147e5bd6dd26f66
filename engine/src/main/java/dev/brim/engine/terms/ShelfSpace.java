package dev.brim.engine.terms;

import dev.brim.engine.supplier.Packs;
import dev.brim.engine.supplier.Tariff;
import org.jspecify.annotations.Nullable;

/** An item's place in the shop: the units that should always be there, and the most that fit. */
public record ShelfSpace(long minUnits, long maxUnits) {
    private static final ShelfSpace ANY = new ShelfSpace(0, Tariff.UNLIMITED);

    static ShelfSpace of(long minUnits, long maxUnits) {
        return minUnits == 0 && maxUnits == Tariff.UNLIMITED ? ANY : new ShelfSpace(minUnits, maxUnits);
    }

    /** How many units can be added to a stock, which is below zero if units are owed; {@link Tariff#UNLIMITED} if any number can. */
    public long roomBeside(long stockUnits) {
        return maxUnits == Tariff.UNLIMITED ? maxUnits : Math.max(0, maxUnits - stockUnits);
    }

    /** Why it cannot be stocked, to follow its item's name in a sentence; null if it can. */
    @Nullable
    String conflictWith(Packs packs, StockRule stock) {
        if (minUnits > maxUnits) {
            return "has a min_stock of " + minUnits + ", which is more than its max_stock of " + maxUnits;
        }
        return stock == StockRule.AHEAD && maxUnits > 0 && packs.least() > maxUnits
                ? "is ordered ahead, and its smallest pack or min_quantity, of " + packs.least()
                        + ", is more than its max_stock of " + maxUnits
                : null;
    }
}
