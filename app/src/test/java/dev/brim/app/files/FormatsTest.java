package dev.brim.app.files;

import static dev.brim.app.files.Exports.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same table in each kind of file. */
class FormatsTest {
    private Exports file;

    @BeforeEach
    void inAFolder(@TempDir Path dir) {
        file = new Exports(dir);
    }

    private static final String CSV =
            "item,quantity,deadline\n00042,5,2026-03-10\nrye  flour,3,2026-03-10\nrye  flour,3,2026-03-10\n";
    private static final List<String> LINES = List.of("shop 03-10 00042 5", "shop 03-10 rye  flour 6");
    private static final String DUE =
            "<t:table-cell o:value-type='date' o:date-value='2026-03-10'><x:p>10/3</x:p></t:table-cell>";
    private static final String ODS_HEADER =
            "<t:table-row>" + word("item") + word("quantity") + word("deadline") + "</t:table-row>";

    private static String word(String text) {
        return "<t:table-cell o:value-type='string'><x:p>" + text + "</x:p></t:table-cell>";
    }

    private static String number(String value, String shown) {
        return "<t:table-cell o:value-type='float' o:value='" + value + "'><x:p>" + shown + "</x:p></t:table-cell>";
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private Path ods(String prolog, String rows) throws IOException {
        String urn = "'urn:oasis:names:tc:opendocument:xmlns:";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("content.xml"));
            zip.write((prolog + "<o:document-content xmlns:o=" + urn + "office:1.0' xmlns:t=" + urn
                            + "table:1.0' xmlns:x=" + urn + "text:1.0' xmlns:s=" + urn + "style:1.0'>"
                            + "<s:style s:name='gone'><s:table-properties t:display='false'/></s:style>"
                            + "<t:table t:name='Old' t:style-name='gone'>" + ODS_HEADER + "</t:table>"
                            + "<t:table t:name='Demand'>" + ODS_HEADER + rows + "</t:table></o:document-content>")
                    .getBytes(UTF_8));
        }
        return file.write("demand.ods", bytes.toByteArray());
    }

    @Test
    void aCoverSheetIsPassedOverAndADateIsKnownByItsFormat() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            Row cover = book.createSheet("Cover").createRow(0);
            cover.createCell(0).setCellValue("Printed");
            cover.createCell(1).setCellValue("2026-03-01");
            Row header = book.createSheet("Demand").createRow(0);
            Row row = header.getSheet().createRow(1);
            List<String> names = List.of("Item", "Qty", "Batch", "When");
            List<String> formats = List.of("General", "0", "[Red]0 \"days\"", "[$-409]d/m/yy");
            List<Integer> values = List.of(4711, 5, 46_000, 46_091);
            for (int column = 0; column < names.size(); column++) {
                CellStyle style = book.createCellStyle();
                style.setDataFormat(book.createDataFormat().getFormat(formats.get(column)));
                header.createCell(column).setCellValue(names.get(column));
                row.createCell(column).setCellValue(values.get(column));
                row.getCell(column).setCellStyle(style);
            }
            book.write(bytes);
        }

        assertThat(lines(file.plan(file.write("demand.xls", bytes.toByteArray()))))
                .containsExactly("shop 03-10 4711 5");
    }

    @Test
    void gzip() throws IOException {
        byte[] packed = gzip(CSV.getBytes(UTF_8));

        assertThat(lines(file.plan(file.write("demand.csv.gz", packed)))).isEqualTo(LINES);
        file.plan(file.write("short.gz", Arrays.copyOf(packed, packed.length - 9)))
                .refused("damaged or cut short");
        file.plan(file.write("twice.gz", gzip(packed))).refused("compressed twice");
        file.plan(file.write("bomb.gz", gzip(new byte[20 << 20]))).refused("unpacks to more than the limit of 16 MB");
    }

    @Test
    void xls() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            for (String name : List.of("Old", "Demand")) {
                var sheet = book.createSheet(name);
                Row header = sheet.createRow(1);
                IntStream.range(0, 3)
                        .forEach(i -> header.createCell(i + 1)
                                .setCellValue(
                                        List.of("item", "quantity", "deadline").get(i)));
                for (int i = 0; i < 2; i++) {
                    Row row = sheet.createRow(2 + i);
                    row.createCell(1).setCellValue("rye  flour");
                    row.createCell(2).setCellFormula(i + "+5");
                    row.createCell(3).setCellValue(LocalDate.of(2026, 3, 10));
                }
                var padded = book.createCellStyle();
                padded.setDataFormat(book.createDataFormat().getFormat("00000"));
                sheet.getRow(2).getCell(1).setCellValue(42);
                sheet.getRow(2).getCell(1).setCellStyle(padded);
            }
            book.getCreationHelper().createFormulaEvaluator().evaluateAll();
            book.setSheetHidden(0, true);
            book.write(bytes);
        }

        assertThat(lines(file.plan(file.write("demand.xls", bytes.toByteArray()))))
                .isEqualTo(LINES);
        file.plan(file.write("short.xls", Arrays.copyOf(bytes.toByteArray(), 600)))
                .refused("not a readable xls workbook");
    }

    @Test
    void ods() throws IOException {
        String rows = "<t:table-row>" + number("42", "00042") + number("5", "5,00") + DUE
                + "<t:table-cell t:number-columns-repeated='16381'/></t:table-row>"
                + "<t:table-row t:number-rows-repeated='2'><t:table-cell o:value-type='string'><o:annotation><x:p>ask</x:p></o:annotation><x:p>rye <x:s/><x:span>flour</x:span></x:p></t:table-cell>"
                + number("3", "3") + DUE + "</t:table-row>"
                + "<t:table-row t:number-rows-repeated='1048572'><t:table-cell t:number-columns-repeated='16384'/></t:table-row>";

        assertThat(lines(file.plan(ods("", rows)))).isEqualTo(LINES);
        file.plan(ods("", rows + "<t:table-row>" + word("x") + word("many") + DUE + "</t:table-row>"))
                .refused("row 1048577");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<t:table-row t:number-rows-repeated='2000000000'><t:table-cell><x:p>x</x:p></t:table-cell></t:table-row>",
                "<t:table-row t:number-rows-repeated='2000000000'/><t:table-row t:number-rows-repeated='2000000000'/><t:table-row><t:table-cell><x:p>x</x:p></t:table-cell></t:table-row>",
                "<t:table-row><t:table-cell t:number-columns-repeated='2000000000'><x:p>x</x:p></t:table-cell></t:table-row>",
                "<t:table-row><t:table-cell><x:p>x<x:s x:c='2000000000'/>x</x:p></t:table-cell></t:table-row>"
            })
    void anOdsThatRepeatsWithoutEndIsRefused(String rows) throws IOException {
        file.plan(ods("", rows)).refused("repeats its cells");
    }

    @Test
    void anOdsReadsNoOtherFile() throws IOException {
        Path other = file.write("other.txt", "hidden".getBytes(UTF_8));

        file.plan(ods(
                        "<!DOCTYPE d [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>",
                        "<t:table-row>" + word("&e;") + number("1", "1") + DUE + "</t:table-row>"))
                .refused("not a readable ods workbook");
    }
}
