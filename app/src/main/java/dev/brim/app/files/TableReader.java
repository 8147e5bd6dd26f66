package dev.brim.app.files;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the one table in a file. */
final class TableReader {
    private static final int HEAD_BYTES = 4_096;

    private final String name;
    private final Layout layout;
    private final ReadOptions options;

    private TableReader(String name, Layout layout, ReadOptions options) {
        this.name = name;
        this.layout = layout;
        this.options = options;
    }

    /** Reads a file, or standard input for {@code -}. */
    static Table read(Path file, Layout layout, ReadOptions options) {
        boolean isStdin = file.toString().equals("-");
        TableReader reader = new TableReader(isStdin ? "standard input" : file.toString(), layout, options);
        try {
            if (Files.isDirectory(file)) {
                throw new BadInputException(file + " is a folder, not a file");
            }
            if (!isStdin && Files.isRegularFile(file)) {
                return reader.read(file);
            }
            // A pipe can be read only once.
            Path copy = Files.createTempFile("brim-", ".input");
            try (OutputStream out = Files.newOutputStream(copy);
                    InputStream in = isStdin ? System.in : Files.newInputStream(file)) {
                in.transferTo(out);
                return reader.read(copy);
            } finally {
                Files.delete(copy);
            }
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": there is no such file");
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + ": you may not read this file");
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage());
        } catch (OutOfMemoryError e) {
            throw new BadInputException(file + " is too large for a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB; split it, or raise -Xmx in JAVA_OPTS");
        }
    }

    private Table read(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(HEAD_BYTES);
        }
        String magic = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (magic.equals("d0cf11e0")) {
            throw new BadInputException(
                    name + " is an old .xls workbook, or has a password; save it as xlsx or CSV, without one");
        }
        if (magic.startsWith("1f8b")) {
            throw new BadInputException(name + " is compressed with gzip; unpack it first");
        }
        if (magic.equals("504b0304")) {
            try (Workbook workbook = new Workbook(file, name)) {
                return read(header(workbook.sheets(options.sheet()), true));
            }
        }
        return read(header(TextSheet.candidates(file, name, head, options), false));
    }

    private HeaderRow header(List<Sheet> sheets, boolean isWorkbook) throws IOException {
        List<HeaderRow> headers = new ArrayList<>();
        BadInputException failure = null;
        for (Sheet sheet : sheets) {
            try {
                HeaderRow header = HeaderRow.find(sheet, layout, options.columns());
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
        List<HeaderRow> complete =
                headers.stream().filter(header -> header.isComplete(layout)).toList();
        if (isWorkbook && complete.size() > 1) {
            throw new BadInputException(name + " has such a table on sheets "
                    + complete.stream()
                            .map(header -> Text.quote(header.sheet().name()))
                            .collect(Collectors.joining(" and "))
                    + (layout.required().isEmpty() ? "; keep one, or hide the others" : "; choose with --sheet"));
        }
        HeaderRow best = (complete.isEmpty() ? headers : complete)
                .stream().reduce((a, b) -> b.beats(a) ? b : a).orElse(null);
        if (best == null || (best.matches().isEmpty() && failure != null)) {
            throw failure != null ? failure : new BadInputException(name + " is empty; it needs at least a header row");
        }
        return best;
    }

    private Table read(HeaderRow header) throws IOException {
        Table table = new Table(name, header, header.columns(name, layout, options), options);
        header.sheet().read((number, cells) -> {
            if (number == header.number() || cells.stream().allMatch(Cell::isEmpty)) {
                return true;
            }
            if (number < header.number() || cells.equals(header.cells())) {
                options.notes()
                        .accept(name + ", row " + number + ": passed over, as "
                                + (number < header.number() ? "it is above" : "it repeats") + " the header");
            } else {
                table.add(number, cells);
            }
            return true;
        });
        return table;
    }
}
