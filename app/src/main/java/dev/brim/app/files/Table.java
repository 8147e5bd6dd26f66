package dev.brim.app.files;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a file that may be needed, and which field reads each. */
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

    /** Few enough to stay small when every value of a column is different. */
    private static final int SHARED_CELLS = 20_000;

    final String name;
    final HeaderRow header;
    final ReadOptions options;
    final BadRows badRows;
    private final int[] kept;
    private final int[] slots;
    private final List<Map<String, Cell>> shared;
    private final BiConsumer<Long, List<Cell>> watcher;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Cell> constants = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();

    private final Set<String> repeating = new HashSet<>();
    private final Set<String> cleanedNames = new LinkedHashSet<>();

    /** The watcher sees all the cells of each row. */
    Table(
            String name,
            HeaderRow header,
            Collection<Integer> keptColumns,
            ReadOptions options,
            BiConsumer<Long, List<Cell>> watcher) {
        this.name = name;
        this.header = header;
        this.options = options;
        this.watcher = watcher;
        badRows = new BadRows(name, options);
        kept = keptColumns.stream().distinct().mapToInt(Integer::intValue).toArray();
        slots = new int[header.names().size()];
        Arrays.fill(slots, -1);
        IntStream.range(0, kept.length).forEach(slot -> slots[kept[slot]] = slot);
        shared = Stream.<Map<String, Cell>>generate(HashMap::new)
                .limit(kept.length)
                .toList();
    }

    void add(long number, List<Cell> cells) {
        report("Reading", number);
        watcher.accept(number, cells);
        Row row = new Row(number, new Cell[kept.length]);
        for (int slot = 0; slot < kept.length; slot++) {
            row.cells[slot] = kept[slot] < cells.size() ? share(shared.get(slot), cells.get(kept[slot])) : Cell.EMPTY;
        }
        // In text, a cell beyond the header means that a separator inside a value has shifted the rest.
        for (int i = slots.length; header.sheet().separator() != null && i < cells.size(); i++) {
            if (!cells.get(i).isEmpty()) {
                badRows.reject(
                        number,
                        row.place() + ": " + Text.quote(cells.get(i).text()) + " is in cell " + (i + 1)
                                + ", but the header has only " + slots.length
                                + "; put quotes around a value that holds the separator");
                return;
            }
        }
        rows.add(row);
    }

    /** Names and dates repeat, and would otherwise fill most of the heap. */
    private static Cell share(Map<String, Cell> known, Cell cell) {
        Cell same = known.size() < SHARED_CELLS ? known.putIfAbsent(cell.text(), cell) : known.get(cell.text());
        return same != null && same.equals(cell) ? same : cell;
    }

    /** Reads a field from one of the kept columns. */
    void bind(String field, int column) {
        columns.put(field, column);
    }

    /** Has the error for a blank cell of these fields point to {@code --fill-down}. */
    void mayRepeat(String... fields) {
        repeating.addAll(List.of(fields));
    }

    void unbind(String field) {
        columns.remove(field);
    }

    /** Gives a field one value wherever it has none. */
    void set(String field, String value) {
        constants.put(field, Cell.of(value));
    }

    boolean has(String field) {
        return columns.containsKey(field) || constants.containsKey(field);
    }

    @Nullable
    Integer columnOf(String field) {
        return columns.get(field);
    }

    boolean isRead(int column) {
        return columns.containsValue(column);
    }

    String headerOf(String field) {
        Integer column = columns.get(field);
        return column == null ? field : header.names().get(column);
    }

    /** The rows themselves, from which some may be removed. */
    List<Row> rows() {
        return rows;
    }

    Stream<Cell> cells(List<String> fields) {
        return fields.stream().filter(this::has).flatMap(field -> rows.stream().map(row -> row.cell(field)));
    }

    /** The headers that no field reads. */
    List<String> otherHeaders() {
        return IntStream.range(0, slots.length)
                .filter(i -> !isRead(i))
                .mapToObj(header.names()::get)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    void note(String text) {
        options.notes().accept(name + ": " + text);
    }

    /** Takes rows out, with a note of how many there were and why, and returns them. */
    List<Row> leaveOut(Predicate<Row> test, String why) {
        List<Row> gone = rows.stream().filter(test).toList();
        if (!gone.isEmpty()) {
            Set<Row> set = new HashSet<>(gone);
            rows.removeIf(set::contains);
            note("left out " + count(gone) + ", " + why);
        }
        return gone;
    }

    /** Such as "2 rows (first row 7)". */
    static String count(List<Row> some) {
        return count(some.size(), some.get(0).number);
    }

    static String count(int rows, long firstNumber) {
        return Text.count(rows, "row") + (rows == 1 ? " (row " : " (first row ") + firstNumber + ")";
    }

    /** Says which of these fields are read under another name than their own. */
    void noteSynonyms(Collection<String> fields, String advice) {
        String synonyms = fields.stream()
                .filter(field -> !Layout.plain(headerOf(field)).equals(Layout.plain(field)))
                .map(field -> Text.quote(headerOf(field)) + " as " + field)
                .collect(Collectors.joining(", "));
        if (!synonyms.isEmpty()) {
            options.notes().accept(name + ", row " + header.number() + ": reading " + synonyms + advice);
        }
    }

    /** Reads each row, and keeps the problems of those that throw {@link BadRow} or break a limit. */
    <T> List<T> map(Function<Row, T> reader) {
        List<T> values = new ArrayList<>(rows.size());
        for (Row row : rows) {
            report("Checking", row.number);
            try {
                values.add(reader.apply(row));
            } catch (BadRow e) {
                badRows.reject(row.number, String.valueOf(e.getMessage()));
            } catch (IllegalArgumentException e) {
                badRows.rejectFor(row.number, String.valueOf(e.getMessage()));
            }
        }
        if (!cleanedNames.isEmpty()) {
            note("accents are joined to their letters, and spaces made plain, in "
                    + Text.count(cleanedNames.size(), "name") + ", first "
                    + Text.quote(cleanedNames.iterator().next()));
        }
        return values;
    }

    private void report(String work, long row) {
        if (row % 10_000 == 0) {
            options.progress().accept(work + " " + name + String.format(Locale.ROOT, ", row %,d", row));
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
            Integer column = columns.get(field);
            Cell cell = column == null ? Cell.EMPTY : at(column);
            return cell.isEmpty() ? constants.getOrDefault(field, cell) : cell;
        }

        /** The cell of a kept column. */
        Cell at(int column) {
            return cells[slots[column]];
        }

        void put(int column, Cell cell) {
            cells[slots[column]] = cell;
        }

        /** Reads a cell. The reader's IllegalArgumentException continues a sentence about the value. */
        <T> T read(String field, Function<Cell, T> reader) {
            Cell cell = cell(field);
            try {
                if (cell.isEmpty()) {
                    throw new BadRow(place(field) + ": the cell is empty"
                            + (repeating.contains(field) && number > header.number() + 1
                                    ? "; if it repeats the one above, add --fill-down"
                                    : ""));
                }
                if (cell.text().charAt(0) == '#'
                        && SPREADSHEET_ERROR.matcher(cell.text()).matches()) {
                    throw new IllegalArgumentException("is a formula without a result");
                }
                return reader.apply(cell);
            } catch (Ambiguity e) {
                throw new BadInputException(describe(field) + " " + e.getMessage(), e.flags());
            } catch (IllegalArgumentException e) {
                throw new BadRow(describe(field) + " " + e.getMessage());
            }
        }

        String name(String field) {
            return read(field, cell -> {
                String text = options.cleansNames() ? Spelling.clean(cell.text()) : cell.text();
                Names.check("is no usable name: it", text);
                if (!text.equals(cell.text())) {
                    cleanedNames.add(text);
                }
                return text;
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
