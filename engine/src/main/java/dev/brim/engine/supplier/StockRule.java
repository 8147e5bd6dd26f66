package dev.brim.engine.supplier;

import java.util.Locale;

/** The values of the term {@code stock}: which units that no request needs are kept for later ones. */
public enum StockRule {
    /** Surplus is kept, and units cancelled after they were ordered are not. */
    UNSET,
    /** Neither is kept, for a producer that nets its own stock. */
    OFF,
    /** Both are kept. */
    KEEP;

    public static StockRule parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "unset" -> UNSET;
            case "off" -> OFF;
            case "keep" -> KEEP;
            default -> throw new IllegalArgumentException("must be keep or off");
        };
    }
}
