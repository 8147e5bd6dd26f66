package dev.brim.app.files.sheets;

import dev.brim.app.text.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An xlsx file. */
final class XlsxWorkbook implements Workbook {

    private final ReadableWorkbook book;
    private final String fileName;

    XlsxWorkbook(Path file, String fileName) {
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

    @Override
    public List<Sheet> sheets() {
        return book.getSheets().<Sheet>map(Worksheet::new).toList();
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
        if (cell.getValue() instanceof BigDecimal number) {
            return Cell.ofNumber(number, cell.getDataFormatString());
        }
        if (cell.getFormula() != null && cell.getValue() == null && cell.getRawValue() == null) {
            return Cell.NOT_CALCULATED;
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
        public boolean isHidden() {
            return sheet.getVisibility() != SheetVisibility.VISIBLE;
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
                    if (!visitor.row(
                            number, row.stream().map(XlsxWorkbook::cell).toList())) {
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
