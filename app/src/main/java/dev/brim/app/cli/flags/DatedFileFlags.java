package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.files.table.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that settle how a file of stock or receipts is spelled, its dates included. */
public final class DatedFileFlags {
    @Option(
            names = "--date-format",
            paramLabel = "FORMAT",
            description = "dmy, mdy, ymd, or a pattern such as dd/MM/yyyy.")
    @Nullable
    String dateFormat;

    @Mixin
    public ZoneFlag zoneFlag = new ZoneFlag();

    @Mixin
    SpellingFlags spelling = new SpellingFlags();

    public ReadOptions options(BrimCommand command) {

        return spelling.options(command).withDates(zoneFlag.zone(command), dateFormat);
    }
}
