package dev.brim.app.api.write;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritersTest {
    private static final String TOKEN = "sixteen-letters-long";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ann,TOKEN, | a retailer or *",
                "ann,short,* | at least 16",
                "TOKEN,ann,* | at least 16",
                "ann,the-token-that-reads,* | only reads",
                "ann,TOKEN,a;bob,TOKEN,b | another name",
                "'' | a row for each writer"
            })
    void aFaultIsNamedAndNoTokenIs(String rows, String fault, @TempDir Path dir) throws IOException {
        Path file = Files.writeString(
                dir.resolve("writers.csv"),
                "name,token,retailer\n" + rows.replace("TOKEN", TOKEN).replace(';', '\n'));
        assertThatThrownBy(() -> Writers.read(file, "the-token-that-reads"))
                .hasMessageContaining(fault)
                .hasMessageNotContaining(TOKEN);
    }

    @Test
    void aWorkbookThatUnpacksToTooMuchIsNotRead() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream workbook = new ZipOutputStream(packed)) {
            workbook.putNextEntry(new ZipEntry("sheet.xml"));
            workbook.write(new byte[33 << 20]);
        }
        Bodies.SendFile body = new Bodies.SendFile(
                "id", "demand", "a.xlsx", Base64.getEncoder().encodeToString(packed.toByteArray()), null, true);
        FileWrites files = new FileWrites((arguments, writer) -> new FileCommands.Result(0, List.of()));
        assertThatThrownBy(() -> files.send(body, new Dispatch(null, new Writer("ann", null), body)))
                .hasMessageContaining("limit of 32 MB");
    }
}
