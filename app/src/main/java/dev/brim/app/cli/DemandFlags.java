package dev.brim.app.cli;

import dev.brim.app.files.ReadOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A demand file, and the flags that say how to read it. */
final class DemandFlags {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "Demand as CSV or xlsx, or - for standard input. Columns: retailer, item, quantity, arrival, deadline; optionally request_id, supplier, revision.")
    Path file = Path.of("");

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            description = "Read a field from the column with this header. May be repeated.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(names = "--skip-bad-rows", description = "Report bad rows and go on without them.")
    boolean skipBadRows;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "For times that name no zone, such as Europe/Berlin. Default: UTC.")
    String timezone = "UTC";

    @Option(
            names = "--date-format",
            paramLabel = "FORMAT",
            description = "dmy, mdy, ymd, or a pattern such as dd/MM/yyyy.")
    @Nullable
    String dateFormat;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet to read, where a workbook has demand on several.")
    @Nullable
    String sheet;

    @Mixin
    SpellingFlags spelling = new SpellingFlags();

    ReadOptions options(BrimCommand command) {
        ReadOptions common = spelling.options(command);
        return new ReadOptions(
                columns,
                skipBadRows,
                command.parse("--timezone", timezone, SpellingFlags::zone),
                dateFormat,
                common.decimalMark(),
                common.encoding(),
                sheet,
                common.notes(),
                common.progress());
    }
}
