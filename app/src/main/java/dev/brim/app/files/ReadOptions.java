package dev.brim.app.files;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a file. Null leaves a matter to the file itself.
 *
 * @param columns the header for each field; an empty header means that the file does not have the field
 * @param notes takes what the reader decided or left out, one line each
 */
public record ReadOptions(
        Map<String, String> columns,
        boolean skipBadRows,
        ZoneId zone,
        @Nullable String dateFormat,
        @Nullable Character decimalMark,
        @Nullable Charset encoding,
        @Nullable String sheet,
        Consumer<String> notes) {}
