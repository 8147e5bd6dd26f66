package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Candidate;
import dev.brim.app.files.columns.Candidates;
import dev.brim.app.files.columns.ColumnValues;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.rows.OpenFile;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.NoValue;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each field of a list its column: by the flags, by the headers, and for names by what the demand has. */
final class ListColumns {
    private static final int SAMPLE = 200;

    /** A customer is the retailer only in demand. */
    private static final int CUSTOMER_RANK = 5;

    /** Under these ranks of an item's header stand codes and names of anything, such as "Ref" or "Description". */
    private static final Set<Integer> VAGUE_ITEM_RANKS = Set.of(3, 5);

    /** A lone "Qty" or "Count" is what the list is about, whatever else it shows. */
    private static final int BARE_QUANTITY_RANK = 5;

    private static final Set<String> MAY_BE_LOOSE = Set.of(Layout.ITEM, Layout.QUANTITY, Fields.PRICE, Fields.UNIT);
    private final Table table;
    private final Candidates candidates;
    private final Questions questions;
    private final ListKind kind;
    private final Catalogue demand;
    private final ColumnValues values;

    ListColumns(OpenFile file, ListKind kind, Catalogue demand) {
        table = file.table();
        candidates = file.candidates();
        questions = file.questions();
        this.kind = kind;
        this.demand = demand;
        values = new ColumnValues(table);
    }

    void bindAll() {
        List<String> chosen = new ArrayList<>();
        for (String field : kind.headers().fields) {
            Integer column = candidates.named(field);
            if (!table.options.mapping().settles(field)) {
                column = choose(
                        field,
                        candidates.of(field).stream()
                                .filter(own -> !table.isRead(own.column()) && fits(field, own))
                                .toList());
                if (column != null) {
                    chosen.add(field);
                }
            }
            if (column != null) {
                table.bind(field, column);
            }
        }
        table.options.constants().forEach(table::set);
        // These may turn out to mean nothing, and have notes of their own if they do mean something.
        chosen.removeIf(field -> field.equals(TermCells.FROM_QUANTITY) || isAside(field));
        table.noteSynonyms(chosen, "");
    }

    private @Nullable Integer choose(String field, List<Candidate> fitting) {
        List<Candidate> usable = fitting.stream().anyMatch(own -> !own.isLoose())
                ? fitting.stream().filter(own -> !own.isLoose()).toList()
                : fitting;
        if (field.equals(Term.PACK_SIZE.label())
                && usable.size() > 1
                && table.filled(usable.get(0).column())
                        .allMatch(cell -> PackText.of(cell, table.options).count() == null)) {
            // "Pack size" is then that of one bottle, and the next column has the bottles in a case.
            return choose(field, usable.subList(1, usable.size()));
        }
        boolean isName = field.equals(Layout.ITEM) || field.equals(Layout.RETAILER) || field.equals(Layout.SUPPLIER);
        Candidate plain = Optional.ofNullable(Candidate.plain(usable))
                .filter(own -> isName || (field.equals(Layout.QUANTITY) && own.rank() == BARE_QUANTITY_RANK))
                .orElse(null);
        Candidate first = plain != null
                ? plain
                : usable.isEmpty() ? null : field.equals(Layout.SUPPLIER) ? fewestNames(usable) : usable.get(0);
        Integer matching = isName && (demand.isComplete || plain == null)
                ? new NameColumns(table, candidates, kind, demand).matching(field, usable, first)
                : null;
        if (matching != null || first == null) {
            if (matching != null && (usable.size() > 1 || first == null || first.column() != matching)) {
                table.choice("--column", field + "=" + table.header.handle(matching));
            }
            return matching;
        }
        List<Integer> rivals = usable.stream()
                .filter(own -> own.equals(first)
                        || (plain == null
                                && !isAside(field)
                                && own.rank() == first.rank()
                                && !areAlike(isName, first, own)))
                .map(Candidate::column)
                .toList();
        if (rivals.size() > 1) {
            questions.askWhich(field, rivals);
        } else if (first.isLoose() && !field.equals(Fields.UNIT)) {
            questions.guess(
                    "no header is known for " + field + ", and " + table.header.quoted(first.column())
                            + " looks like one",
                    "it is read; --column " + field + "=HEADER picks another",
                    "--column",
                    field + "=" + table.header.handle(first.column()));
        } else if (usable.size() > 1 && (field.equals(Layout.QUANTITY) || field.equals(Fields.PRICE))) {
            int other = usable.get(usable.get(0).equals(first) ? 1 : 0).column();
            table.note("the " + field + " is read from " + table.header.quoted(first.column()) + " and not from "
                    + table.header.quoted(other) + "; "
                    + Text.flag("--column", field + "=" + table.header.handle(other)) + " changes that");
        }
        return first.column();
    }

    /** Such a field seldom matters in a list of quantities, and is worth no question. */
    private boolean isAside(String field) {
        return kind.required().contains(Layout.QUANTITY)
                && (field.equals(StockRow.BIN) || field.equals(Term.PACK_SIZE.label()));
    }

    private boolean areAlike(boolean areNames, Candidate one, Candidate other) {
        return values.agree(areNames ? Layout.ITEM : Layout.QUANTITY, one.column(), other.column());
    }

    /** In some exports a "supplier code" is the supplier's code for the item. */
    private Candidate fewestNames(List<Candidate> usable) {
        return usable.stream()
                .min(Comparator.<Candidate>comparingLong(
                                own -> table.filled(own.column()).distinct().count())
                        .thenComparingInt(own -> -own.rank()))
                .orElseThrow();
    }

    /** Under Brim's own header, wrong values are read so that the error names them. */
    private boolean fits(String field, Candidate candidate) {
        List<Cell> sample = table.filled(candidate.column())
                .filter(cell -> !NoValue.is(cell))
                .limit(SAMPLE)
                .toList();
        if (field.equals(Term.STOCK.label()) && ColumnValues.most(sample, Numbers::isNumber)) {
            return false;
        }
        if (candidate.kind() == Candidate.Kind.OWN || table.rows().isEmpty()) {
            return true;
        }
        if (values.isEmpty(candidate.column()) || (candidate.isLoose() && !MAY_BE_LOOSE.contains(field))) {
            return false;
        }
        if (field.equals(Layout.ITEM) && VAGUE_ITEM_RANKS.contains(candidate.rank())) {
            return kind.required().contains(field)
                    || Stream.of(Fields.PRICE, TermCells.PACK_PRICE, Term.PACK_SIZE.label(), Term.MIN_QUANTITY.label())
                            .anyMatch(ofGoods -> !candidates.columns(ofGoods).isEmpty());
        }
        if ((candidate.kind() == Candidate.Kind.COMMON && !field.equals(Layout.QUANTITY)) || sample.isEmpty()) {
            return true;
        }
        if (field.equals(Fields.UNIT)) {
            return candidate.rank() < KnownHeaders.DOUBTFUL_UNIT_RANK
                    || sample.stream().anyMatch(cell -> Measures.isKnown(cell.text(), table.options));
        }
        if (kind.numbers().contains(field)) {
            // A question, as in "In stock?", has 1 for yes.
            return !table.header.names().get(candidate.column()).endsWith("?")
                    && ColumnValues.most(sample, cell -> cell.text().chars().anyMatch(Character::isDigit));
        }
        return kind.dates().contains(field)
                ? ColumnValues.most(sample, cell -> Dates.isDate(cell, table.options))
                : !field.equals(Layout.RETAILER) || candidate.rank() < CUSTOMER_RANK;
    }
}
