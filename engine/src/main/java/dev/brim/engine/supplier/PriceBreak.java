package dev.brim.engine.supplier;

import dev.brim.engine.Request;
import dev.brim.engine.support.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** From so many units on, each unit of a line has this price. */
public record PriceBreak(long units, long micros) {
    /** Every order weighs each of them. */
    private static final int MOST = 15;

    private static final Pattern ONE = Pattern.compile("\\s*(\\d{1,10})\\s*:\\s*(\\S+)\\s*");

    /** Reads a list such as {@code 100:2.30; 500:2.10}. */
    public static List<PriceBreak> parseAll(String text) {
        List<PriceBreak> all = new ArrayList<>();
        for (String part : text.strip().replaceFirst(";$", "").split(";", -1)) {
            PriceBreak next = parse(part);
            if (!all.isEmpty()) {
                next.requireAfter(all.get(all.size() - 1));
            }
            all.add(next);
        }
        if (all.size() > MOST) {
            throw new IllegalArgumentException("has " + all.size() + " breaks; the limit is " + MOST);
        }
        return List.copyOf(all);
    }

    private static PriceBreak parse(String text) {
        Matcher parts = ONE.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("is not a list of quantities and prices, such as 100:2.30; 500:2.10");
        }
        long units = Long.parseLong(parts.group(1));
        if (units < 1 || units > Request.MAX_QUANTITY) {
            throw new IllegalArgumentException("has a quantity outside 1 to " + Request.MAX_QUANTITY);
        }
        try {
            return new PriceBreak(units, Money.parseMicros(parts.group(2)));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("has a price for " + units + " that " + e.getMessage(), e);
        }
    }

    private void requireAfter(PriceBreak earlier) {
        if (units <= earlier.units) {
            throw new IllegalArgumentException(
                    "is out of order: " + units + " comes after " + earlier.units + ", and the quantities must rise");
        }
        if (micros > earlier.micros) {
            throw new IllegalArgumentException("has a price that rises with the quantity, at " + units);
        }
    }
}
