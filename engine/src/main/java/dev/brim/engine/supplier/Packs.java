package dev.brim.engine.supplier;

/**
 * The quantities in which an item can be ordered: whole packs, and no fewer units than a minimum.
 *
 * @param least the smallest line, which is a whole number of packs
 */
public record Packs(long size, long least) {
    /** Any quantity. */
    public static final Packs LOOSE = new Packs(1, 1);

    public static Packs of(long size, long minQuantity) {
        return size == 1 && minQuantity <= 1 ? LOOSE : new Packs(size, size * holding(Math.max(1, minQuantity), size));
    }

    public boolean isLoose() {
        return least == 1;
    }

    /** The smallest line that holds some units; none for none. */
    public long roundUp(long units) {
        return units == 0 ? 0 : Math.max(least, size * holding(units, size));
    }

    /** The largest line within so many units; none if the smallest is larger. */
    public long roundDown(long units) {
        return units < least ? 0 : units - units % size;
    }

    /** How many things of one size it takes to hold an amount. */
    public static long holding(long amount, long size) {
        return (amount + size - 1) / size;
    }
}
