package dev.brim.app.files.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.text.BadInputException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Finds a text file's encoding from its bytes. */
final class Encodings {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private Encodings() {}

    static Charset detect(Path file, String name, byte[] head, Consumer<String> notes) throws IOException {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > head.length / 8 && Math.min(zeros[0], zeros[1]) < head.length / 16) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return utf8OrWindows(file, name, notes);
    }

    /** Text in Windows-1252 is almost never valid UTF-8. A file with much of both is two files joined, or damaged. */
    private static Charset utf8OrWindows(Path file, String name, Consumer<String> notes) throws IOException {
        long valid = 0;
        long broken = 0;
        long line = 1;
        long firstBrokenLine = 0;
        try (Reader reader = new InputStreamReader(
                Files.newInputStream(file),
                UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith("\uFFFF"))) {
            char[] buffer = new char[1 << 16];
            long lineChars = 0;
            for (int read = reader.read(buffer);
                    read > 0 && lineChars <= TextSheet.MAX_ROW_CHARS;
                    read = reader.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    char c = buffer[i];
                    lineChars = c == '\n' || c == '\r' ? 0 : lineChars + 1;
                    line += c == '\n' ? 1 : 0;
                    if (c == '\uFFFF' && broken++ == 0) {
                        firstBrokenLine = line;
                    }
                    valid += c >= 0x80 && c != '\uFFFF' ? 1 : 0;
                }
            }
        }
        if (broken == 0) {
            return UTF_8;
        }
        if (valid * 20 > broken) {
            throw new BadInputException(
                    name + ", line " + firstBrokenLine + ": the file mixes UTF-8 with another encoding;"
                            + " save it again as UTF-8, or name its encoding with --encoding");
        }
        notes.accept(name + " is not UTF-8, so it is read as Windows-1252; --encoding names another encoding");
        return WINDOWS_1252;
    }
}
