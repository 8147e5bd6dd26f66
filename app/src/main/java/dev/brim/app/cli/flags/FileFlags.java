package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.files.table.Listener;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.ReadOptions;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that say how to read any file. */
public final class FileFlags {
    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            description =
                    "Read a field from the column with this header, or at a position such as #3. For one of several files, put its kind first, here and in the next flags: stock:item=SKU. The kinds are demand, history, stock, terms, events and receipts. May be repeated.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "FIELD=VALUE",
            description = "Give a field one value in every row, such as retailer=quay. May be repeated.")
    List<String> constants = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Read only the rows with this value or, with !=, only the others. May be repeated.")
    List<String> conditions = new ArrayList<>();

    @Option(
            names = "--across",
            paramLabel = "FIELD=FIRST..LAST",
            description =
                    "These columns hold quantities, and each header is a date, an item or a retailer. May be repeated.")
    List<String> across = new ArrayList<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet to read, where a workbook has several that fit.")
    List<String> sheets = new ArrayList<>();

    @Option(
            names = "--date-format",
            paramLabel = "FORMAT",
            description = "dmy, mdy, ymd, or a pattern such as dd/MM/yyyy.")
    List<String> dateFormats = new ArrayList<>();

    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            description = "Settles numbers such as 1,200 where the file does not.")
    List<String> decimalMarks = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "For text that is not UTF-8, UTF-16 or Windows-1252.")
    List<String> encodings = new ArrayList<>();

    @Option(
            names = "--hidden-rows",
            paramLabel = "read|skip",
            description = "For rows that a workbook hides or filters out. Default: read them, with a warning.")
    List<String> hiddenRows = new ArrayList<>();

    @Option(
            names = "--unit",
            paramLabel = "NAME=N",
            description = "Count each of the files' units as so many, such as kg=1000. May be repeated.")
    List<String> units = new ArrayList<>();

    @Option(names = "--fill-down", description = "A blank name or date repeats the one above.")
    boolean fillsDown;

    @Option(
            names = "--fill-down-in",
            paramLabel = "KIND",
            description = "The same for another of the files, such as stock. May be repeated.")
    List<String> fillsDownIn = new ArrayList<>();

    /** For a command whose own file, which a flag with no kind is for, is of that kind. */
    public FileReading of(BrimCommand command, FileKind own, Purpose purpose, ZoneId zone) {
        return new FileReading(this, command, own, purpose, zone);
    }

    /** For a file that no flag speaks of. */
    public static ReadOptions none(BrimCommand command) {
        return ReadOptions.heardBy(
                new Listener(command.console()::note, command::slip, line -> {}, (flag, value) -> {}));
    }
}
