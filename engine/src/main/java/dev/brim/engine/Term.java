package dev.brim.engine;

import dev.brim.engine.supplier.ItemTerms;
import dev.brim.engine.support.Money;
import dev.brim.engine.support.Rates;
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
    MAX_LATE("none");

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
        return this == JOINT_COST || this == POLICY;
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
            case HOLDING_COST -> Rates.parse(text);
            case BACKLOG_COST -> ItemTerms.parseBacklog(text);
            case LEAD_TIME -> Times.parseSpanMillis(text);
            case POLICY -> PolicyName.parse(text);
            case MAX_LATE -> ItemTerms.parseMaxLate(text);
        }
    }

    @Nullable
    String fallback() {
        return fallback;
    }
}
