package dev.brim.app.client;

import dev.brim.app.text.Text;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.topology.intake.LiveTerms;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A retailer's new rows of terms, held against those that it has. */
public final class TermsChange {
    private static final int MOST_LISTED = 12;

    private final String retailer;
    private final List<TermsRow> rows;
    private final boolean changesSource;

    /** The old rows, each with only the terms that no new row sets for the same supplier and item. */
    private final List<TermsRow> others = new ArrayList<>();

    public TermsChange(String retailer, List<TermsRow> old, List<TermsRow> rows) {
        this.retailer = retailer;
        this.rows = rows;
        changesSource = !sourcesOf(old).containsAll(sourcesOf(rows));
        Set<List<Object>> set = new HashSet<>();
        rows.forEach(row -> row.values().keySet().forEach(term -> set.add(List.of(row.supplier(), row.item(), term))));
        for (TermsRow row : old) {
            Map<Term, String> left = new EnumMap<>(Term.class);
            left.putAll(row.values());
            left.keySet().removeIf(term -> set.contains(List.of(row.supplier(), row.item(), term)));
            if (!left.isEmpty()) {
                // The service puts the mark before each source that it is sent.
                String source = row.source()
                        .substring(row.source().startsWith(LiveTerms.SOURCE) ? LiveTerms.SOURCE.length() : 0);
                others.add(new TermsRow(retailer, row.supplier(), row.item(), left, source.strip()));
            }
        }
    }

    /** Whether a new row gives some item a source that no old one did. */
    public boolean changesSource() {
        return changesSource;
    }

    public List<TermsRow> merged() {
        return Stream.concat(others.stream(), rows.stream()).toList();
    }

    /** What would go if the new rows took the place of the old. */
    public Optional<String> warning() {
        long count = others.stream().mapToLong(row -> row.values().size()).sum();
        String listed = others.stream()
                .flatMap(row -> row.values().entrySet().stream()
                        .map(term -> term.getKey().label() + " " + Text.quote(term.getValue())
                                + (row.item().isEmpty() ? "" : " of " + Text.quote(row.item()))
                                + (row.supplier().isEmpty() ? "" : " at " + Text.quote(row.supplier()))))
                .limit(MOST_LISTED)
                .collect(Collectors.joining(", "));
        return count == 0
                ? Optional.empty()
                : Optional.of("this removes " + Text.count(count, "live term") + " for "
                        + (retailer.isEmpty() ? "every retailer" : Text.quote(retailer))
                        + " that the file does not set: " + listed
                        + (count > MOST_LISTED ? ", and more that `brim terms list` shows" : "")
                        + ". With --merge they stay.");
    }

    private static Set<List<String>> sourcesOf(List<TermsRow> rows) {
        return rows.stream()
                .flatMap(row ->
                        Stream.ofNullable(row.values().get(Term.SOURCE)).map(source -> List.of(row.item(), source)))
                .collect(Collectors.toSet());
    }
}
