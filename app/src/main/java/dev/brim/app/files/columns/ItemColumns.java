package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sees through a column that has an item's header and does not hold items. */
final class ItemColumns {
    /**
     * A catalogue has the odd item with two names. Beyond this share of the rows, a column is no code for the names.
     */
    private static final double MOST_DISAGREEMENT = 0.2;
    /** ERP systems number an order's lines in these steps. */
    private static final List<Long> STEPS = List.of(10_000L, 1_000L, 100L, 10L, 1L);

    /** An export of only some lines has gaps, but few orders are longer than this. */
    private static final long MOST_LINES = 200;

    private static final Pattern LINE_HEADER = Pattern.compile("item(no|nbr|number|id)?|no");

    private final Table table;
    private final ColumnValues values;
    private final Questions questions;

    ItemColumns(Table table, ColumnValues values, Questions questions) {
        this.table = table;
        this.values = values;
        this.questions = questions;
    }

    /** The candidates, less those that number lines or orders. {@code plain} is the one that is taken if it remains. */
    List<Candidate> withoutMisleading(List<Candidate> usable, @Nullable Candidate plain) {
        List<Candidate> left = new ArrayList<>(usable);
        while (!left.isEmpty()) {
            Candidate first = plain != null && left.contains(plain) ? plain : left.get(0);
            long step = lineStep(first.column());
            Candidate other = left.stream()
                    .filter(own -> !own.equals(first) && lineStep(own.column()) == 0)
                    .findFirst()
                    .orElse(null);
            // In a file that was written for Brim, a description beside the item is a remark.
            boolean isMeant = first.equals(plain)
                    && table.header.names().get(first.column()).equals(Fields.ITEM)
                    && other != null
                    && other.rank() >= KnownHeaders.ITEM_NAME_RANK;
            if (other != null && !isMeant && (step > 0 ? numbersLines(first, other) : numbersSomeLines(first, other))) {
                questions.guess(
                        "column " + table.header.quoted(first.column()) + " holds line numbers, beside "
                                + table.header.quoted(other.column()),
                        "it is not read as the item; "
                                + Text.flag("--column", "item=" + table.header.handle(first.column())) + " reads it",
                        "--column",
                        "item=" + table.header.handle(other.column()));
            } else if (first.equals(plain) || left.stream().noneMatch(name -> failsToCode(first, name))) {
                if (step > 1
                        && (other == null || other.rank() < KnownHeaders.ITEM_NAME_RANK)
                        && values.varies(first.column())) {
                    table.note("column " + table.header.quoted(first.column())
                            + " is read as the item, but looks like line numbers in "
                            + Text.count(table.rows().size(), "row") + "; --column item=HEADER picks another");
                }
                break;
            }
            left.remove(first);
        }
        return left;
    }

    /** A bare "No." or "Reference" may be the order's, and then stands beside many names. */
    private boolean failsToCode(Candidate code, Candidate name) {
        return code.rank() == KnownHeaders.ITEM_NUMBER_RANK
                && name.rank() > code.rank()
                && values.disagreement(code.column(), name.column()) > MOST_DISAGREEMENT;
    }

    /** Small codes look like line numbers too, but each of them keeps to one name. */
    private boolean numbersLines(Candidate numbers, Candidate other) {
        if (values.disagreement(numbers.column(), other.column())
                > (other.rank() >= KnownHeaders.ITEM_NAME_RANK ? MOST_DISAGREEMENT : 0)) {
            return true;
        }
        boolean neverRepeats = values.cells(numbers.column()).distinct().count() == values.filled(numbers.column());
        return neverRepeats
                && values.cells(numbers.column()).anyMatch(cell -> cell.text().matches("0*10*"))
                && (other.rank() < KnownHeaders.ITEM_NAME_RANK
                        || numbers.rank() == KnownHeaders.ITEM_NUMBER_RANK
                        || values.disagreement(other.column(), numbers.column()) > MOST_DISAGREEMENT);
    }

    /** Numbers with wide gaps are those of lines only if one of them stands beside several codes. */
    private boolean numbersSomeLines(Candidate numbers, Candidate other) {
        return other.rank() < KnownHeaders.ITEM_NAME_RANK
                && lineStep(numbers.column(), MOST_LINES) > 0
                && values.disagreement(numbers.column(), other.column()) > 0;
    }

    /** The step in which a column counts up from its start, with gaps at most as many as its values; otherwise zero. */
    private long lineStep(int column) {
        return lineStep(column, 2);
    }

    private long lineStep(int column, long moreGaps) {
        if (!LINE_HEADER.matcher(Layout.plain(table.header.names().get(column))).matches()) {
            return 0;
        }
        Set<Long> numbers = new HashSet<>();
        for (Iterator<Cell> cells = values.cells(column).distinct().iterator(); cells.hasNext(); ) {
            String text = cells.next().text();
            if (!text.matches("\\d{1,9}")) {
                return 0;
            }
            numbers.add(Long.parseLong(text));
        }
        long highest = numbers.stream().mapToLong(Long::longValue).max().orElse(0);
        long step = STEPS.stream()
                .filter(size -> numbers.stream().allMatch(number -> number % size == 0))
                .findFirst()
                .orElse(1L);
        return highest > 0 && highest / step <= 2L * numbers.size() + moreGaps ? step : 0;
    }
}
