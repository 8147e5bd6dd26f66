package dev.brim.app.files.sheets;

import dev.brim.app.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unpacks a workbook once, keeping nothing, to refuse one that would swamp the reader. */
final class WorkbookGuard {
    private static final long MAX_UNPACKED_BYTES = 1L << 30;

    /** Real workbooks pack about 10 to 1. */
    private static final long MAX_RATIO = 200;

    private static final long SMALL_BYTES = 16 << 20;
    private static final int MAX_ROW_BYTES = 4 << 20;

    private WorkbookGuard() {}

    /** The most that any packed file may unpack to, in bytes. */
    static long unpackedLimit(Path file) throws IOException {
        return Math.min(MAX_UNPACKED_BYTES, Math.max(SMALL_BYTES, MAX_RATIO * Files.size(file)));
    }

    static void check(Path file, String name) throws IOException {
        long limit = unpackedLimit(file);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            // The stated sizes give a quick answer, but may lie, so the bytes are counted too.
            if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > limit) {
                throw tooLarge(name, "unpacks to", limit);
            }
            long total = 0;
            for (ZipEntry entry : zip.stream().toList()) {
                String part = entry.getName().toLowerCase(Locale.ROOT);
                boolean isStrings = part.contains("sharedstrings");
                long stringsLimit = Runtime.getRuntime().maxMemory() / 6;
                try (InputStream in = zip.getInputStream(entry)) {
                    long bytes = measure(
                            in,
                            limit - total,
                            isStrings || part.contains("worksheets/sheet") || part.equals(OdsWorkbook.CONTENT),
                            name);
                    total += bytes;
                    if (total > limit) {
                        throw tooLarge(name, "unpacks to", limit);
                    }
                    if (isStrings && bytes > stringsLimit) {
                        throw tooLarge(name, "holds text, which must fit in a sixth of the heap, of", stringsLimit);
                    }
                }
            }
        }
    }

    /** Counts bytes up to a limit. A row, or a shared string, is held in the heap whole, so each must be short. */
    private static long measure(InputStream in, long limit, boolean hasRows, String name) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long bytes = 0;
        long rowStart = 0;
        int lastFour = 0;
        for (int read = in.read(buffer); read > 0 && bytes <= limit; read = in.read(buffer)) {
            for (int i = 0; hasRows && i < read; i++) {
                lastFour = lastFour << 8 | (buffer[i] & 0xff);
                if (lastFour == ('r' << 24 | 'o' << 16 | 'w' << 8 | '>')
                        || lastFour == ('<' << 24 | 'r' << 16 | 'o' << 8 | 'w')
                        || (lastFour & 0xffffff) == ('s' << 16 | 'i' << 8 | '>')) {
                    rowStart = bytes + i;
                }
            }
            bytes += read;
            if (hasRows && bytes - rowStart > MAX_ROW_BYTES) {
                throw tooLarge(name, "has a cell or row of", MAX_ROW_BYTES);
            }
        }
        return bytes;
    }

    static BadInputException tooLarge(String name, String what, long limit) {
        return new BadInputException(name + " " + what + " more than the limit of " + (limit >> 20)
                + " MB; if it is real data, save it as CSV");
    }
}
