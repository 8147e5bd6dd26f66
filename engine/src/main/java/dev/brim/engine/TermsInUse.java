package dev.brim.engine;

import dev.brim.engine.terms.BookTerms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The terms that an engine started with, and the live rows on top: first those for every retailer, then each one's. */
final class TermsInUse {
    private static final TermsRows NO_ROWS = TermsRows.of(List.of());

    private final TermsTable start;
    private final ClockType clock;
    private final Map<String, TermsRows> liveRows = new HashMap<>();
    private TermsTable shared;

    TermsInUse(TermsTable start, ClockType clock) {
        this.start = start;
        this.shared = start;
        this.clock = clock;
    }

    /** An empty name stands for every retailer, here and below. */
    TermsRows live(String retailer) {
        return liveRows.getOrDefault(retailer, NO_ROWS);
    }

    void replace(String retailer, TermsRows rows) {
        liveRows.compute(retailer, (name, old) -> rows.isEmpty() ? null : rows);
        if (retailer.isEmpty()) {
            shared = start.with(rows);
        }
    }

    BookTerms of(BookId id) {
        return shared.with(live(id.retailer())).forBook(id, clock);
    }

    /** See {@link TermsTable#sourced}. */
    BookId sourced(BookId id, String item) {
        TermsRows own = live(id.retailer());
        return shared.sets(Term.SOURCE) || own.sets(Term.SOURCE)
                ? shared.with(own).sourced(id, item)
                : id;
    }

    /** Whether some row has terms for a book's supplier, or makes it a source. */
    boolean namesSupplierOf(BookId id) {
        return shared.with(live(id.retailer()))
                .eachRow()
                .anyMatch(row -> row.supplier().equals(id.supplier())
                        || id.supplier().equals(row.values().get(Term.SOURCE)));
    }

    /** A book's terms if a retailer had other live rows. */
    BookTerms with(String retailer, TermsRows rows, BookId id) {
        TermsTable table = tableWith(retailer, rows);
        return (retailer.isEmpty() ? table.with(live(id.retailer())) : table).forBook(id, clock);
    }

    /** Whether a retailer's live rows can give a book that has no open request something to do. */
    boolean mayWakeBooks(String retailer) {
        TermsRows rows = live(retailer);
        return Stream.of(Term.SHELF_LIFE, Term.STOCK, Term.POLICY).anyMatch(rows::sets) || shared.sets(Term.SHELF_LIFE);
    }

    /** Why some rows would make no sense, whatever is open. */
    Optional<String> faultWith(String retailer, TermsRows rows) {
        TermsTable table = tableWith(retailer, rows);
        return table.fault().or(table::idleAhead);
    }

    private TermsTable tableWith(String retailer, TermsRows rows) {
        return (retailer.isEmpty() ? start : shared).with(rows);
    }
}
