package dev.brim.app.api.answers;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** About terms. */
public final class TermsAnswers {
    /** Those in force, by name. */
    public record Terms(String retailer, String supplier, String item, Map<String, InForce> terms) {}

    /** A term's value, and where it came from. */
    public record InForce(String value, String source) {}

    /** One part of a retailer's rows. */
    public record LiveTerms(String retailer, @Nullable Integer next, List<Row> rows) {}

    /** One of them. */
    public record Row(String supplier, String item, String source, Map<String, String> values) {}

    /** The retailers that have a list of some kind. */
    public record LiveTermsRetailers(List<String> retailers) {}

    /** Every term that can be set. */
    public record Glossary(List<Entry> terms) {}

    /** One of them. */
    public record Entry(String term, boolean perBook, String help) {}

    private TermsAnswers() {}
}
