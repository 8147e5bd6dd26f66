package dev.brim.app.files.table;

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
 * @param slips takes what may well not be meant, for a command that asks before it spends money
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
        HiddenRows hiddenRows,
        Consumer<String> notes,
        Consumer<String> slips,
        Consumer<String> progress,
        boolean cleansNames) {
    /** With nothing settled, and nobody listening. */
    public static ReadOptions quiet(boolean skipBadRows) {
        Consumer<String> nobody = line -> {};
        return new ReadOptions(
                Map.of(),
                skipBadRows,
                ZoneOffset.UTC,
                null,
                null,
                null,
                null,
                HiddenRows.UNSETTLED,
                nobody,
                nobody,
                nobody,
                false);
    }

    /** For terms or stock beside the demand: the options that pick a sheet, map columns or skip rows do not apply. */
    public ReadOptions forSideFile() {
        return new ReadOptions(
                Map.of(),
                false,
                zone,
                dateFormat,
                decimalMark,
                encoding,
                null,
                hiddenRows,
                notes,
                slips,
                progress,
                cleansNames);
    }

    public ReadOptions withDates(ZoneId otherZone, @Nullable String format) {
        return new ReadOptions(
                columns,
                skipBadRows,
                otherZone,
                format,
                decimalMark,
                encoding,
                sheet,
                hiddenRows,
                notes,
                slips,
                progress,
                cleansNames);
    }
}
