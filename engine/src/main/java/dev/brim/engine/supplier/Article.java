package dev.brim.engine.supplier;

/**
 * An item as its supplier sells it.
 *
 * @param loadMicros a unit's weight or volume, or {@link #NO_LOAD}
 * @param maxQuantity {@link Tariff#UNLIMITED} if a line may hold any number
 */
public record Article(Price price, Packs packs, long loadMicros, long maxQuantity) {
    public static final long NO_LOAD = -1;
}
