package dev.brim.engine.terms;

import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import dev.brim.engine.supplier.SupplierCalendar;
import dev.brim.engine.supplier.Tariff;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The terms in force for one book, and the way to those of its items. Not thread-safe. */
public final class BookTerms {
    private static final int RECENT = 32;
    private static final int FREE_RECENT = 4;

    /** No decision reads these, and they differ for every item. So they are looked up for each line, and never held. */
    private static final Set<Term> NAMES = EnumSet.of(Term.SOURCE, Term.SUPPLIER_ITEM, Term.ITEM_NAME, Term.UNIT);

    public final PolicyName policy;
    public final long jointCostMicros;

    public final SupplierCalendar calendar;

    public final Tariff tariff;

    /** Equal for equal values in any process, so that a stored decision can tell whether its terms still hold. */
    public final int fingerprint;

    /** How long no request must have come before an order goes; zero for no such wait. */
    public final long gatherMillis;

    public final DeliveryRule deliveries;
    public final Approval approval;
    public final ClockType clock;

    final boolean hasOwnZone;
    private final TermSource table;
    private final BookId id;
    private final List<Term> setForItems;

    /** The latest terms that were read, by their values for {@link #setForItems}. Many items have the same. */
    private final Map<List<String>, ItemTerms> recent = new LinkedHashMap<>();

    private @Nullable ItemTerms common;
    private @Nullable ItemTerms lastOwn;
    private String lastOwnItem = "";

    /** Throws {@link IllegalArgumentException}, here or for an item, if a cost is set nowhere. */
    public BookTerms(TermSource table, BookId id) {
        this(table, id, ClockType.EVENT, 0, List.of(Term.values()));
    }

    /** {@code setForItems} must hold every term that a row for some item sets. */
    public BookTerms(TermSource table, BookId id, ClockType clock, int fingerprint, List<Term> setForItems) {
        this.setForItems = Collections.disjoint(setForItems, NAMES)
                ? setForItems
                : setForItems.stream().filter(term -> !NAMES.contains(term)).toList();
        this.table = table;
        this.id = id;
        this.fingerprint = fingerprint;
        this.clock = clock;
        TermTexts texts = term -> text("", term);
        policy = texts.read(Declarations.POLICY);
        jointCostMicros = texts.read(Declarations.JOINT_COST);
        tariff = texts.tariff(jointCostMicros);
        gatherMillis = texts.read(Declarations.GATHER);
        deliveries = texts.read(Declarations.DELIVERIES);
        approval = new Approval(texts.read(Declarations.APPROVAL), texts.read(Declarations.APPROVE_AFTER));
        Optional<ZoneId> ownZone = texts.read(Declarations.TIME_ZONE);
        hasOwnZone = ownZone.isPresent();
        calendar = calendar(texts, ownZone.orElse(table.defaultZone()), clock);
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

    /** A name for the documents, of an item or of the book; empty if it is not set. */
    public String nameOf(String item, Declaration<String> term) {
        return table.sets(term.term()) ? term.parse(text(item, term.term())) : "";
    }

    /** Whether an item gets an object of its own. */
    public boolean hasOwn(String item) {
        return table.names(item);
    }

    /** Whether some item may have a {@code shelf_life}. */
    public boolean mayHaveShelfLife() {
        return table.sets(Term.SHELF_LIFE);
    }

    /** That of the items' terms that it keeps at hand, beyond the first few. */
    public long heapBytes() {
        return (long) ItemTerms.HEAP_BYTES * Math.max(0, recent.size() - FREE_RECENT);
    }

    public boolean areCommon(ItemTerms terms) {
        return terms == common;
    }

    private static SupplierCalendar calendar(TermTexts texts, ZoneId zone, ClockType clock) {
        return SupplierCalendar.shared(
                List.of(texts.of(Term.ORDER_TIMES), texts.of(Term.WORKING_DAYS), texts.of(Term.HOLIDAYS), zone, clock),
                () -> new SupplierCalendar(
                        texts.read(Declarations.ORDER_TIMES),
                        zone,
                        texts.read(Declarations.WORKING_DAYS),
                        texts.read(Declarations.HOLIDAYS),
                        clock));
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
