package dev.brim.engine;

import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.Conflicts;
import dev.brim.engine.terms.Declaration;
import dev.brim.engine.terms.Declarations;
import dev.brim.engine.terms.HoldingCost;
import dev.brim.engine.terms.StockRule;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges a table of terms as it is set, before any item has come. */
final class TermsCheck {
    private static final Set<Term> LIMITS =
            EnumSet.of(Term.PRICE_BREAKS, Term.MAX_LOAD, Term.MAX_QUANTITY, Term.MIN_STOCK, Term.MAX_STOCK);

    private static final Set<Term> LIMITED =
            EnumSet.of(Term.PACK_SIZE, Term.MIN_QUANTITY, Term.UNIT_PRICE, Term.UNIT_LOAD, Term.STOCK);

    private final TermsTable table;

    TermsCheck(TermsTable table) {
        this.table = table;
    }

    /** The first fault, with the row that has it. */
    Optional<String> fault() {
        boolean hasLimits = LIMITS.stream().anyMatch(table::sets);
        Set<String> loaded = itemsWith(Term.UNIT_LOAD, table.sets(Term.MAX_LOAD));
        Set<String> priced = itemsWith(Term.UNIT_PRICE, hasLimits);
        return table.eachRow()
                .flatMap(row -> {
                    String fault = lackOfAll(row);
                    if (fault == null && ((hasLimits && shapesLines(row)) || setsMinimum(row))) {
                        fault = faultOfItem(row, loaded, priced);
                    }
                    return Stream.ofNullable(fault).map(why -> row.source() + ": " + why);
                })
                .findFirst();
    }

    Optional<String> idleAhead() {
        if (!table.sets(Term.STOCK)
                || table.eachRow()
                        .anyMatch(row -> valueIn(row, Declarations.POLICY).equals(Optional.of(PolicyName.LOOKAHEAD)))) {
            return Optional.empty();
        }
        return table.eachRow()
                .filter(row -> valueIn(row, Declarations.STOCK).equals(Optional.of(StockRule.AHEAD)))
                .findFirst()
                .map(row -> row.source() + ": stock=ahead needs the policy lookahead, and no book has it");
    }

    /** For a row that needs a term which no row sets. */
    private @Nullable String lackOfAll(TermsRow row) {
        if (!table.sets(Term.UNIT_PRICE)) {
            if (setsMinimum(row)) {
                return "min_order_value needs a unit_price for every item, and none is set";
            }
            if (valueIn(row, Declarations.HOLDING_COST).orElse(null) instanceof HoldingCost.Share) {
                return "holding_cost is a share of the price, and no unit_price is set";
            }
        }
        return !table.sets(Term.UNIT_LOAD)
                        && valueIn(row, Declarations.MAX_LOAD).orElse(Tariff.UNLIMITED) != Tariff.UNLIMITED
                ? "max_load needs a unit_load for every item, and none is set"
                : null;
    }

    /** A row for every supplier is judged at its item's source. What it lacks, a row for some supplier may have. */
    private @Nullable String faultOfItem(TermsRow row, Set<String> loaded, Set<String> priced) {
        String item = row.item();
        BookId book = table.sourced(new BookId(row.retailer(), row.supplier()), item);
        String fault = Conflicts.of(table, book, item);
        if (fault == null && !item.isEmpty()) {
            fault = Conflicts.lackOf(table, book, item, term -> {
                Set<String> having = term == Term.UNIT_LOAD ? loaded : priced;
                return having.contains(item) || having.contains("");
            });
        }
        return fault == null ? null : (item.isEmpty() ? "an item " : "item \"" + item + "\" ") + fault;
    }

    /** With the empty name if some row sets it for all its items. */
    private Set<String> itemsWith(Term term, boolean isNeeded) {
        return isNeeded
                ? table.eachRow()
                        .filter(row -> row.values().containsKey(term))
                        .map(TermsRow::item)
                        .collect(Collectors.toSet())
                : Set.of();
    }

    /** Any other row only inherits a fault, and is not the one to name. */
    private static boolean shapesLines(TermsRow row) {
        return !row.item().isEmpty()
                || row.values().keySet().stream().anyMatch(term -> LIMITS.contains(term) || LIMITED.contains(term));
    }

    private static boolean setsMinimum(TermsRow row) {
        return valueIn(row, Declarations.MIN_ORDER_VALUE).orElse(0L) > 0;
    }

    private static <T> Optional<T> valueIn(TermsRow row, Declaration<T> declared) {
        return Optional.ofNullable(row.values().get(declared.term())).map(declared::parse);
    }
}
