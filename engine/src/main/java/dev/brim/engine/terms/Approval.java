package dev.brim.engine.terms;

import dev.brim.engine.support.Money;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The terms {@code approval} and {@code approve_after}: which orders wait for a buyer, and for how long.
 *
 * @param fromMicros the least that such an order's goods are worth, or {@link #NONE}
 * @param afterMillis {@link Times#NEVER} if they wait until somebody answers
 */
public record Approval(long fromMicros, long afterMillis) {
    static final long NONE = -1;

    public boolean isOn() {
        return fromMicros != NONE;
    }

    /** For goods of some value, or of none that is known. */
    public boolean isNeededFor(@Nullable BigDecimal value) {
        return isOn() && (value == null || value.compareTo(Money.amount(fromMicros)) >= 0);
    }
}
