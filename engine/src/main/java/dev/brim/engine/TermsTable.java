package dev.brim.engine;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.Declarations;
import dev.brim.engine.terms.TermSource;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of terms, of which the most specific wins, field by field. A row that names more is more specific; among rows
 * that name equally many, an item beats a supplier, which beats a retailer. Among equals the later row wins.
 */
public final class TermsTable implements TermSource {
    private static final int RETAILER = 1;
    private static final int SUPPLIER = 2;
    private static final int ITEM = 4;
    private static final int[] MOST_SPECIFIC_FIRST = {
        ITEM | SUPPLIER | RETAILER, ITEM | SUPPLIER, ITEM | RETAILER, SUPPLIER | RETAILER, ITEM, SUPPLIER, RETAILER, 0
    };

    private final @Nullable TermsTable beneath;
    private final TermsRows rows;
    private final ZoneId defaultZone;
    private final int fingerprint;
    private final List<Term> setForItems;

    private TermsTable(@Nullable TermsTable beneath, List<TermsRow> rows, ZoneId defaultZone) {
        this.beneath = beneath;
        this.defaultZone = defaultZone;
        this.rows = TermsRows.of(rows);
        setForItems = Arrays.stream(Term.values())
                .filter(term -> this.rows.setsForItems(term) || (beneath != null && beneath.setForItems.contains(term)))
                .toList();
        fingerprint = this.rows.fingerprintAfter(beneath == null ? 0 : beneath.fingerprint);
    }

    public static TermsTable of(List<TermsRow> rows) {
        return new TermsTable(null, rows, ZoneOffset.UTC);
    }

    /** The same four costs for everyone, each written as its flag is. */
    public static TermsTable of(String jointCost, String itemCost, String holdingCost, String backlogCost) {
        return of(List.of(TermsRow.forAll(
                Map.of(
                        Term.JOINT_COST,
                        jointCost,
                        Term.ITEM_COST,
                        itemCost,
                        Term.HOLDING_COST,
                        holdingCost,
                        Term.BACKLOG_COST,
                        backlogCost),
                "built in")));
    }

    /** This table with further rows after its own. */
    public TermsTable with(List<TermsRow> later) {
        return later.isEmpty() ? this : new TermsTable(this, later, defaultZone);
    }

    /** This table with another zone than UTC for the calendars of books that set no {@code time_zone}. */
    public TermsTable withDefaultZone(ZoneId zone) {
        return new TermsTable(beneath, rows, zone);
    }

    @Override
    public ZoneId defaultZone() {
        return defaultZone;
    }

    /** This table with one more term for everyone. */
    public TermsTable with(Term term, String value) {
        return with(List.of(TermsRow.forAll(Map.of(term, value), "built in")));
    }

    /** This table with one policy for every book, whatever the rows say. */
    public TermsTable withPolicyForAll(PolicyName policy) {
        return withForAll(Term.POLICY, policy.label());
    }

    /** This table for a history, which has no receipts to wait for. */
    public TermsTable withDeliveriesAssumed() {
        return rows().stream().anyMatch(row -> row.values().containsKey(Term.DELIVERIES))
                ? withForAll(Term.DELIVERIES, "assumed")
                : this;
    }

    /** This table for a history, which has no buyer to wait for. */
    public TermsTable withoutApproval() {
        return sets(Term.APPROVAL) ? withForAll(Term.APPROVAL, "none") : this;
    }

    private TermsTable withForAll(Term term, String value) {
        List<TermsRow> overrides = new ArrayList<>();
        overrides.add(TermsRow.forAll(Map.of(term, value), "built in"));
        for (TermsRow row : rows()) {
            if (row.values().containsKey(term)) {
                overrides.add(new TermsRow(row.retailer(), row.supplier(), "", Map.of(term, value), "built in"));
            }
        }
        return with(overrides);
    }

    /** All the rows, earliest first. */
    public List<TermsRow> rows() {
        return beneath == null ? rows : eachRow().toList();
    }

    /** The value that wins for an item, or for the book when the item is empty. Null if a cost is set nowhere. */
    @Override
    public @Nullable TermInForce find(BookId book, String item, Term term) {
        TermInForce found = sets(term) ? findInRows(book, item, term) : null;
        String fallback = Declarations.of(term).fallback();
        return found != null || fallback == null ? found : new TermInForce(term, fallback, "default");
    }

    private @Nullable TermInForce findInRows(BookId book, String item, Term term) {
        for (int names : MOST_SPECIFIC_FIRST) {
            if (((names & ITEM) != 0 && item.isEmpty())
                    || ((names & SUPPLIER) != 0 && book.supplier().isEmpty())) {
                continue;
            }
            for (TermsTable table = this; table != null; table = table.beneath) {
                TermInForce found = table.rows.find(
                        (names & RETAILER) == 0 ? "" : book.retailer(),
                        (names & SUPPLIER) == 0 ? "" : book.supplier(),
                        (names & ITEM) == 0 ? "" : item,
                        term);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    /**
     * All the terms for an item of a book.
     *
     * @throws IllegalArgumentException if no row sets its joint, holding or backlog cost
     */
    public Terms resolve(BookId book, String item) {
        return new Terms(forBook(book).of(item));
    }

    /**
     * Why these terms allow no order for some book, whichever items come. An item that merely lacks a price of its own
     * shows only in its {@link Terms#fault}.
     */
    public Optional<String> fault() {
        return new TermsCheck(this).fault();
    }

    /**
     * Why {@code stock=ahead} would do nothing anywhere, if it would. For a book with another policy it means {@code
     * keep}.
     */
    public Optional<String> idleAhead() {
        return new TermsCheck(this).idleAhead();
    }

    /** The book itself if it names a supplier, and otherwise that of the item's {@code source}. */
    public BookId sourced(BookId book, String item) {
        return book.supplier().isEmpty() && sets(Term.SOURCE)
                ? new BookId(
                        book.retailer(),
                        Declarations.SOURCE.parse(
                                requireNonNull(find(book, item, Term.SOURCE)).value()))
                : book;
    }

    /** As {@link #rows}, without unpacking them all at once. */
    Stream<TermsRow> eachRow() {
        return beneath == null ? rows.stream() : Stream.concat(beneath.eachRow(), rows.stream());
    }

    /** Whether any row sets a term. */
    @Override
    public boolean sets(Term term) {
        return rows.sets(term) || (beneath != null && beneath.sets(term));
    }

    BookTerms forBook(BookId book) {
        return forBook(book, ClockType.EVENT);
    }

    BookTerms forBook(BookId book, ClockType clock) {
        return new BookTerms(this, book, clock, fingerprint, setForItems);
    }

    /** Whether any row names this item. If none does, the item has its book's terms. */
    @Override
    public boolean names(String item) {
        return rows.names(item) || (beneath != null && beneath.names(item));
    }
}
