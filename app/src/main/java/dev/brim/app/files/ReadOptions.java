package dev.brim.app.files;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a file. Null leaves a matter to the file itself.
 *
 * @param columns the header for each field; an empty header means that the file does not have the field
 * @param notes takes what the reader decided or left out, one line each
 * @param progress takes word of how far the reading has come, often
 * @param cleansNames whether accents are joined to their letters, and spaces made plain. Not for names that go to a
 *     service, where they must match those of other producers byte for byte
 */
public record ReadOptions(
        Map<String, String> columns,
        boolean skipBadRows,
        ZoneId zone,
        @Nullable String dateFormat,
        @Nullable Character decimalMark,
        @Nullable Charset encoding,
        @Nullable String sheet,
        Consumer<String> notes,
        Consumer<String> progress,
        boolean cleansNames) {
    /** With names as they are. */
    public ReadOptions(
            Map<String, String> columns,
            boolean skipBadRows,
            ZoneId zone,
            @Nullable String dateFormat,
            @Nullable Character decimalMark,
            @Nullable Charset encoding,
            @Nullable String sheet,
            Consumer<String> notes,
            Consumer<String> progress) {
        this(columns, skipBadRows, zone, dateFormat, decimalMark, encoding, sheet, notes, progress, false);
    }

    /** With nothing settled, and nobody listening. */
    public static ReadOptions quiet(boolean skipBadRows) {
        return new ReadOptions(Map.of(), skipBadRows, ZoneOffset.UTC, null, null, null, null, note -> {}, note -> {});
    }

    /** For terms or stock beside the demand: the options that pick a sheet, map columns or skip rows do not apply. */
    ReadOptions forSideFile() {
        return new ReadOptions(Map.of(), false, zone, null, decimalMark, encoding, null, notes, progress, cleansNames);
    }
}
