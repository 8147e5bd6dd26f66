package dev.brim.app.files.columns;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column whose header could mean a field.
 *
 * @param rank lower for a header that is to be preferred
 */
public record Candidate(int column, Kind kind, int rank) {
    static final Comparator<Candidate> BEST_FIRST = Comparator.comparingInt(Candidate::rank);

    /** How sure the header is. */
    public enum Kind {
        /** The field's own name. */
        OWN,
        /** Plain English for it. */
        COMMON,
        /** That of an ERP system, a shop's software or another language. */
        FOREIGN,
        /** One with a telling word in it, or a misspelling. Only the values can bear it out. */
        LOOSE
    }

    public boolean isLoose() {
        return kind == Kind.LOOSE;
    }

    /**
     * The one with the field's own name or, if none has it, the one in plain English; null unless there is just one.
     */
    public static @Nullable Candidate plain(List<Candidate> candidates) {
        Kind kind = candidates.stream().anyMatch(own -> own.kind == Kind.OWN) ? Kind.OWN : Kind.COMMON;
        List<Candidate> found =
                candidates.stream().filter(own -> own.kind == kind).toList();
        return found.size() == 1 ? found.get(0) : null;
    }
}
