package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.files.columns.DemandOptions;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.values.Dates;
import dev.brim.engine.Times;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A demand file, and the flags that say how to read it. */
public final class DemandFlags {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "Demand as CSV, xlsx, xls or ods, perhaps in gzip, or - for standard input. It needs an item and a date; docs/reference/files.md lists the other columns.")
    public Path file = Path.of("");

    @Option(
            names = "--notice",
            paramLabel = "SPAN",
            description = "From arrival to deadline, such as 8d, for rows that have only one of them.")
    @Nullable
    String notice;

    @Option(
            names = "--start-date",
            paramLabel = "DATE",
            description = "When the earliest column begins, where they are days, weeks or months with no date.")
    @Nullable
    String startDate;

    @Option(names = "--skip-bad-rows", description = "Report bad rows and go on without them.")
    boolean skipBadRows;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "For times that name no zone, and for --format text, such as Europe/Berlin. Default: UTC.")
    @Nullable
    String timezone;

    @Mixin
    FileFlags files = new FileFlags();

    /** Null if none is given. */
    public @Nullable ZoneId zone(BrimCommand command) {
        return timezone == null ? null : command.parse("--timezone", timezone, ZoneFlag::parse);
    }

    /** For all of the command's files. Its own is demand, or past sales. */
    public FileReading reading(BrimCommand command, FileKind own, Purpose purpose) {
        return files.of(command, own, purpose, Objects.requireNonNullElse(zone(command), ZoneOffset.UTC));
    }

    /** In past sales, a row with one date was a sale from the shelf. */
    public DemandFile read(Path path, FileKind kind, FileReading reading, BrimCommand command) {
        DemandOptions demand = new DemandOptions(
                notice != null
                        ? command.parse("--notice", notice, Times::parseSpanMillis)
                        : kind == FileKind.HISTORY ? Long.valueOf(0) : null,
                startDate == null
                        ? null
                        : command.parse(
                                "--start-date",
                                startDate,
                                text -> LocalDate.ofInstant(
                                        Instant.ofEpochMilli(Dates.parseMoment(text, reading.zone())),
                                        reading.zone())));
        return reading.read(
                kind, options -> DemandFile.read(path, options.with(options.purpose(), skipBadRows), demand));
    }

    /** The words of those that were given, and that would be wrong for the next export. */
    public List<String> forThisFile() {
        return Stream.concat(
                        startDate == null ? Stream.empty() : Stream.of("--start-date", startDate),
                        skipBadRows ? Stream.of("--skip-bad-rows") : Stream.empty())
                .toList();
    }

    /** The others, each with its value. */
    public List<Map.Entry<String, String>> lasting() {
        Map<String, String> given = new LinkedHashMap<>();
        Optional.ofNullable(notice).ifPresent(value -> given.put("--notice", value));

        Optional.ofNullable(timezone).ifPresent(value -> given.put("--timezone", value));
        return List.copyOf(given.entrySet());
    }
}
