package dev.brim.engine.terms;

import java.util.Locale;

/** The values of the term {@code deliveries}: what Brim believes of a line that it has had no receipt for. */
public enum DeliveryRule {
    /** It has come when it was expected. */
    ASSUMED,
    /** It is still on its way. */
    CONFIRMED;

    static DeliveryRule parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "assumed" -> ASSUMED;
            case "confirmed" -> CONFIRMED;
            default -> throw new IllegalArgumentException("must be assumed or confirmed");
        };
    }
}
