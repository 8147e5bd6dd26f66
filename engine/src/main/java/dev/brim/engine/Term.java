package dev.brim.engine;

import dev.brim.engine.supplier.Holidays;
import dev.brim.engine.supplier.LeadTime;
import dev.brim.engine.supplier.OrderHours;
import dev.brim.engine.supplier.StockRule;
import dev.brim.engine.supplier.TermValues;
import dev.brim.engine.supplier.Weekdays;
import dev.brim.engine.support.Money;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a row of terms can set. */
public enum Term {
    JOINT_COST(null),
    ITEM_COST("0"),
    HOLDING_COST(null),
    BACKLOG_COST(null),
    LEAD_TIME("0"),
    POLICY("cups"),
    MAX_LATE("none"),
    PACK_SIZE("1"),
    MIN_QUANTITY("none"),
    UNIT_PRICE("none"),
    MIN_ORDER_VALUE("none"),
    SMALL_ORDER_FEE("hard"),
    ORDER_TIMES("any"),
    TIME_ZONE("unset"),
    WORKING_DAYS("Mon-Fri"),
    HOLIDAYS("none"),
    MAX_EARLY("none"),
    STOCK("unset"),
    MAX_COVER("unset"),
    GATHER("none");

    /** Room for the longest curve. */
    public static final int MAX_CHARS = 1_000;

    private final @Nullable String fallback;

    Term(@Nullable String fallback) {
        this.fallback = fallback;
    }

    /** The column name in a terms file. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The term with a label. */
    public static Term parse(String label) {
        for (Term term : values()) {
            if (term.label().equals(label)) {
                return term;
            }
        }
        throw new IllegalArgumentException("\"" + label + "\" is not a term; choose from "
                + Arrays.stream(values()).map(Term::label).collect(Collectors.joining(", ")));
    }

    /** Whether the term belongs to a whole book, so that no item can have its own. */
    public boolean isPerBook() {
        return switch (this) {
            case JOINT_COST,
                    POLICY,
                    MIN_ORDER_VALUE,
                    SMALL_ORDER_FEE,
                    ORDER_TIMES,
                    TIME_ZONE,
                    WORKING_DAYS,
                    HOLIDAYS,
                    GATHER -> true;
            default -> false;
        };
    }

    /**
     * Checks a value for this term.
     *
     * @throws IllegalArgumentException with a message that continues a sentence about the value
     */
    public void check(String text) {
        if (text.length() > MAX_CHARS) {
            throw new IllegalArgumentException("is longer than the limit of " + MAX_CHARS + " characters");
        }
        switch (this) {
            case JOINT_COST, ITEM_COST -> Money.parseMicros(text);
            case HOLDING_COST -> TermValues.holding(text, 0);
            case BACKLOG_COST -> TermValues.backlog(text);
            case LEAD_TIME -> LeadTime.parse(text, false);
            case POLICY -> PolicyName.parse(text);
            case MAX_LATE, MAX_EARLY -> TermValues.limitMillis(text);
            case PACK_SIZE -> TermValues.packSize(text);
            case MIN_QUANTITY -> TermValues.minQuantity(text);
            case UNIT_PRICE, MIN_ORDER_VALUE -> TermValues.amountMicros(text);
            case SMALL_ORDER_FEE -> TermValues.feeMicros(text);
            case ORDER_TIMES -> OrderHours.parse(text);
            case TIME_ZONE -> TermValues.zone(text);
            case WORKING_DAYS -> Weekdays.parse(text);
            case HOLIDAYS -> Holidays.parse(text);
            case STOCK -> StockRule.parse(text);
            case MAX_COVER -> TermValues.coverMillis(text);
            case GATHER -> TermValues.gatherMillis(text);
        }
    }

    @Nullable
    String fallback() {
        return fallback;
    }
}
