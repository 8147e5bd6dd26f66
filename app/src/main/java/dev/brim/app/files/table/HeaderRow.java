package dev.brim.app.files.table;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.sheets.Sheet;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row that may be the header.
 *
 * @param firstNumber less than {@code number} for a header of two rows; more for a table that has none and begins there
 * @param below the next few rows, from which to judge the columns
 */
public record HeaderRow(Sheet sheet, long firstNumber, long number, List<String> names, List<List<Cell>> below) {
    private static final int SEARCHED_ROWS = 50;
    private static final int LISTED_COLUMNS = 40;
    private static final int LISTED_IN_NOTES = 12;
    private static final Pattern POSITION = Pattern.compile("#[1-9]\\d{0,4}");

    /** The row near the top that names the most fields, or null if the sheet is blank. */
    static @Nullable HeaderRow find(Sheet sheet, Layout layout) throws IOException {
        List<Long> numbers = new ArrayList<>();
        List<List<Cell>> top = new ArrayList<>();
        try {
            sheet.read((number, cells) -> {
                if (!cells.stream().allMatch(Cell::isEmpty)) {
                    numbers.add(number);
                    top.add(cells);
                }
                return top.size() < SEARCHED_ROWS;
            });
        } catch (BadInputException e) {
            // The wrong separator breaks on quotes. If this is the right one, the full read reports the fault.
            if (top.isEmpty()) {
                throw e;
            }
        }
        List<HeaderRow> rows = IntStream.range(0, top.size())
                .mapToObj(i -> new HeaderRow(
                        sheet,
                        numbers.get(i),
                        numbers.get(i),
                        top.get(i).stream().map(Cell::text).toList(),
                        top.subList(i + 1, top.size())))
                .toList();
        HeaderRow best = best(rows, layout);
        return best == null ? null : layout.improve(best, rows);
    }

    /** The first of those that name the most fields. If none names any, a title of one cell is passed over. */
    static @Nullable HeaderRow best(List<HeaderRow> rows, Layout layout) {
        HeaderRow best = null;
        int most = 0;
        for (HeaderRow row : rows) {
            int fields = layout.fieldCount(row.names);
            if (best == null || fields > most || (most == 0 && best.names.size() == 1 && row.names.size() > 1)) {
                best = row;
                most = fields;
            }
        }
        return best;
    }

    /** The columns that a flag means by a header, or by a position such as {@code #3}. */
    public static List<Integer> columnsNamed(String text, List<String> names) {
        List<Integer> columns = text.isEmpty() ? List.of() : where(names, text::equals);
        if (columns.isEmpty() && POSITION.matcher(text).matches()) {
            int position = Integer.parseInt(text.substring(1));
            return position <= names.size() ? List.of(position - 1) : List.of();
        }
        String plain = Layout.plain(text);
        return !columns.isEmpty() || plain.isEmpty()
                ? columns
                : where(names, name -> Layout.plain(name).equals(plain));
    }

    private static List<Integer> where(List<String> names, Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(i -> test.test(names.get(i)))
                .boxed()
                .toList();
    }

    /** How a flag can name a column: by its header if that is its own, and otherwise by position. */
    public String handle(int column) {
        String name = names.get(column);
        return !name.isEmpty()
                        && !name.contains("=")
                        && name.equals(Text.printable(name))
                        && Collections.frequency(names, name) == 1
                ? name
                : "#" + (column + 1);
    }

    public String quoted(int column) {
        String name = names.get(column);
        return name.isEmpty()
                ? handle(column)
                : Text.quote(name) + (handle(column).equals(name) ? "" : " (" + handle(column) + ")");
    }

    /** Such as {@code "A", "B" and 7 more}. */
    public String quoted(List<Integer> columns) {
        return Text.some(columns.stream().map(this::quoted).toList(), LISTED_IN_NOTES);
    }

    /** A column's header without its case, accents, spacing and punctuation. */
    public String plain(int column) {
        return Layout.plain(names.get(column));
    }

    /** The first with a header, which usually has the number of the order. */
    public int firstColumn() {
        return IntStream.range(0, names.size())
                .filter(i -> !names.get(i).isEmpty())
                .findFirst()
                .orElse(0);
    }

    public IntStream columns() {
        return IntStream.range(0, names.size());
    }

    /** A column's filled cells in the rows just below. */
    public List<Cell> sample(int column) {
        return below.stream()
                .filter(row -> column < row.size())
                .map(row -> row.get(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    public String listing() {
        return firstNumber > number
                ? "the file has no header, so name its " + Text.count(names.size(), "column") + " by position"
                : "the columns are "
                        + names.stream()
                                .filter(name -> !name.isEmpty())
                                .limit(LISTED_COLUMNS)
                                .map(Text::quote)
                                .collect(Collectors.joining(", "));
    }
}
