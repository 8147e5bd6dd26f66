package dev.brim.engine;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * Some terms, and whom they are for. An empty retailer, supplier or item selects any.
 *
 * @param values the terms that the row sets, written as in a terms file; the others are inherited
 * @param source where the row came from, for people to read
 */
public record TermsRow(String retailer, String supplier, String item, Map<Term, String> values, String source) {
    public TermsRow {
        Names.check("retailer", retailer);
        Names.check("supplier", supplier);
        Names.check("item", item);
        values = values.isEmpty() ? Map.of() : Collections.unmodifiableMap(new EnumMap<>(values));
        for (Map.Entry<Term, String> value : values.entrySet()) {
            Term term = value.getKey();
            if (term.isPerBook() && !item.isEmpty()) {
                throw new IllegalArgumentException(
                        term.label() + " applies to a whole order, so set it in a row that names no item");
            }
            if (term == Term.SOURCE && !supplier.isEmpty()) {
                throw new IllegalArgumentException(
                        "source is for what names no supplier, so set it in a row that names none");
            }
            try {
                term.check(value.getValue());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(term.label() + " \"" + value.getValue() + "\" " + e.getMessage(), e);
            }
        }
    }

    /** A row for every retailer, supplier and item. */
    public static TermsRow forAll(Map<Term, String> values, String source) {
        return new TermsRow("", "", "", values, source);
    }
}
