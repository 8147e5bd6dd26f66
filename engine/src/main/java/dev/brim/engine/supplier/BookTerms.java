package dev.brim.engine.supplier;

import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import dev.brim.engine.TermsTable;
import dev.brim.engine.support.Money;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The terms in force for one book, and the way to those of its items. Not thread-safe. */
public final class BookTerms {
    private static final int RECENT = 4;

    public final PolicyName policy;
    public final long jointCostMicros;

    public final SupplierCalendar calendar;

    /** Zero if there is none. */
    public final long minValueMicros;

    /** What an order below the minimum pays, or {@link TermValues#NO_AMOUNT} if there may be no such order. */
    public final long feeMicros;

    /** Equal for equal values in any process, so that a stored decision can tell whether its terms still hold. */
    public final int fingerprint;

    /** How long no request must have come before an order goes; zero for no such wait. */
    public final long gatherMillis;

    public final ClockType clock;

    final boolean hasOwnZone;
    private final TermsTable table;
    private final BookId id;
    private final List<Term> setForItems;

    /** The latest terms that were read, by their values for {@link #setForItems}. Many items have the same. */
    private final Map<List<String>, ItemTerms> recent = new LinkedHashMap<>();

    private @Nullable ItemTerms common;
    private @Nullable ItemTerms lastOwn;
    private String lastOwnItem = "";

    /** Throws {@link IllegalArgumentException}, here or for an item, if a cost is set nowhere. */
    public BookTerms(TermsTable table, BookId id) {
        this(table, id, ClockType.EVENT, 0, List.of(Term.values()));
    }

    /** {@code setForItems} must hold every term that a row for some item sets. */
    public BookTerms(TermsTable table, BookId id, ClockType clock, int fingerprint, List<Term> setForItems) {
        this.setForItems = setForItems;
        this.table = table;
        this.id = id;
        this.fingerprint = fingerprint;
        policy = PolicyName.parse(text("", Term.POLICY));
        jointCostMicros = Money.parseMicros(text("", Term.JOINT_COST));
        minValueMicros = Math.max(0, TermValues.amountMicros(text("", Term.MIN_ORDER_VALUE)));
        feeMicros = TermValues.feeMicros(text("", Term.SMALL_ORDER_FEE));
        this.clock = clock;
        gatherMillis = TermValues.gatherMillis(text("", Term.GATHER));
        ZoneId zone = TermValues.zone(text("", Term.TIME_ZONE));
        hasOwnZone = zone != null;
        calendar = SupplierCalendar.of(
                text("", Term.ORDER_TIMES),
                zone == null ? table.defaultZone() : zone,
                text("", Term.WORKING_DAYS),
                text("", Term.HOLIDAYS),
                clock);
    }

    public boolean hasHardMinimum() {
        return minValueMicros > 0 && feeMicros == TermValues.NO_AMOUNT;
    }

    public ItemTerms of(String item) {
        if (lastOwn != null && item.equals(lastOwnItem)) {
            return lastOwn;
        }
        if (hasOwn(item)) {
            lastOwnItem = item;
            lastOwn = own(item);
            return lastOwn;
        }
        if (common == null) {
            common = new ItemTerms(this, term -> text("", term), null);
        }
        return common;
    }

    /** Whether an item gets an object of its own. */
    public boolean hasOwn(String item) {
        return table.names(item);
    }

    public boolean areCommon(ItemTerms terms) {
        return terms == common;
    }

    private ItemTerms own(String item) {
        List<String> values = new ArrayList<>(setForItems.size());
        setForItems.forEach(term -> values.add(text(item, term)));
        ItemTerms terms = recent.computeIfAbsent(
                values,
                unused -> new ItemTerms(
                        this,
                        term -> setForItems.contains(term) ? values.get(setForItems.indexOf(term)) : text("", term),
                        lastOwn));
        if (recent.size() > RECENT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return terms;
    }

    private String text(String item, Term term) {
        TermInForce found = table.find(id, item, term);
        if (found == null) {
            throw new IllegalArgumentException("no " + term.label() + " is set");
        }
        return found.value();
    }
}
