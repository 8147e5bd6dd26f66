package dev.brim.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;

/** One sheet, to be saved in any of the formats. A cell is a string, a number, a date or a {@link Special}. */
final class Workbook {
    enum Format {
        XLSX,
        XLS,
        ODS
    }

    enum Special {
        /** A formula that no spreadsheet has worked out. */
        UNCALCULATED,
        /** Merged with the one cell above. */
        AS_ABOVE
    }

    private final List<List<Object>> rows = new ArrayList<>();
    private final List<Integer> hidden = new ArrayList<>();

    Workbook row(Object... cells) {
        rows.add(List.of(cells));
        return this;
    }

    Workbook hiddenRow(Object... cells) {
        hidden.add(rows.size());
        return row(cells);
    }

    byte[] save(Format format) throws IOException {
        return switch (format) {
            case XLSX -> xlsx();
            case XLS -> xls();
            case ODS -> ods();
        };
    }

    private byte[] xlsx() throws IOException {
        StringBuilder sheet = new StringBuilder();
        StringBuilder merges = new StringBuilder();
        for (int row = 0; row < rows.size(); row++) {
            sheet.append("<row r='%d' hidden='%b'>".formatted(row + 1, hidden.contains(row)));
            for (int column = 0; column < rows.get(row).size(); column++) {
                Object cell = rows.get(row).get(column);
                char letter = (char) ('A' + column);
                sheet.append("<c r='" + letter + (row + 1) + "'")
                        .append(
                                cell instanceof String text
                                        ? " t='inlineStr'><is><t>" + escaped(text) + "</t></is>"
                                        // Every other date is in the ISO form of strict files.
                                        : cell instanceof LocalDate date
                                                ? row % 2 == 0
                                                        ? " t='d' s='1'><v>" + date + "T00:00:00</v>"
                                                        : " s='1'><v>" + serial(date) + "</v>"
                                                : cell == Special.UNCALCULATED
                                                        ? "><f>2+3</f>"
                                                        : cell == Special.AS_ABOVE ? ">" : "><v>" + cell + "</v>")
                        .append("</c>");
                if (cell == Special.AS_ABOVE) {
                    merges.append("<mergeCell ref='%c%d:%c%d'/>".formatted(letter, row, letter, row + 1));
                }
            }
            sheet.append("</row>");
        }
        String main = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String links =
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>%s</Relationships>";
        String link = "<Relationship Id='%1$s' Type='" + relations + "/%1$s' Target='%2$s'/>";
        return zip(Map.of(
                "_rels/.rels", links.formatted(link.formatted("officeDocument", "xl/workbook.xml")),
                "xl/workbook.xml",
                        "<workbook" + main + " xmlns:r='" + relations
                                + "'><sheets><sheet name='Demand' sheetId='1' r:id='worksheet'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        links.formatted(
                                link.formatted("worksheet", "sheet.xml") + link.formatted("styles", "styles.xml")),
                "xl/styles.xml",
                        "<styleSheet" + main + "><cellXfs><xf numFmtId='0'/><xf numFmtId='16'/></cellXfs></styleSheet>",
                "xl/sheet.xml",
                        "<worksheet" + main + "><sheetData>" + sheet + "</sheetData><mergeCells>" + merges
                                + "</mergeCells></worksheet>"));
    }

    private byte[] xls() throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            Sheet sheet = book.createSheet("Demand");
            CellStyle asDate = book.createCellStyle();
            asDate.setDataFormat((short) 16);
            for (List<Object> values : rows) {
                Row row = sheet.createRow(sheet.getLastRowNum() + 1);
                row.setZeroHeight(hidden.contains(row.getRowNum()));
                for (int column = 0; column < values.size(); column++) {
                    Object value = values.get(column);
                    Cell cell = row.createCell(column);
                    if (value instanceof String text) {
                        cell.setCellValue(text);
                    } else if (value instanceof Number number) {
                        cell.setCellValue(number.doubleValue());
                    } else if (value instanceof LocalDate date) {
                        cell.setCellValue(date);
                        cell.setCellStyle(asDate);
                    } else if (value == Special.UNCALCULATED) {
                        cell.setCellFormula("2+3");
                    } else {
                        sheet.addMergedRegion(
                                new CellRangeAddress(row.getRowNum() - 1, row.getRowNum(), column, column));
                    }
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            return bytes.toByteArray();
        }
    }

    private byte[] ods() throws IOException {
        StringBuilder table = new StringBuilder();
        for (int row = 0; row < rows.size(); row++) {
            table.append(hidden.contains(row) ? "<t:table-row t:visibility='filter'>" : "<t:table-row>");
            for (int column = 0; column < rows.get(row).size(); column++) {
                Object cell = rows.get(row).get(column);
                boolean spans = row + 1 < rows.size() && rows.get(row + 1).get(column) == Special.AS_ABOVE;
                table.append(
                        cell == Special.AS_ABOVE
                                ? "<t:covered-table-cell/>"
                                : "<t:table-cell t:number-rows-spanned='" + (spans ? 2 : 1) + "' "
                                        + (cell instanceof String text
                                                ? "o:value-type='string'><x:p>" + escaped(text) + "</x:p>"
                                                : cell instanceof LocalDate date
                                                        ? "o:value-type='date' o:date-value='" + date + "'><x:p>" + date
                                                                + "</x:p>"
                                                        : cell == Special.UNCALCULATED
                                                                ? "t:formula='of:=2+3'>"
                                                                : "o:value-type='float' o:value='" + cell + "'><x:p>"
                                                                        + cell + "</x:p>")
                                        + "</t:table-cell>");
            }
            table.append("</t:table-row>");
        }
        String urn = "'urn:oasis:names:tc:opendocument:xmlns:";
        return zip(Map.of(
                "content.xml",
                "<o:document-content xmlns:o=" + urn + "office:1.0' xmlns:t=" + urn + "table:1.0' xmlns:x=" + urn
                        + "text:1.0'><t:table t:name='Demand'>" + table + "</t:table></o:document-content>"));
    }

    private static long serial(LocalDate date) {
        return ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), date);
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;");
    }

    private static byte[] zip(Map<String, String> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
