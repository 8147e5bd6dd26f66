package dev.brim.app.files.table;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.sheets.Overlay;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.CsvText;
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
public final class Table {
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!|NOT-CALCULATED)");

    private static final String NEVER_CALCULATED =
            "is a formula without a result; open the file in a spreadsheet, and save it again";

    /** What is wrong with one row. */
    public static final class BadRow extends RuntimeException {
        private static final long serialVersionUID = 1;

        public BadRow(String message) {
            super(message, null, false, false);
        }
    }

    /** Few enough to stay small when every value of a column is different. */
    private static final int SHARED_CELLS = 20_000;

    public final String name;
    public final HeaderRow header;
    public final ReadOptions options;
    public final BadRows badRows;
    private final int[] kept;
    private final int[] slots;
    private final List<Map<String, Cell>> shared;
    private final BiConsumer<Long, List<Cell>> watcher;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Cell> constants = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();

    private final Set<String> repeating = new HashSet<>();
    private final Set<String> cleanedNames = new LinkedHashSet<>();

    /** In a lengthened table, the column that has the header above each quantity. */
    int originColumn = -1;

    /** The watcher sees all the cells of each row. */
    public Table(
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

    void add(long number, Overlay.Filled filled, boolean isHidden) {
        List<Cell> cells = filled.cells();
        report("Reading", number);
        watcher.accept(number, cells);
        Row row = new Row(number, new Cell[kept.length], filled.merged(), isHidden);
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
    public void bind(String field, int column) {
        columns.put(field, column);
    }

    /** Has the error for a blank cell of these fields point to {@code --fill-down}. */
    public void mayRepeat(String... fields) {
        repeating.addAll(List.of(fields));
    }

    public void unbind(String field) {
        columns.remove(field);
    }

    /** Gives a field one value wherever it has none. */
    public void set(String field, String value) {
        constants.put(field, Cell.of(value));
    }

    public boolean has(String field) {
        return columns.containsKey(field) || constants.containsKey(field);
    }

    public @Nullable Integer columnOf(String field) {
        return columns.get(field);
    }

    public boolean isRead(int column) {
        return columns.containsValue(column);
    }

    public String headerOf(String field) {
        Integer column = columns.get(field);
        return column == null ? field : header.names().get(column);
    }

    /** The rows themselves, from which some may be removed. */
    public List<Row> rows() {
        return rows;
    }

    public Stream<Cell> cells(List<String> fields) {
        return fields.stream().filter(this::has).flatMap(field -> rows.stream().map(row -> row.cell(field)));
    }

    /** The columns that no field reads. */
    public List<Integer> unread() {
        return IntStream.range(0, slots.length)
                .filter(i -> !isRead(i) && i != originColumn)
                .boxed()
                .toList();
    }

    /** The filled cells of a column; none unless it is kept. */
    public Stream<Cell> filled(int column) {
        return rows.stream().map(row -> row.atOrEmpty(column)).filter(cell -> !cell.isEmpty());
    }

    public void note(String text) {
        options.notes().accept(name + ": " + text);
    }

    /** For what may well not be meant. */
    public void slip(String text) {
        options.listener().slips().accept(name + ": " + text);
    }

    /** Tells of a flag that says the same as the reader has chosen. */
    public void choice(String flag, String value) {
        options.listener().choices().accept(flag, value);
    }

    /** Whether it was made from a table with a column for each day, item or shop. */
    public boolean isLengthened() {
        return originColumn >= 0;
    }

    /** Takes rows out, with a note of how many there were and why, and returns them. */
    public List<Row> leaveOut(Predicate<Row> test, String why) {
        List<Row> gone = rows.stream().filter(test).toList();
        if (!gone.isEmpty()) {
            Set<Row> set = new HashSet<>(gone);
            rows.removeIf(set::contains);
            note("left out " + count(gone) + ", " + why);
        }
        return gone;
    }

    /** For columns that decide how other cells are read, where a missing result would go unnoticed. */
    public void requireCalculated(Collection<Integer> some) {
        for (Row row : rows) {
            for (int column : some) {
                if (row.at(column).equals(Cell.NOT_CALCULATED)) {
                    throw new BadInputException(
                            row.place() + ", column " + header.handle(column) + ": the cell " + NEVER_CALCULATED);
                }
            }
        }
    }

    /** Such as "2 rows (first row 7)". */
    public static String count(List<Row> some) {
        return count(some.size(), some.get(0).number);
    }

    public static String count(int rows, long firstNumber) {
        return Text.count(rows, "row") + (rows == 1 ? " (row " : " (first row ") + firstNumber + ")";
    }

    /** Says which of these fields are read under another name than their own. */
    public void noteSynonyms(Collection<String> fields, String advice) {
        String synonyms = fields.stream()
                .filter(field -> !Layout.plain(headerOf(field)).equals(Layout.plain(field)))
                .map(field -> Text.quote(headerOf(field)) + " as " + field)
                .collect(Collectors.joining(", "));
        if (!synonyms.isEmpty()) {
            options.notes().accept(name + ", row " + header.number() + ": reading " + synonyms + advice);
        }
    }

    /** Reads each row, and keeps the problems of those that throw {@link BadRow} or break a limit. */
    public <T> List<T> map(Function<Row, T> reader) {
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
            options.listener().progress().accept(work + " " + name + String.format(Locale.ROOT, ", row %,d", row));
        }
    }

    /** A row with its number as a spreadsheet shows it. */
    public final class Row {
        public final long number;
        final boolean isHidden;
        private final Cell[] cells;
        private final Set<Integer> merged;

        private Row(long number, Cell[] cells, Set<Integer> merged, boolean isHidden) {
            this.merged = merged;
            this.isHidden = isHidden;
            this.number = number;
            this.cells = cells;
        }

        public Cell cell(String field) {
            Integer column = columns.get(field);
            Cell cell = column == null ? Cell.EMPTY : at(column);
            return cell.isEmpty() ? constants.getOrDefault(field, cell) : cell;
        }

        /** The cell of a kept column. */
        public Cell at(int column) {
            return cells[slots[column]];
        }

        /** Any column's cell, or an empty one if the column is not kept. */
        Cell atOrEmpty(int column) {
            return slots[column] < 0 ? Cell.EMPTY : at(column);
        }

        public void put(int column, Cell cell) {
            cells[slots[column]] = cell;
        }

        /** Reads a cell. The reader's IllegalArgumentException continues a sentence about the value. */
        public <T> T read(String field, Function<Cell, T> reader) {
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
                    throw new IllegalArgumentException(
                            cell.equals(Cell.NOT_CALCULATED) ? NEVER_CALCULATED : "is a formula without a result");
                }
                if (!merged.isEmpty()
                        && field.equals(Layout.QUANTITY)
                        && merged.contains(columns.getOrDefault(field, -1))) {
                    throw new IllegalArgumentException(
                            "is merged with the cell above, so it may be for both rows or for each; give each row its own");
                }
                return reader.apply(cell);
            } catch (Ambiguity e) {
                throw new BadInputException(describe(field) + " " + e.getMessage(), e.flags());
            } catch (IllegalArgumentException e) {
                throw new BadRow(describe(field) + " " + e.getMessage());
            }
        }

        public String name(String field) {
            return read(field, cell -> {
                Mangled.refuseLongCode(cell);
                // An id means nothing, and another reading of it would order its row again.
                if (!field.equals(Layout.ID)) {
                    Mangled.refuseDate(cell);
                }
                String stated = CsvText.read(cell.text());
                String text = options.purpose() == Purpose.STUDY ? Spelling.clean(stated) : stated;
                Names.check("is no usable name: it", text);
                if (!text.equals(stated)) {
                    cleanedNames.add(text);
                }
                return text;
            });
        }

        public String nameOrEmpty(String field) {
            return cell(field).isEmpty() ? "" : name(field);
        }

        String place() {
            return name + ", row " + number;
        }

        /** The place of a cell, and its value. */
        public String describe(String field) {
            return place(field) + ": " + Text.quote(cell(field).text());
        }

        private String place(String field) {
            return place() + ", column "
                    + (isLengthened() && field.equals(Layout.QUANTITY)
                            ? at(originColumn).text()
                            : headerOf(field));
        }
    }
}
