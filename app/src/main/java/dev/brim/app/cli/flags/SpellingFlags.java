package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.files.table.HiddenRows;
import dev.brim.app.files.table.ReadOptions;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle how any file is spelled. */
public final class SpellingFlags {
    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            description = "Settles numbers such as 1,200 where the file does not.")
    @Nullable
    String decimalMark;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "For text that is not UTF-8, UTF-16 or Windows-1252.")
    @Nullable
    String encoding;

    @Option(
            names = "--hidden-rows",
            paramLabel = "read|skip",
            description = "For rows that a workbook hides or filters out. Default: read them, with a warning.")
    @Nullable
    String hiddenRows;

    /** The options for a file with no dates and no columns to map. */
    public ReadOptions options(BrimCommand command) {
        return new ReadOptions(
                Map.of(),
                false,
                ZoneOffset.UTC,
                null,
                decimalMark == null ? null : command.parse("--decimal-mark", decimalMark, SpellingFlags::mark),
                encoding == null ? null : command.parse("--encoding", encoding, SpellingFlags::charset),
                null,
                hiddenRows == null
                        ? HiddenRows.UNSETTLED
                        : command.parse("--hidden-rows", hiddenRows, SpellingFlags::hiddenRows),
                command.console()::note,
                command::slip,
                line -> command.console().progress(() -> line),
                false);
    }

    public static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("is not a time zone such as Europe/Berlin, UTC or +02:00", e);
        }
    }

    private static Character mark(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> '.';
            case "comma", "," -> ',';
            default -> throw new IllegalArgumentException("is neither point nor comma");
        };
    }

    private static HiddenRows hiddenRows(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "read" -> HiddenRows.READ;
            case "skip" -> HiddenRows.SKIP;
            default -> throw new IllegalArgumentException("is neither read nor skip");
        };
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("is not an encoding such as UTF-8 or windows-1250", e);
        }
    }
}
