package dev.brim.engine;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moments and spans, both in whole milliseconds. */
public final class Times {
    public static final long DAY_MILLIS = 86_400_000;

    /** The last millisecond of the year 9999. Nothing arrives, falls due or is ordered after it. */
    public static final long MAX_MILLIS = 253_402_300_799_999L;

    /** Stands for a moment that will not come, or a span with no limit. */
    public static final long NEVER = Long.MAX_VALUE;

    private static final long MAX_SPAN_MILLIS = 36_525 * DAY_MILLIS;
    private static final Pattern PART = Pattern.compile("\\s*(\\d{1,15}(?:\\.\\d{1,9})?)\\s*([a-z]+)");

    private Times() {}

    /**
     * Reads a span such as {@code 5d}, {@code 1.5h}, {@code 1d12h} or {@code 2 weeks}.
     *
     * @throws IllegalArgumentException with a message that continues a sentence about the text
     */
    public static long parseSpanMillis(String text) {
        String span = text.strip().toLowerCase(Locale.ROOT);
        if (span.equals("0")) {
            return 0;
        }
        BigDecimal millis = BigDecimal.ZERO;
        Matcher part = PART.matcher(span);
        do {
            if (!part.lookingAt()) {
                throw notASpan();
            }
            millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unitMillis(part.group(2)))));
        } while (part.region(part.end(), span.length()).regionStart() < span.length());
        if (millis.compareTo(BigDecimal.valueOf(MAX_SPAN_MILLIS)) > 0) {
            throw new IllegalArgumentException("is longer than the limit of 100 years");
        }
        if (millis.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException("is not a whole number of milliseconds");
        }
        return millis.longValueExact();
    }

    /** A span in its largest fitting unit, to one decimal place, for people to read. */
    public static String describeSpan(long millis) {
        for (String unit : List.of("day", "hour", "minute", "second")) {
            if (millis >= unitMillis(unit)) {
                String count = BigDecimal.valueOf(millis)
                        .divide(BigDecimal.valueOf(unitMillis(unit)), 1, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString();
                return count + " " + unit + (count.equals("1") ? "" : "s");
            }
        }
        return millis + " ms";
    }

    private static long unitMillis(String unit) {
        return switch (unit) {
            case "ms" -> 1;
            case "s", "sec", "second", "seconds" -> 1_000;
            case "m", "min", "minute", "minutes" -> 60_000;
            case "h", "hour", "hours" -> 3_600_000;
            case "d", "day", "days" -> DAY_MILLIS;
            case "w", "week", "weeks" -> 7 * DAY_MILLIS;
            default -> throw notASpan();
        };
    }

    private static IllegalArgumentException notASpan() {
        return new IllegalArgumentException("is not a span with a unit, such as 5d or 12h (units: w, d, h, m, s, ms)");
    }
}
