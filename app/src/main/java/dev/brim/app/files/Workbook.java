package dev.brim.app.files;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An xlsx file. */
final class Workbook implements Closeable {
    /** A spreadsheet shows 15 digits; what it stores beyond them is binary noise. */
    private static final MathContext SHOWN = new MathContext(15);

    private final ReadableWorkbook book;
    private final String fileName;

    Workbook(Path file, String fileName) throws IOException {
        this.fileName = fileName;
        try {
            WorkbookGuard.check(file, fileName);
            book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    /** The sheet with a name, or else all that are visible. */
    List<Sheet> sheets(@Nullable String wanted) {
        List<Sheet> sheets = book.getSheets()
                .filter(sheet -> wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : sheet.getName().equalsIgnoreCase(wanted))
                .<Sheet>map(Worksheet::new)
                .toList();
        if (sheets.isEmpty()) {
            throw new BadInputException(fileName + " has no "
                    + (wanted == null ? "visible sheet" : "sheet " + Text.quote(wanted)) + "; choose with --sheet from "
                    + book.getSheets().map(sheet -> Text.quote(sheet.getName())).collect(Collectors.joining(", ")));
        }
        return sheets;
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private BadInputException damaged() {
        return new BadInputException(
                fileName + " is a zip file, but not a readable xlsx workbook; save it again as xlsx or CSV");
    }

    private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        if (cell.getValue() instanceof BigDecimal number && Math.abs(number.precision() - number.scale()) < 40) {
            String digits = (number.stripTrailingZeros().scale() <= 0 ? number : number.round(SHOWN))
                    .stripTrailingZeros()
                    .toPlainString();
            String format = cell.getDataFormatString();
            // Under the format 00000 the id 42 is shown, and known to its owner, as 00042.
            boolean padded = format != null && format.matches("0{2,40}") && digits.matches("\\d+");
            return new Cell(
                    padded && format != null
                            ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                            : digits,
                    true);
        }
        if (cell.getFormula() != null && cell.getValue() == null && cell.getRawValue() == null) {
            return Cell.of("#NOT-CALCULATED");
        }
        Object value = cell.getValue() == null ? cell.getRawValue() : cell.getValue();
        return value == null ? Cell.EMPTY : Cell.of(value.toString());
    }

    private final class Worksheet implements Sheet {
        private final org.dhatim.fastexcel.reader.Sheet sheet;

        Worksheet(org.dhatim.fastexcel.reader.Sheet sheet) {
            this.sheet = sheet;
        }

        @Override
        public String name() {
            return sheet.getName();
        }

        @Override
        public boolean countsFrom1904() {
            return book.isDate1904();
        }

        @Override
        public void read(Visitor visitor) {
            try (Stream<Row> rows = sheet.openStream()) {
                long number = 0;
                for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                    Row row = each.next();
                    number = Math.max(number + 1, row.getRowNum());
                    if (!visitor.row(number, row.stream().map(Workbook::cell).toList())) {
                        return;
                    }
                }
            } catch (BadInputException e) {
                throw e;
            } catch (IOException | RuntimeException e) {
                throw damaged();
            }
        }
    }
}
