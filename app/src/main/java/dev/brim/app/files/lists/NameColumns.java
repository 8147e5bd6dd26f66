package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Candidate;
import dev.brim.app.files.columns.Candidates;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Spelling;
import dev.brim.app.files.table.Table;
import dev.brim.engine.Term;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the column of a list that has the demand's items, retailers or suppliers. */
record NameColumns(Table table, Candidates candidates, ListKind kind, Catalogue demand) {
    /** Shorter numbers would match the codes of items by chance. */
    private static final Pattern SMALL_NUMBER = Pattern.compile("\\d{1,3}");

    private static final Set<String> OF_NAMES = Set.of(
            Layout.ITEM,
            Layout.RETAILER,
            Layout.SUPPLIER,
            Term.SUPPLIER_ITEM.label(),
            Term.ITEM_NAME.label(),
            StockRow.BIN);

    /** Whatever its header; the usual one unless another has twice as many. */
    @Nullable
    Integer matching(String field, List<Candidate> usable, @Nullable Candidate usual) {
        if (!demand.isComplete
                && (usable.size() == 1 || (usable.isEmpty() && !kind.required().contains(field)))) {
            return null;
        }
        Set<String> known = field.equals(Layout.ITEM)
                ? demand.items()
                : field.equals(Layout.SUPPLIER)
                        ? demand.suppliers()
                        : demand.namesRetailers ? demand.retailers() : Set.of();
        Integer best = usual == null ? null : usual.column();
        long most = best == null ? 0 : matches(best, known, true);
        long least = 2 * most;
        for (int column : known.isEmpty() ? List.<Integer>of() : table.unread()) {
            boolean isCandidate = usable.stream().anyMatch(own -> own.column() == column);
            if (isCandidate
                    || (isFree(column)
                            && (usual == null
                                    || !table.header.names().get(usual.column()).equals(field)))) {
                long own = matches(column, known, isCandidate);
                if (own > Math.max(most, least)
                        && (isCandidate
                                || 2 * own
                                        >= Math.min(
                                                known.size(),
                                                table.filled(column).distinct().count()))) {
                    best = column;
                    most = own;
                }
            }
        }
        return most == 0 ? null : best;
    }

    /** Whether neither a flag nor its header gives it to something other than a name. */
    private boolean isFree(int column) {
        return kind.headers().fields.stream()
                .noneMatch(field -> Objects.equals(candidates.named(field), column)
                        || (!OF_NAMES.contains(field)
                                && candidates.of(field).stream()
                                        .anyMatch(own -> own.column() == column && !own.isLoose())));
    }

    private long matches(int column, Set<String> known, boolean isCandidate) {
        return table.filled(column)
                .distinct()
                .map(Cell::text)
                .filter(text ->
                        (isCandidate || !SMALL_NUMBER.matcher(text).matches()) && known.contains(Spelling.clean(text)))
                .count();
    }
}
