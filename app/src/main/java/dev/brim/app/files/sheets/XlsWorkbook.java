package dev.brim.app.files.sheets;

import dev.brim.app.text.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;

/** An xls file, of Excel 97 to 2003. The library holds it in the heap, where it takes many times its size. */
final class XlsWorkbook implements Workbook {
    private static final int HEAP_SHARE = 10;

    private static final int TRIED_FORMULAS = 20;

    private final HSSFWorkbook book;

    XlsWorkbook(Path file, String name) throws IOException {
        long limit = Runtime.getRuntime().maxMemory() / HEAP_SHARE;
        if (Files.size(file) > limit) {
            throw WorkbookGuard.tooLarge(name, "is an xls workbook, which must fit in a tenth of the heap, of", limit);
        }
        try (POIFSFileSystem parts = new POIFSFileSystem(file.toFile(), true)) {
            book = new HSSFWorkbook(parts.getRoot(), false);
        } catch (EncryptedDocumentException e) {
            throw new BadInputException(name + " has a password; save it without one");
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    name + " is not a readable xls workbook of Excel 97 or later; save it again as xlsx or CSV");
        }
    }

    @Override
    public List<Sheet> sheets() {
        return IntStream.range(0, book.getNumberOfSheets())
                .<Sheet>mapToObj(Worksheet::new)
                .toList();
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private static Cell cell(org.apache.poi.ss.usermodel.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                Double.isFinite(cell.getNumericCellValue())
                        ? Cell.ofNumber(BigDecimal.valueOf(cell.getNumericCellValue()), format(cell.getCellStyle()))
                        : Cell.NOT_CALCULATED;
            case STRING -> Cell.of(cell.getStringCellValue());
            case BOOLEAN -> Cell.of(String.valueOf(cell.getBooleanCellValue()));
            case ERROR ->
                FormulaError.isValidCode(cell.getErrorCellValue())
                        ? Cell.of(FormulaError.forInt(cell.getErrorCellValue()).getString())
                        : Cell.NOT_CALCULATED;
            default -> Cell.EMPTY;
        };
    }

    private static @Nullable String format(CellStyle style) {
        String stated = style.getDataFormatString();
        return stated == null || stated.startsWith("reserved") ? BuiltInFormats.of(style.getDataFormat()) : stated;
    }

    /**
     * A program that writes formulas and cannot work them out gives each the result zero, or none. The format has no mark
     * for that, so a few are worked out here.
     */
    private boolean wasNeverCalculated(HSSFSheet sheet) {
        List<org.apache.poi.ss.usermodel.Cell> formulas = StreamSupport.stream(sheet.spliterator(), false)
                .flatMap(row -> StreamSupport.stream(row.spliterator(), false))
                .filter(cell -> cell.getCellType() == CellType.FORMULA)
                .toList();
        return formulas.stream().allMatch(cell -> cell(cell).text().matches("0*"))
                && formulas.stream().limit(TRIED_FORMULAS).anyMatch(this::hasResult);
    }

    private boolean hasResult(org.apache.poi.ss.usermodel.Cell formula) {
        try {
            CellValue value = book.getCreationHelper().createFormulaEvaluator().evaluate(formula);
            return value.getCellType() == CellType.STRING
                    ? !value.getStringValue().isEmpty()
                    : value.getCellType() == CellType.NUMERIC && value.getNumberValue() != 0;
        } catch (RuntimeException | StackOverflowError e) {
            // The library does not know every function.
            return false;
        }
    }

    private final class Worksheet implements Sheet {
        private final int index;

        Worksheet(int index) {
            this.index = index;
        }

        @Override
        public String name() {
            return book.getSheetName(index);
        }

        @Override
        public boolean isHidden() {
            return book.isSheetHidden(index) || book.isSheetVeryHidden(index);
        }

        @Override
        public boolean countsFrom1904() {
            return book.getInternalWorkbook().isUsing1904DateWindowing();
        }

        @Override
        public void read(Visitor visitor, @Nullable Overlay overlay) {
            HSSFSheet sheet = book.getSheetAt(index);
            boolean lacksResults = wasNeverCalculated(sheet);
            if (overlay != null) {
                sheet.getMergedRegions()
                        .forEach(range -> overlay.merge(
                                range.getFirstColumn(), range.getFirstRow() + 1L, range.getLastRow() + 1L));
            }
            for (Row row : sheet) {
                if (overlay != null && row.getZeroHeight()) {
                    overlay.hide(row.getRowNum() + 1L);
                }
                if (!visitor.row(
                        row.getRowNum() + 1L,
                        IntStream.range(0, row.getLastCellNum())
                                .mapToObj(row::getCell)
                                .map(cell -> lacksResults && cell != null && cell.getCellType() == CellType.FORMULA
                                        ? Cell.NOT_CALCULATED
                                        : cell(cell))
                                .toList())) {
                    return;
                }
            }
        }
    }
}
