package dev.brim.app.files.table;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a file. Null leaves a matter to the file itself. */
public record ReadOptions(
        Mapping mapping,
        Purpose purpose,
        boolean skipBadRows,
        ZoneId zone,
        @Nullable String dateFormat,
        @Nullable Character decimalMark,
        @Nullable Charset encoding,
        HiddenRows hiddenRows,
        Listener listener) {

    /** With nothing settled, and no guesses. */
    public static ReadOptions heardBy(Listener listener) {
        return new ReadOptions(
                Mapping.NONE, Purpose.SEND, false, ZoneOffset.UTC, null, null, null, HiddenRows.UNSETTLED, listener);
    }

    public static ReadOptions quiet(boolean skipBadRows) {
        return heardBy(Listener.NOBODY).with(Purpose.SEND, skipBadRows);
    }

    public ReadOptions with(Purpose otherPurpose, boolean skips) {
        return new ReadOptions(
                mapping, otherPurpose, skips, zone, dateFormat, decimalMark, encoding, hiddenRows, listener);
    }

    public Map<String, String> columns() {
        return mapping.columns();
    }

    public Map<String, String> constants() {
        return mapping.constants();
    }

    public Map<String, BigDecimal> units() {
        return mapping.units();
    }

    public Consumer<String> notes() {
        return listener.notes();
    }
}
