package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.files.columns.DemandOptions;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.engine.Times;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A demand file, and the flags that say how to read it. */
public final class DemandFlags {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "Demand as CSV, xlsx, xls or ods, perhaps in gzip, or - for standard input. It needs an item and a date; docs/files.md lists the other columns.")
    public Path file = Path.of("");

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            description =
                    "Read a field from the column with this header, or at a position such as #3. May be repeated.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--set",
            paramLabel = "FIELD=VALUE",
            description = "Give a field one value in every row, such as retailer=quay. May be repeated.")
    Map<String, String> constants = new LinkedHashMap<>();

    @Option(
            names = "--notice",
            paramLabel = "SPAN",
            description = "From arrival to deadline, such as 8d, for rows that have only one of them.")
    @Nullable
    String notice;

    @Option(
            names = "--unit",
            paramLabel = "NAME=N",
            description = "Count each of the file's units as so many, such as kg=1000. May be repeated.")
    Map<String, String> units = new LinkedHashMap<>();

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Read only the rows with this value or, with !=, only the others. May be repeated.")
    List<String> conditions = new ArrayList<>();

    @Option(names = "--fill-down", description = "A blank name or date repeats the one above.")
    boolean fillsDown;

    @Option(names = "--skip-bad-rows", description = "Report bad rows and go on without them.")
    boolean skipBadRows;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "For times that name no zone, and for --format text, such as Europe/Berlin. Default: UTC.")
    @Nullable
    String timezone;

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

    /** Null if none is given. */
    public @Nullable ZoneId zone(BrimCommand command) {
        return timezone == null ? null : command.parse("--timezone", timezone, SpellingFlags::zone);
    }

    public DemandFile read(BrimCommand command, DemandOptions.Purpose purpose) {
        return read(file, command, purpose, null);
    }

    /** Past sales in a file of the same kind. A row with one date was a sale from the shelf. */
    public DemandFile readHistory(Path history, BrimCommand command) {
        return read(history, command, DemandOptions.Purpose.STUDY, 0L);
    }

    private DemandFile read(
            Path own, BrimCommand command, DemandOptions.Purpose purpose, @Nullable Long usualNoticeMillis) {
        Map<String, BigDecimal> factors = new LinkedHashMap<>();
        units.forEach(
                (unit, text) -> factors.put(unit, command.parse("--unit", unit + "=" + text, whole -> factor(text))));
        return DemandFile.read(
                own,
                options(command, purpose),
                new DemandOptions(
                        purpose,
                        constants,
                        notice == null ? usualNoticeMillis : command.parse("--notice", notice, Times::parseSpanMillis),
                        factors,
                        conditions.stream()
                                .map(text -> command.parse("--where", text, DemandOptions.Condition::parse))
                                .toList(),
                        fillsDown));
    }

    private static BigDecimal factor(String text) {
        if (!text.matches("\\d{1,12}(\\.\\d{1,12})?") || new BigDecimal(text).signum() == 0) {
            throw new IllegalArgumentException("needs a number above zero after the name, as in kg=1000 or g=0.001");
        }
        return new BigDecimal(text);
    }

    public ReadOptions options(BrimCommand command, DemandOptions.Purpose purpose) {
        ReadOptions common = spelling.options(command);
        return new ReadOptions(
                columns,
                skipBadRows,
                Objects.requireNonNullElse(zone(command), ZoneOffset.UTC),
                dateFormat,
                common.decimalMark(),
                common.encoding(),
                sheet,
                common.hiddenRows(),
                common.notes(),
                common.slips(),
                common.progress(),
                purpose == DemandOptions.Purpose.STUDY);
    }
}
