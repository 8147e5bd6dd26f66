package dev.brim.app.files.demand;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.columns.Candidates;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.columns.RowMarks;
import dev.brim.app.files.rows.RowFilter;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Condition;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the rows that are marked as cancelled from being ordered. */
final class Cancellations {
    /** A header that itself says cancelled, over a mark or a date. */
    private static final Pattern FLAG_HEADER = Pattern.compile(
            "(is|order|line|item|date)?(cancell?ed|cancel|deleted|deletion|void|voided|storniert|storno|losch|geloscht|annulee?|anulad[oa]|cancelad[oa])(at|on|am|le|em|flag|indicator|ind|kennzeichen|kz|vormerkung)?"
                    + "|(cancell?ed|cancell?ation|deleted|voided)date|stornodatum|loe?kz|delind");

    private static final Pattern CALLED_OFF = Pattern.compile(RowMarks.CALLED_OFF);

    /** Beside one of these, the demand may well stand. */
    private static final Pattern HEDGE = Pattern.compile(
            "not?|non|nicht|nao|pas|never|un|part.*|parcial.*|teil.*|rest.*|remain.*|balance|saldo|if|be|pending|cancell?ation|reopened|reinstated|restored");

    private static final Pattern SPEAKS_OF_CANCELLING = Pattern.compile("cancel|storn|annul|anula");
    private static final Pattern NO_LETTERS = Pattern.compile("[^\\p{L}\\p{M}]+");

    private static final Pattern MARK =
            Pattern.compile("x|l|y|yes|true|1|ja|j|si|sim|s|oui|wahr|vrai", Pattern.CASE_INSENSITIVE);

    private final Table table;
    private final RowMarks marks;
    private final Questions questions;
    private final List<Integer> quantities;
    private final List<Table.Row> gone = new ArrayList<>();

    Cancellations(Table table, RowMarks marks, Candidates candidates, Questions questions) {
        this.table = table;
        this.marks = marks;
        this.questions = questions;
        quantities = candidates.columns(Fields.QUANTITY);
    }

    void leaveOut(int column) {
        boolean isFlag = FLAG_HEADER
                .matcher(Layout.plain(table.header.names().get(column)))
                .matches();
        List<Cell> values =
                table.rows().stream().map(row -> row.at(column)).distinct().toList();
        Set<Cell> cancelling = values.stream()
                .filter(cell ->
                        marks.isCancelled(cell) || (isFlag && isMark(cell)) || (hasWords(cell) && isPhrase(cell)))
                .collect(Collectors.toSet());
        noteDoubtful(
                column,
                values.stream()
                        .filter(cell -> !cancelling.contains(cell)
                                && hasWords(cell)
                                && SPEAKS_OF_CANCELLING
                                        .matcher(Layout.plain(cell.text()))
                                        .find())
                        .collect(Collectors.toSet()));
        // A quantity of zero already cancels.
        Predicate<Table.Row> isCancelled = row -> cancelling.contains(row.at(column))
                && (quantities.isEmpty() || !row.at(quantities.get(0)).text().matches("0+([.,]0+)?"));
        List<Table.Row> found = table.rows().stream().filter(isCancelled).toList();
        if (found.isEmpty()) {
            return;
        }
        List<String> words =
                found.stream().map(row -> row.at(column).text()).distinct().toList();
        String handle = table.header.handle(column);
        Stream<String> conditions = isFlag && Dates.isDate(found.get(0).at(column), table.options)
                ? Stream.of(handle + "=")
                : words.stream().map(word -> handle + "!=" + word);
        questions.guess(
                "column " + table.header.quoted(column) + " has " + Text.quote(words.get(0)) + " in "
                        + Table.count(found),
                "that demand is left out as cancelled; --where picks rows, and --column status= reads them all",
                conditions.flatMap(condition -> Stream.of("--where", condition)).toArray(String[]::new));
        table.rows().removeIf(isCancelled);
        gone.addAll(found);
    }

    /** A column such as "Status changed" has a date of its own in each row, which needs no closer look. */
    private static boolean hasWords(Cell cell) {
        return cell.text().chars().filter(Character::isLetter).count() > 2;
    }

    /** Such as "Cancelled by customer" or "wc-cancelled". */
    private static boolean isPhrase(Cell cell) {
        List<String> words =
                NO_LETTERS.splitAsStream(cell.text()).map(Layout::plain).toList();
        return words.stream().anyMatch(CALLED_OFF.asMatchPredicate())
                && words.stream().noneMatch(HEDGE.asMatchPredicate());
    }

    /** Such as "Partly cancelled" or "Cancellation requested". */
    private void noteDoubtful(int column, Set<Cell> doubtful) {
        List<Table.Row> found = table.rows().stream()
                .filter(row -> doubtful.contains(row.at(column)))
                .toList();
        if (!found.isEmpty()) {
            noteKept(column, found.get(0).at(column).text(), found);
        }
    }

    private void noteKept(int column, String word, List<Table.Row> found) {
        table.note("column " + table.header.quoted(column) + " has " + Text.quote(word) + " or the like in "
                + Table.count(found) + ", read as demand all the same; "
                + new Condition(table.header.handle(column), false, word).flag()
                + " leaves such rows out");
    }

    /** Once the columns are chosen: what may be a cancellation or a return, and is still read as demand. */
    void checkTheRest(RowFilter filter) {
        marks.cancelled.forEach((column, marked) -> {
            List<Table.Row> found = table.rows().stream()
                    .filter(row -> marked.get((int) row.number))
                    .toList();
            if (!found.isEmpty()
                    && column < table.header.names().size()
                    && !filter.picksFrom(column)
                    && !KnownHeaders.DEMAND
                            .candidates(List.of(table.header.names().get(column)))
                            .containsKey(Fields.STATUS)) {
                noteKept(column, requireNonNull(marks.cancelledWords.get(column)), found);
            }
        });
        marks.returned.forEach((column, marked) -> {
            List<Table.Row> found = table.rows().stream()
                    .filter(row -> marked.get((int) row.number)
                            && !row.cell(Fields.QUANTITY).text().matches(".*[-−(].*"))
                    .toList();
            if (!found.isEmpty() && column < table.header.names().size() && !filter.picksFrom(column)) {
                noteKept(column, requireNonNull(marks.returnedWords.get(column)), found);
            }
        });
        if (!gone.isEmpty() && table.has(Fields.ID)) {
            Set<List<Cell>> requests = gone.stream().map(Cancellations::request).collect(Collectors.toSet());
            table.rows().stream()
                    .filter(row -> requests.contains(request(row)))
                    .findFirst()
                    .ifPresent(
                            row -> questions.ask(
                                    "request " + Text.quote(row.cell(Fields.ID).text()) + " of row " + row.number
                                            + " is marked as cancelled in another row; to cancel it, give that row quantity 0 and a higher revision, or use --where to pick the rows"));
        }
    }

    private static List<Cell> request(Table.Row row) {
        return List.of(row.cell(Fields.RETAILER), row.cell(Fields.ID), row.cell(Fields.ITEM));
    }

    private boolean isMark(Cell cell) {
        return !cell.isEmpty()
                && (MARK.matcher(cell.text()).matches()
                        || (cell.text().length() > 4 && Dates.isDate(cell, table.options)));
    }
}
