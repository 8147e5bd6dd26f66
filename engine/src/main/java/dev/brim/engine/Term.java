package dev.brim.engine;

import dev.brim.engine.terms.Declaration;
import dev.brim.engine.terms.Declarations;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a row of terms can set. */
public enum Term {
    JOINT_COST,
    ITEM_COST,
    HOLDING_COST,
    BACKLOG_COST,
    LEAD_TIME,
    POLICY,
    MAX_LATE,
    PACK_SIZE,
    MIN_QUANTITY,
    UNIT_PRICE,
    MIN_ORDER_VALUE,
    SMALL_ORDER_FEE,
    ORDER_TIMES,
    TIME_ZONE,
    WORKING_DAYS,
    HOLIDAYS,
    MAX_EARLY,
    STOCK,
    MAX_COVER,
    GATHER,
    DELIVERIES,
    LOST_SALE_COST,
    SHELF_LIFE,
    WASTE_COST,
    PRICE_BREAKS,
    UNIT_LOAD,
    MAX_LOAD,
    MAX_QUANTITY,
    MIN_STOCK,
    MAX_STOCK,
    SOURCE,
    SUPPLIER_ITEM,
    ITEM_NAME,
    UNIT,
    CURRENCY,
    APPROVAL,
    APPROVE_AFTER;

    /** Room for the longest curve. */
    public static final int MAX_CHARS = 1_000;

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
        return Declarations.of(this).scope() == Declaration.Scope.BOOK;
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
        Declarations.of(this).parse(text);
    }
}
