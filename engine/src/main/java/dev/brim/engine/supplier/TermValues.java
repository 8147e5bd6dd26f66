package dev.brim.engine.supplier;

import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.support.Money;
import dev.brim.engine.support.Rates;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values of single terms. A bad one throws, with a message that continues a sentence about it. */
public final class TermValues {
    /** For an amount that is not set, or a fee that no money can replace. */
    public static final long NO_AMOUNT = -1;

    private static final Pattern YEARLY_SHARE = Pattern.compile("(?i)\\s*([^%\\s]*)\\s*%\\s*(/\\s*(y|yr|year))?\\s*");
    private static final BigDecimal MOST_PERCENT = BigDecimal.valueOf(36_500);

    /** Gathering is for bursts. Longer waits are for the policy to weigh. */
    private static final long MOST_GATHER_MILLIS = 3_600_000;

    private TermValues() {}

    /** Null stands for hard deadlines. */
    public static @Nullable Rates backlog(String text) {
        if (text.equalsIgnoreCase("hard")) {
            return null;
        }
        Rates rates = Rates.parse(text);
        if (rates.rateMicros(rates.steps() - 1) == 0) {
            throw new IllegalArgumentException(
                    "must be \"hard\" or end in a rate above zero, or nothing would ever be ordered");
        }
        return rates;
    }

    public static boolean isShareOfPrice(String holdingCost) {
        return holdingCost.indexOf('%') >= 0;
    }

    /** A rate, a curve, or a yearly share of the price, which becomes a daily rate of six decimal places. */
    public static Rates holding(String text, long priceMicros) {
        if (!isShareOfPrice(text)) {
            return Rates.parse(text);
        }
        Matcher share = YEARLY_SHARE.matcher(text);
        if (!share.matches() || share.group(2) == null) {
            throw new IllegalArgumentException("is not a yearly share of the price, such as 25%/y");
        }
        BigDecimal percent = Money.amount(Money.parseMicros(share.group(1)));
        if (percent.compareTo(MOST_PERCENT) > 0) {
            throw new IllegalArgumentException("is more than the whole price each day");
        }
        return Rates.plain(percent.multiply(BigDecimal.valueOf(Math.max(0, priceMicros)))
                .divide(MOST_PERCENT, 0, RoundingMode.HALF_UP)
                .longValueExact());
    }

    public static long limitMillis(String text) {
        return text.equalsIgnoreCase("none") ? Times.NEVER : Times.parseSpanMillis(text);
    }

    /** Below zero if the text says that it is unset. */
    public static long coverMillis(String text) {
        if (text.equalsIgnoreCase("none")) {
            throw new IllegalArgumentException("must be a span such as 21d, or unset for the default");
        }
        return text.equalsIgnoreCase("unset") ? -1 : Times.parseSpanMillis(text);
    }

    public static long gatherMillis(String text) {
        long millis = text.equalsIgnoreCase("none") ? 0 : Times.parseSpanMillis(text);
        if (millis > MOST_GATHER_MILLIS) {
            throw new IllegalArgumentException("is more than the limit of 1h");
        }
        return millis;
    }

    public static long amountMicros(String text) {
        return text.equalsIgnoreCase("none") ? NO_AMOUNT : Money.parseMicros(text);
    }

    public static long feeMicros(String text) {
        return text.equalsIgnoreCase("hard") ? NO_AMOUNT : Money.parseMicros(text);
    }

    public static long packSize(String text) {
        return text.equals("1") ? 1 : units(text, 1);
    }

    public static long minQuantity(String text) {
        return text.equalsIgnoreCase("none") ? 0 : units(text, 0);
    }

    /** Null if the text says that it is unset. */
    public static @Nullable ZoneId zone(String text) {
        try {
            return text.equalsIgnoreCase("unset") ? null : ZoneId.of(text.strip());
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("is not a time zone such as Europe/Berlin, UTC or +02:00", e);
        }
    }

    private static long units(String text, long least) {
        long units = text.strip().matches("\\d{1,10}") ? Long.parseLong(text.strip()) : -1;
        if (units < least || units > Request.MAX_QUANTITY) {
            throw new IllegalArgumentException(
                    "is not a whole number of units from " + least + " to " + Request.MAX_QUANTITY);
        }
        return units;
    }
}
