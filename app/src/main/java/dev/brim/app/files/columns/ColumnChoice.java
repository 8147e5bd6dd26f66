package dev.brim.app.files.columns;

import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives each field of a demand file its column, by the headers and the values.
 *
 * <p>A file is <i>plain</i> if each field that it needs has one header in plain English. Such a file is read by those
 * headers unless that gives wrong orders, however many others Brim comes to know: request ids are made from what is
 * read, and a file that is sent again must keep them.
 */
public final class ColumnChoice {
    /** Those that go into a request, and so into its id. */
    private static final Set<String> OF_REQUEST = Set.of(
            Fields.RETAILER,
            Fields.SUPPLIER,
            Fields.ITEM,
            Fields.QUANTITY,
            Fields.ARRIVAL,
            Fields.DEADLINE,
            Fields.ID,
            Fields.REVISION,
            Fields.TIME);

    private static final Set<String> ONLY_IF_SURE = Set.of(Fields.SUPPLIER, Fields.ID, Fields.REVISION);

    public final boolean isPlain;
    private final Table table;
    private final Candidates candidates;

    private final Questions questions;
    private final ColumnValues values;
    private final List<String> chosen = new ArrayList<>();

    public ColumnChoice(Table table, Candidates candidates, Questions questions) {
        this.table = table;
        this.candidates = candidates;

        this.questions = questions;
        values = new ColumnValues(table);
        isPlain = DemandLayout.plainFields(table.options.purpose()).stream().allMatch(field -> {
            Candidate plain = Candidate.plain(candidates.of(field));
            return candidates.named(field) != null || (plain != null && values.fit(field, plain));
        });
    }

    public void bindAll() {
        for (String field : Fields.ALL) {
            Integer named = candidates.named(field);
            List<Candidate> free = candidates.of(field).stream()
                    .filter(own -> !table.isRead(own.column()))
                    .toList();
            if (named != null) {
                table.bind(field, named);
            } else if (table.options.constants().containsKey(field)) {
                free.stream()
                        .filter(own -> !own.isLoose())
                        .findFirst()
                        .ifPresent(own -> table.note(
                                "--set " + field + " takes the place of column " + table.header.quoted(own.column())
                                        + "; with " + flag(field, own) + " it fills only the blank cells"));
            } else if (!free.isEmpty() && !field.equals(Fields.STATUS)) {
                Candidate best = choose(field, free);
                if (best != null) {
                    table.bind(field, best.column());
                    chosen.add(field);
                }
            }
        }
        table.options.constants().forEach(table::set);
    }

    /** Once nothing more will change. */
    public void noteHeaders() {
        table.noteSynonyms(chosen, " (--column FIELD=HEADER picks another column, and --column FIELD= none)");
    }

    private @Nullable Candidate choose(String field, List<Candidate> free) {
        List<Candidate> usable =
                free.stream().filter(own -> values.fit(field, own)).toList();
        if (field.equals(Fields.ARRIVAL)) {
            usable = new ReceiptDates(table, questions).without(usable);
        }
        if (usable.stream().anyMatch(own -> !own.isLoose())) {
            usable = usable.stream().filter(own -> !own.isLoose()).toList();
        }
        Candidate plain =
                isPlain && OF_REQUEST.contains(field) && !field.equals(Fields.TIME) ? Candidate.plain(free) : null;
        if (field.equals(Fields.ITEM)) {
            usable = new ItemColumns(table, values, questions).withoutMisleading(usable, plain);
        }
        List<Candidate> left = usable;
        List<Candidate> others = free.stream()
                .filter(own -> left.contains(own) || values.isEmpty(own.column()))
                .toList();
        if (plain != null
                && (usable.contains(plain) || (values.isEmpty(plain.column()) && !field.equals(Fields.SUPPLIER)))) {
            noteOthers(field, plain, others);
            return plain;
        }
        if (usable.isEmpty()) {
            return unfit(field, free);
        }
        Candidate best = usable.get(0);
        boolean isNewToPlain = isPlain
                && OF_REQUEST.contains(field)
                && usable.stream()
                        .allMatch(own -> plain != null
                                || field.equals(Fields.TIME)
                                || own.kind() == Candidate.Kind.FOREIGN
                                || own.isLoose())
                && (plain == null || values.isEmpty(plain.column()));
        if (isNewToPlain || (best.isLoose() && ONLY_IF_SURE.contains(field))) {
            return ifItMatters(field, best);
        }
        return best.isLoose() ? loose(field, usable) : best(field, usable, others);
    }

    /** Several suppliers must not share an order. Anything else is only pointed out. */
    private @Nullable Candidate ifItMatters(String field, Candidate best) {
        String column = "column " + table.header.quoted(best.column());
        if (field.equals(Fields.SUPPLIER) && !best.isLoose() && values.varies(best.column())) {
            questions.guess(
                    column + " names several suppliers",
                    "each gets its own orders; --column supplier= ignores it",
                    "--column",
                    answer(field, best));
            return best;
        }
        table.note(column + " is ignored; if it is the " + field + ", add " + flag(field, best));
        return null;
    }

    /** A column that is surely meant, and has the wrong values, is read so that the error names them. */
    private @Nullable Candidate unfit(String field, List<Candidate> free) {
        Candidate first = free.get(0);
        Integer item = table.columnOf(Fields.ITEM);
        if (field.equals(Fields.UNIT)
                && item != null
                && values.disagreement(item, first.column()) > 0
                && values.cells(first.column()).noneMatch(Numbers::isNumber)) {
            table.note("column " + table.header.quoted(first.column())
                    + " is ignored, though it differs within an item; if it is the unit of measure, add "
                    + flag(field, first));
        }
        boolean isMeant =
                switch (field) {
                    case Fields.ITEM, Fields.QUANTITY -> !first.isLoose();
                    case Fields.RETAILER, Fields.ARRIVAL, Fields.DEADLINE ->
                        first.kind() == Candidate.Kind.OWN || (!first.isLoose() && !values.isEmpty(first.column()));
                    case Fields.ID, Fields.REVISION ->
                        first.kind() == Candidate.Kind.OWN && (isPlain || field.equals(Fields.ID));
                    default -> false;
                };
        return isMeant ? first : null;
    }

    private @Nullable Candidate loose(String field, List<Candidate> usable) {
        if (usable.size() > 1) {
            // Without a date there is a guess to fall back on, which names these columns.
            return Fields.isDate(field) ? null : ask(field, usable);
        }
        Candidate only = usable.get(0);
        if (OF_REQUEST.contains(field)) {
            questions.guess(
                    "no header is known for " + field + ", and " + table.header.quoted(only.column())
                            + " looks like one",
                    "it is read; --column " + field + "=HEADER picks another",
                    "--column",
                    answer(field, only));
        }
        return only;
    }

    private Candidate best(String field, List<Candidate> usable, List<Candidate> others) {
        Map<Candidate, Long> filled = usable.size() == 1
                ? Map.of()
                : usable.stream().collect(Collectors.toMap(own -> own, own -> values.filled(own.column())));
        long most = filled.values().stream().mapToLong(Long::longValue).max().orElse(0);
        // Any column of an item names it. One date or place cannot stand in for another so lightly.
        List<Candidate> full = usable.stream()
                .filter(own -> filled.getOrDefault(own, 0L) * (field.equals(Fields.ITEM) ? 1 : 2) >= most)
                .toList();
        Candidate first = full.stream()
                .filter(own -> own.kind() == Candidate.Kind.OWN
                        && own.rank() == full.get(0).rank())
                .findFirst()
                .orElse(full.get(0));
        List<Candidate> rivals = full.stream()
                .filter(own -> own.equals(first)
                        || (own.rank() == first.rank()
                                && (first.kind() != Candidate.Kind.OWN || own.kind() == Candidate.Kind.OWN)
                                && OF_REQUEST.contains(field)
                                && !values.agree(field, first.column(), own.column())))
                .toList();
        if (rivals.size() > 1) {
            return ask(field, rivals);
        }
        Candidate preferred = usable.get(0);
        if (!full.contains(preferred) && OF_REQUEST.contains(field)) {
            questions.guess(
                    "column " + table.header.quoted(preferred.column()) + " is empty in "
                            + Table.count(table.rows().stream()
                                    .filter(row -> row.at(preferred.column()).isEmpty())
                                    .toList()),
                    table.header.quoted(first.column()) + " is read as " + field + "; --column " + field
                            + "=HEADER picks another",
                    "--column",
                    answer(field, first));
        } else {
            noteOthers(field, first, others);
        }
        return first;
    }

    private Candidate ask(String field, List<Candidate> rivals) {
        questions.askWhich(field, rivals.stream().map(Candidate::column).toList());
        return rivals.get(0);
    }

    private void noteOthers(String field, Candidate chosenOne, List<Candidate> others) {
        others.stream()
                .filter(own -> !own.equals(chosenOne) && !own.isLoose() && OF_REQUEST.contains(field))
                .findFirst()
                .ifPresent(other -> {
                    boolean isEmpty = values.isEmpty(other.column());
                    table.choice("--column", answer(field, chosenOne));
                    boolean isName = field.equals(Fields.ITEM)
                            && other.rank() >= KnownHeaders.ITEM_NAME_RANK
                            && other.rank() > chosenOne.rank();
                    table.note("the " + field + " is read from " + table.header.quoted(chosenOne.column())
                            + " and not from " + table.header.quoted(other.column())
                            + (isEmpty
                                    ? ", which is empty"
                                    : (isName ? ", which is only its name" : "") + "; " + flag(field, other)
                                            + " changes that"));
                });
    }

    private String answer(String field, Candidate candidate) {
        return field + "=" + table.header.handle(candidate.column());
    }

    private String flag(String field, Candidate candidate) {
        return Text.flag("--column", answer(field, candidate));
    }
}
