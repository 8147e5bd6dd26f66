package dev.brim.app.files.table;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.sheets.Overlay;
import dev.brim.app.files.sheets.Sheet;
import dev.brim.app.files.sheets.SheetFile;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the one table in a file. */
public final class TableReader {
    private final String name;
    private final Layout layout;
    private final ReadOptions options;

    private TableReader(String name, Layout layout, ReadOptions options) {
        this.name = name;
        this.layout = layout;
        this.options = options;
    }

    /** Reads a file, or standard input for {@code -}. */
    public static Table read(Path file, Layout layout, ReadOptions options) {
        String name = file.toString().equals("-") ? "standard input" : file.toString();
        TableReader reader = new TableReader(name, layout, options);
        return new SheetFile(name, options.mapping().sheet(), options.encoding(), options.notes())
                .open(file, sheets -> reader.read(reader.header(sheets)));
    }

    private HeaderRow header(List<Sheet> sheets) throws IOException {
        boolean isWorkbook = sheets.get(0).separator() == null;
        List<HeaderRow> headers = new ArrayList<>();
        BadInputException failure = null;
        for (Sheet sheet : sheets) {
            try {
                HeaderRow header = HeaderRow.find(sheet, layout);
                if (header != null) {
                    headers.add(header);
                }
            } catch (BadInputException e) {
                if (isWorkbook) {
                    throw e;
                }
                failure = failure == null ? e : failure;
            }
        }
        int most = headers.stream()
                .mapToInt(header -> layout.completeness(header.names()))
                .max()
                .orElse(0);
        headers.removeIf(header -> layout.completeness(header.names()) < most);
        if (isWorkbook && most > 0 && headers.size() > 1) {
            throw new BadInputException(
                    name + " has such a table on sheets "
                            + headers.stream()
                                    .map(header -> Text.quote(header.sheet().name()))
                                    .collect(Collectors.joining(" and "))
                            + "; choose with --sheet",
                    List.of("--sheet", "NAME"));
        }
        HeaderRow best = HeaderRow.best(headers, layout);
        if (best == null
                || (layout.fieldCount(best.names()) == 0 && best.names().size() == 1 && failure != null)) {
            throw failure != null ? failure : new BadInputException(name + " is empty; it needs at least a header row");
        }
        return best;
    }

    private Table read(HeaderRow header) throws IOException {
        Table table = layout.table(name, header);
        if (header.firstNumber() < header.number()) {
            table.note("rows " + header.firstNumber() + " and " + header.number() + " are read as one header");
        }
        List<List<Cell>> headerRows = new ArrayList<>();
        Overlay overlay = new Overlay();
        header.sheet()
                .read(
                        (number, cells) -> {
                            if (isBlank(cells)) {
                                return true;
                            }
                            if (number >= header.firstNumber() && number <= header.number()) {
                                headerRows.add(cells);
                            } else if (number < header.firstNumber() || headerRows.contains(cells)) {
                                options.notes()
                                        .accept(name + ", row " + number + ": passed over, as "
                                                + (number < header.firstNumber() ? "it is above" : "it repeats")
                                                + " the header");
                            } else {
                                table.add(number, overlay.fill(number, cells), overlay.isHidden(number));
                            }
                            return true;
                        },
                        overlay);
        return table;
    }

    /** Printed lists rule their lines with dashes. */
    private static boolean isBlank(List<Cell> cells) {
        for (Cell cell : cells) {
            String text = cell.text();
            if (!text.isEmpty() && !(text.startsWith("---") && text.chars().allMatch(c -> c == '-' || c == '+'))) {
                return false;
            }
        }
        return true;
    }
}
