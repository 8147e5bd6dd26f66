package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Candidates;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.rows.OpenFile;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Spelling;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A list of any kind, with its rows and columns settled. */
record ListFile(Table table, Candidates candidates, Questions questions, ListKind kind, Catalogue demand) {

    /** Where goods lie within one shop. */
    private static final Pattern BIN = Pattern.compile(
            "(?i).*\\b(aisle|shelf|bin|rack|bay|row|zone|floor|back ?room|stock ?room|fridge|freezer|chiller|cellar|regal|fach|gang)\\b.*|[a-z]{1,2}-?\\d+([-./]\\w+)+|[a-z]-\\d+");

    /** From this rank on, a retailer's header may be that of such a place. */
    private static final int PLACE_RANK = 3;

    /** Many a word is one letter from these, as "Rate" is. */
    private static final Set<String> SHORT_FIELDS = Set.of(StockRow.DATE, Fields.UNIT, Fields.STATUS);

    private static final int SHOWN = 3;

    static ListFile open(Path file, ListKind kind, ReadOptions options, Catalogue demand) {
        OpenFile open = OpenFile.of(file, new ListLayout(kind, options.with(options.purpose(), false), demand));
        Table table = open.table();
        new ListColumns(open, kind, demand).bindAll();
        for (String field : kind.required()) {
            if (!table.has(field)) {
                open.questions().ask("there is no column for " + field, "--column", field + "=HEADER");
            }
        }

        return new ListFile(table, open.candidates(), open.questions(), kind, demand);
    }

    /** Whether a field's column has Brim's own name for it. */
    boolean isOwn(String field) {
        Integer column = table.columnOf(field);
        return column != null && table.header.plain(column).equals(Layout.plain(field));
    }

    /** For a list whose every row is of one retailer. Without a name of its own, it can only be of the demand's one. */
    void settleRetailer() {
        Integer column = table.columnOf(Layout.RETAILER);
        if (column == null
                ? table.has(Layout.RETAILER)
                : table.options.mapping().settles(Layout.RETAILER)
                        || table.rows().isEmpty()
                        || !demand.isComplete) {
            return;
        }
        Set<String> named = column == null
                ? Set.of("")
                : table.filled(column)
                        .map(cell -> Spelling.clean(cell.text()))
                        .collect(Collectors.toCollection(TreeSet::new));
        Set<String> known = questions.areOpen() && !demand.isComplete ? Set.of() : demand.retailers();
        if (!Collections.disjoint(named, known)) {
            return;
        }
        boolean areBins = column != null && mayBeBins(column);
        Optional<String> only = demand.retailerFor(
                areBins || named.isEmpty() ? Set.of("") : named, column != null && !areBins && !named.isEmpty());
        if (only.isPresent()) {
            Consumer<String> say = demand.isComplete ? table::note : table::slip;
            say.accept((column == null
                            ? "there is no column for retailer"
                            : "column " + table.header.quoted(column)
                                    + (areBins
                                            ? " has places within a shop"
                                            : " has one retailer, and the demand names none"))
                    + ", so all rows are for " + Text.quote(only.get()) + ", the only one in the "
                    + (demand.isComplete ? "" : "recent ") + "demand; --set retailer=NAME gives another");
            table.choice("--set", "retailer=" + only.get());
            if (column != null) {
                table.choice("--column", "retailer=");
            }
            table.unbind(Layout.RETAILER);
            table.set(Layout.RETAILER, only.get());
            if (column != null && areBins && !table.has(StockRow.BIN)) {
                table.bind(StockRow.BIN, column);
            }
        } else if (column == null) {
            questions.ask(
                    "there is no column for retailer"
                            + (known.isEmpty()
                                    ? ""
                                    : ", and the demand has "
                                            + Text.some(
                                                    known.stream()
                                                            .map(Text::quote)
                                                            .toList(),
                                                    SHOWN)),
                    "--set",
                    "retailer=NAME");
        } else if (!demand.namesRetailers) {
            String handle = table.header.handle(column);
            questions.ask(
                    "column " + table.header.quoted(column) + " has "
                            + Text.some(named.stream().map(Text::quote).toList(), SHOWN)
                            + ", and the demand names no retailer (" + Text.flag("--where", handle + "=NAME")
                            + " picks the rows of one, and --set retailer="
                            + known.iterator().next() + " adds them all up)",
                    "--where",
                    handle + "=NAME");
        }
    }

    /** For a list in which a blank retailer selects any. If it names one and the demand none, they are the same. */
    UnaryOperator<String> retailerNames() {
        Set<String> named = table.cells(List.of(Layout.RETAILER))
                .filter(cell -> !cell.isEmpty())
                .map(Cell::text)
                .collect(Collectors.toSet());
        Optional<String> only = demand.isComplete ? demand.retailerFor(named, true) : Optional.empty();
        only.ifPresent(name -> table.note("the demand names no retailer, so "
                + Text.quote(named.iterator().next()) + " is taken to be its one"));
        return name -> name.isEmpty() ? name : only.orElse(name);
    }

    private boolean mayBeBins(int column) {
        return candidates.of(Layout.RETAILER).stream()
                        .anyMatch(own -> own.column() == column && (own.rank() >= PLACE_RANK || table.isLengthened()))
                && table.filled(column)
                        .distinct()
                        .allMatch(cell -> BIN.matcher(cell.text()).matches());
    }

    /** The columns with a header and something under it that no field reads, and no flag asks about. */
    List<Integer> unread() {
        List<Integer> filtered = table.options.mapping().conditions().stream()
                .flatMap(condition -> HeaderRow.columnsNamed(condition.column(), table.header.names()).stream())
                .toList();
        return table.unread().stream()
                .filter(column -> !table.header.names().get(column).isEmpty()
                        && !filtered.contains(column)
                        && !(table.has(Layout.RETAILER)
                                && table.columnOf(Layout.RETAILER) == null
                                && candidates.couldBe(Layout.RETAILER, column))
                        && table.filled(column).findAny().isPresent())
                .toList();
    }

    /** A header that is a letter or two from a missing field's is a slip. */
    void noteUnread() {
        List<Integer> unread = unread();
        List<String> absent = kind.headers().fields.stream()
                .filter(field ->
                        !table.has(field) && !table.options.mapping().settles(field) && !SHORT_FIELDS.contains(field))
                .toList();
        for (int column : unread) {
            Text.closest(table.header.names().get(column).toLowerCase(Locale.ROOT), absent)
                    .filter(meant -> !kind.headers().knows(table.header.names().get(column)))
                    .ifPresent(meant -> table.slip(
                            "column " + table.header.quoted(column) + " is not read; did you mean " + meant + "?"));
        }
        if (!unread.isEmpty()) {
            table.note("not reading " + table.header.quoted(unread) + "; --column FIELD=HEADER reads one");
        }
    }

    /** Whether a row has no item, but has a name or another code of one. */
    boolean lacksItem(Table.Row row) {
        return row.cell(Layout.ITEM).isEmpty()
                && candidates.ofAny(Layout.ITEM).stream()
                        .anyMatch(column -> !row.at(column).isEmpty());
    }

    /** Reads every row, and fails if any is bad or if a question is open. */
    <T> List<T> read(Function<Table.Row, T> reader) {
        questions.throwIfOpen();
        List<T> rows = table.map(reader);
        questions.throwIfOpen();
        table.badRows.settle(rows.size(), "");
        return rows;
    }
}
