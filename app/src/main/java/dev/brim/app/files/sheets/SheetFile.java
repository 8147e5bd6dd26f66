package dev.brim.app.files.sheets;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Tells a file's format from its first bytes, and opens it.
 *
 * @param name for messages
 * @param wantedSheet null for all that are visible
 * @param encoding null to detect it
 */
public record SheetFile(
        String name, @Nullable String wantedSheet, @Nullable Charset encoding, Consumer<String> notes) {
    private static final int HEAD_BYTES = 4_096;

    /** Takes a workbook's sheets, or a text under each separator that it may have, while they can be read. */
    public interface Use<T> {
        T of(List<Sheet> sheets) throws IOException;
    }

    /** Reads a file, or standard input for {@code -}. */
    public <T> T open(Path file, Use<T> use) {
        boolean isStdin = file.toString().equals("-");
        try {
            if (Files.isDirectory(file)) {
                throw new BadInputException(file + " is a folder, not a file");
            }
            if (!isStdin && Files.isRegularFile(file)) {
                return unpack(file, use);
            }
            // A pipe can be read only once.
            try (InputStream in = isStdin ? System.in : Files.newInputStream(file);
                    Copy copy = new Copy()) {
                copy.fill(in, Long.MAX_VALUE);
                return unpack(copy.path, use);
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

    private <T> T unpack(Path file, Use<T> use) throws IOException {
        if (!begins(head(file), "1f8b")) {
            return read(file, use);
        }
        try (Copy copy = new Copy()) {
            long limit = WorkbookGuard.unpackedLimit(file);
            try (InputStream packed = Files.newInputStream(file);
                    InputStream in = new GZIPInputStream(packed, 1 << 16)) {
                if (!copy.fill(in, limit)) {
                    throw WorkbookGuard.tooLarge(name, "unpacks to", limit);
                }
            } catch (ZipException | EOFException e) {
                throw new BadInputException(name + " is a gzip file that is damaged or cut short");
            }
            return read(copy.path, use);
        }
    }

    private <T> T read(Path file, Use<T> use) throws IOException {
        byte[] head = head(file);
        if (begins(head, "1f8b")) {
            throw new BadInputException(name + " is compressed twice; unpack it once");
        }
        boolean isZip = begins(head, "504b0304");
        if (!isZip && !begins(head, "d0cf11e0")) {
            return use.of(TextSheet.candidates(file, name, head, encoding, notes));
        }
        try (Workbook book = !isZip
                ? new XlsWorkbook(file, name)
                : OdsWorkbook.isOne(file) ? new OdsWorkbook(file, name) : new XlsxWorkbook(file, name)) {
            return use.of(wanted(book.sheets()));
        }
    }

    private List<Sheet> wanted(List<Sheet> all) {
        List<Sheet> sheets = all.stream()
                .filter(sheet ->
                        wantedSheet == null ? !sheet.isHidden() : sheet.name().equalsIgnoreCase(wantedSheet))
                .toList();
        if (sheets.isEmpty()) {
            throw new BadInputException(name + " has no "
                    + (wantedSheet == null ? "visible sheet" : "sheet " + Text.quote(wantedSheet))
                    + "; choose with --sheet from "
                    + all.stream().map(sheet -> Text.quote(sheet.name())).collect(Collectors.joining(", ")));
        }
        return sheets;
    }

    private static byte[] head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(HEAD_BYTES);
        }
    }

    private static boolean begins(byte[] head, String hex) {
        return HexFormat.of().formatHex(head, 0, Math.min(4, head.length)).startsWith(hex);
    }

    /** A temporary file. */
    private static final class Copy implements Closeable {
        final Path path;

        Copy() throws IOException {
            path = Files.createTempFile("brim-", ".input");
        }

        /** False if the input is longer than the limit. */
        boolean fill(InputStream in, long limit) throws IOException {
            byte[] buffer = new byte[1 << 16];
            long bytes = 0;
            try (OutputStream out = Files.newOutputStream(path)) {
                for (int read = in.read(buffer); read >= 0 && bytes <= limit; read = in.read(buffer)) {
                    out.write(buffer, 0, read);
                    bytes += read;
                }
            }
            return bytes <= limit;
        }

        @Override
        public void close() throws IOException {
            Files.delete(path);
        }
    }
}
