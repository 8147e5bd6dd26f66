package dev.brim.engine.support;

import dev.brim.engine.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/**
 * Amounts as the engine counts them. A cost is a whole number of millionths. A cup's level is in millionths times
 * milliseconds a day, so that a daily rate times a span of milliseconds is a whole number too.
 */
public final class Money {
    private static final int PLACES = 6;
    private static final BigDecimal MAX = BigDecimal.TEN.pow(12);
    private static final Pattern DECIMAL =
            Pattern.compile("-?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");
    private static final BigDecimal DAY = BigDecimal.valueOf(Times.DAY_MILLIS);

    private Money() {}

    public static long parseMicros(String text) {
        if (!DECIMAL.matcher(text).matches()) {
            throw new IllegalArgumentException("is not a number such as 12.5");
        }
        BigDecimal amount = new BigDecimal(text).stripTrailingZeros();
        if (amount.signum() < 0) {
            throw new IllegalArgumentException("must not be negative");
        }
        if (amount.scale() > PLACES) {
            throw new IllegalArgumentException("has more than " + PLACES + " decimal places");
        }
        if (amount.compareTo(MAX) > 0) {
            throw new IllegalArgumentException("is above the limit of " + MAX);
        }
        return amount.movePointRight(PLACES).longValueExact();
    }

    public static Exact level(long micros) {
        return Exact.of(micros).times(Times.DAY_MILLIS);
    }

    /** A level as money, rounded half up to six places. No decision reads this. */
    public static BigDecimal amount(Exact level) {
        return new BigDecimal(level.toBigInteger(), PLACES).divide(DAY, PLACES, RoundingMode.HALF_UP);
    }

    public static BigDecimal amount(long micros) {
        return BigDecimal.valueOf(micros, PLACES);
    }
}
