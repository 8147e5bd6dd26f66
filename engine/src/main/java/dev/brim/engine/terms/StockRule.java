package dev.brim.engine.terms;

import java.util.Locale;

/** The values of the term {@code stock}: which units that no request needs are kept for later ones. */
public enum StockRule {
    /** Surplus is kept, and units cancelled after they were ordered are not. */
    UNSET,
    /** Neither is kept, for a producer that nets its own stock. */
    OFF,
    /** Both are kept. */
    KEEP,
    /** Both are kept, and {@code lookahead} also orders for the sales that it expects. */
    AHEAD;

    public boolean keepsCancelled() {
        return this == KEEP || this == AHEAD;
    }

    public static StockRule parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "unset" -> UNSET;
            case "off" -> OFF;
            case "keep" -> KEEP;
            case "ahead" -> AHEAD;
            default -> throw new IllegalArgumentException("must be keep, ahead or off");
        };
    }
}
