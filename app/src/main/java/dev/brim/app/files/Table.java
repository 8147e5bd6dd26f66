package dev.brim.app.files;

import static java.util.Objects.requireNonNull;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The wanted columns of a file, and the account of its bad rows. */
final class Table {
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!|NOT-CALCULATED)");

    /** What is wrong with one row. */
    static final class BadRow extends RuntimeException {
        private static final long serialVersionUID = 1;

        BadRow(String message) {
            super(message, null, false, false);
        }
    }

    final String name;
    final HeaderRow header;

    private final Map<String, Integer> columns;
    private final List<String> fields;
    private final ReadOptions options;
    private final List<Row> rows = new ArrayList<>();
    private final SortedMap<Long, String> problems = new TreeMap<>();

    Table(String name, HeaderRow header, Map<String, Integer> columns, ReadOptions options) {
        this.name = name;
        this.header = header;
        this.columns = columns;
        this.fields = List.copyOf(columns.keySet());
        this.options = options;
    }

    void add(long number, List<Cell> cells) {
        report("Reading", number);
        Row row = new Row(
                number,
                columns.values().stream()
                        .map(i -> i < cells.size() ? cells.get(i) : Cell.EMPTY)
                        .toArray(Cell[]::new));
        // In text, a cell beyond the header means that a separator inside a value has shifted the rest.
        for (int i = header.cells().size(); header.sheet() instanceof TextSheet && i < cells.size(); i++) {
            if (!cells.get(i).isEmpty()) {
                reject(
                        number,
                        row.place() + ": " + Text.quote(cells.get(i).text()) + " is in cell " + (i + 1)
                                + ", but the header has only " + header.cells().size()
                                + "; put quotes around a value that holds the separator");
                return;
            }
        }
        rows.add(row);
    }

    boolean has(String field) {
        return columns.containsKey(field);
    }

    String headerOf(String field) {
        return header.cells().get(requireNonNull(columns.get(field))).text();
    }

    List<Row> rows() {
        return rows;
    }

    /** The headers that no field reads. */
    List<String> otherHeaders() {
        return IntStream.range(0, header.cells().size())
                .filter(i -> !columns.containsValue(i))
                .mapToObj(i -> header.cells().get(i).text())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** Reads each row, and keeps the problems of those that throw {@link BadRow} or break a limit. */
    <T> List<T> map(Function<Row, T> reader) {
        List<T> values = new ArrayList<>(rows.size());
        for (Row row : rows) {
            report("Checking", row.number);
            try {
                values.add(reader.apply(row));
            } catch (BadRow e) {
                reject(row.number, String.valueOf(e.getMessage()));
            } catch (IllegalArgumentException e) {
                reject(row.number, row.place() + ": " + e.getMessage());
            }
        }
        return values;
    }

    private void report(String work, long row) {
        if (row % 10_000 == 0) {
            options.progress().accept(work + " " + name + String.format(Locale.ROOT, ", row %,d", row));
        }
    }

    void reject(long row, String problem) {
        problems.put(row, problem);
    }

    /** Reports every bad row if they may be skipped, and otherwise fails on the first. */
    void settleProblems(int goodRows, String advice) {
        if (problems.isEmpty()) {
            return;
        }
        if (!options.skipBadRows()) {
            throw new BadInputException(problems.get(problems.firstKey())
                    + (problems.size() == 1
                            ? ""
                            : " (" + Text.count(problems.size(), "bad row") + " in all" + advice + ")"));
        }
        problems.values().forEach(problem -> options.notes().accept("skipped: " + problem));
        options.notes()
                .accept(name + ": " + Text.count(goodRows + (long) problems.size(), "row") + ", of which "
                        + String.format(Locale.ROOT, "%,d read and %,d skipped", goodRows, problems.size()));
        if (goodRows == 0) {
            throw new BadInputException(name + " has no good rows");
        }
    }

    /** A row with its number as a spreadsheet shows it. */
    final class Row {
        final long number;
        private final Cell[] cells;

        private Row(long number, Cell[] cells) {
            this.number = number;
            this.cells = cells;
        }

        Cell cell(String field) {
            int index = fields.indexOf(field);
            return index < 0 ? Cell.EMPTY : cells[index];
        }

        /** Reads a cell. The reader's IllegalArgumentException continues a sentence about the value. */
        <T> T read(String field, Function<Cell, T> reader) {
            try {
                if (cell(field).isEmpty()) {
                    throw new BadRow(place(field) + ": the cell is empty");
                }
                if (cell(field).text().charAt(0) == '#'
                        && SPREADSHEET_ERROR.matcher(cell(field).text()).matches()) {
                    throw new IllegalArgumentException("is a formula without a result");
                }
                return reader.apply(cell(field));
            } catch (Ambiguity e) {
                throw new BadInputException(describe(field) + " " + e.getMessage());
            } catch (IllegalArgumentException e) {
                throw new BadRow(describe(field) + " " + e.getMessage());
            }
        }

        String name(String field) {
            return read(field, cell -> {
                Names.check("is no usable name: it", cell.text());
                return cell.text();
            });
        }

        String nameOrEmpty(String field) {
            return cell(field).isEmpty() ? "" : name(field);
        }

        String place() {
            return name + ", row " + number;
        }

        /** The place of a cell, and its value. */
        String describe(String field) {
            return place(field) + ": " + Text.quote(cell(field).text());
        }

        private String place(String field) {
            return place() + ", column " + headerOf(field);
        }
    }
}
