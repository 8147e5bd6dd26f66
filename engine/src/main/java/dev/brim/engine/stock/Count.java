package dev.brim.engine.stock;

import dev.brim.engine.Names;

/**
 * The user's latest count of an item.
 *
 * @param id identifies it, or is zero if there has been none
 * @param atMillis zero if an earlier release took it
 */
public record Count(long id, long atMillis, Kind kind) {
    public static final Count NONE = new Count(0, 0, Kind.STOCK);

    /** What was counted. */
    public enum Kind {
        /** The stock, with what is on its way and without what is promised. */
        STOCK,
        /** What a person saw, just before it was sent. */
        SHELF,
        /** What a person saw at a moment that the count states. */
        DATED_SHELF
    }

    public static long idOf(String text) {
        return Long.parseUnsignedLong(Names.hash(text).substring(0, 16), 16);
    }

    public boolean isOfShelf() {
        return kind != Kind.STOCK;
    }
}
