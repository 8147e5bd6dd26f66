package dev.brim.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.cli.Main;
import dev.brim.app.rig.Child;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a process with a heap far smaller than the input. */
class OversizedFilesIT {
    private static final byte[] MEGABYTE = "a".repeat(1 << 20).getBytes(UTF_8);

    @TempDir
    Path dir;

    private static void assertRefused(Path file, String words) {
        Child brim = Child.java(Map.of(), "-Xmx48m", Main.class.getName(), "plan", file, Cli.COSTS);

        assertThat(brim.awaitExit()).as(brim.log()).isEqualTo(2);
        assertThat(brim.log().lines()).singleElement().asString().contains(words);
    }

    private Path workbook(String part, int megabytes) throws IOException {
        Path file = dir.resolve("bomb.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry(part));
            for (int i = 0; i < megabytes; i++) {
                zip.write(MEGABYTE);
            }
        }
        return file;
    }

    @Test
    void aHugeCell() throws IOException {
        Path file = Files.writeString(dir.resolve("huge.csv"), "retailer,item,quantity,arrival,deadline\nshop,\"");
        for (int i = 0; i < 100; i++) {
            Files.write(file, MEGABYTE, StandardOpenOption.APPEND);
        }

        assertRefused(file, "row 2: the row is longer than the limit");
        assertRefused(workbook("xl/sharedStrings.xml", 10), "has a cell or row of more than the limit");
    }

    @Test
    void aWorkbookThatUnpacksToGigabytes() throws IOException {
        assertRefused(workbook("xl/worksheets/sheet1.xml", 1_200), "unpacks to more than the limit");
    }

    @Test
    void aWorkbookThatLiesAboutItsSize() throws IOException {
        Path file = workbook("xl/styles.xml", 300);
        byte[] bytes = Files.readAllBytes(file);
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\u0001\u0002");
        Files.write(
                file, ByteBuffer.wrap(bytes).putInt(directory + 24, 0x10000000).array());

        assertRefused(file, "unpacks to more than the limit");
    }

    @Test
    void anOldWorkbookOfOverATenthOfTheHeap() throws IOException {
        byte[] bytes = Arrays.copyOf(HexFormat.of().parseHex("d0cf11e0a1b11ae1"), 6 << 20);

        assertRefused(Files.write(dir.resolve("big.xls"), bytes), "a tenth of the heap");
    }
}
