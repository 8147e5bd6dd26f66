package dev.brim.app.files.columns;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.LongTable;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.NoValue;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table that has one for each day, item or shop. Their cells are quantities.
 *
 * @param field what the headers are values of
 * @param names the value for each of the columns, in their order
 * @param isGuess whether the headers alone leave room for another reading
 * @param dated the table's columns of dates
 * @param start of the earliest column, where they are days, weeks or months with no date
 */
public record Spread(
        String field,
        SortedMap<Integer, String> names,
        boolean isGuess,
        List<Integer> dated,
        @Nullable LocalDate start) {

    public List<Integer> columns() {
        return List.copyOf(names.keySet());
    }

    /** The table with a row for each quantity. In demand a zero is nothing, and in stock it is a count. */
    public Table lengthen(Table wide, boolean keepsZeros) {
        Set<Integer> spent = new HashSet<>(names.keySet());
        BiFunction<Table.Row, Integer, Cell> value = (row, column) -> Cell.of(requireNonNull(names.get(column)));
        String noun = field.equals(Fields.ITEM) ? "items" : "shops";
        if (field.equals(Fields.DEADLINE)) {
            Periods periods = new Periods(wide, columns(), dated);
            value = periods.dates(start);
            noun = periods.noun();
            Optional.ofNullable(periods.baseColumn).ifPresent(spent::add);
        }
        List<Integer> others = wide.header
                .columns()
                .boxed()
                .filter(column -> !spent.contains(column)
                        && !dated.contains(column)
                        && !KnownHeaders.DEMAND.knows(wide.header.names().get(column))
                        && ColumnValues.most(wide.header.sample(column), Numbers::isNumber))
                .toList();
        wide.note("the " + Text.count(names.size(), "column") + " from " + wide.header.quoted(names.firstKey()) + " to "
                + wide.header.quoted(names.lastKey())
                + " are read as " + noun + ", with a quantity in each cell"
                + (noun.equals("weeks") || noun.equals("months") ? " that counts on its first day" : "")
                + (others.isEmpty() ? "" : ", but not " + wide.header.quoted(others)) + "; --across " + flagField()
                + "=FIRST..LAST picks others");
        return LongTable.of(
                wide,
                columns(),
                spent,
                field,
                value,
                cell -> !NoValue.is(cell) && (keepsZeros || !cell.text().matches("0+([.,]0*)?")));
    }

    /** Where money would be spent on a guess, the user must name the columns. */
    public void confirm(HeaderRow wide, Table table, Questions questions) {
        if (!isGuess) {
            return;
        }
        if (table.options.purpose() == Purpose.SEND) {
            questions.ask(
                    "columns " + wide.quoted(columns()) + " may each be for one " + flagField() + " (--across "
                            + flagField() + "=FIRST..LAST says so, and --column quantity=HEADER reads one alone)",
                    "--across",
                    flagField() + "=FIRST..LAST");
            return;
        }
        for (int first : columns()) {
            if (!names.containsKey(first - 1)) {
                int last = first;
                while (names.containsKey(last + 1)) {
                    last++;
                }
                table.choice(
                        "--across",
                        flagField() + "=" + wide.handle(first) + (last > first ? ".." + wide.handle(last) : ""));
            }
        }
    }

    private String flagField() {
        return field.equals(Fields.DEADLINE) ? Spreads.DATE : field;
    }
}
