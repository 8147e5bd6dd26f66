package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import java.time.ZoneId;
import picocli.CommandLine.Option;

/** The flag that gives a zone to the dates which a command is given. */
public final class ZoneFlag {
    @Option(names = "--timezone", paramLabel = "ZONE", description = "For dates that name no zone. Default: UTC.")
    String timezone = "UTC";

    public ZoneId zone(BrimCommand command) {
        return command.parse("--timezone", timezone, SpellingFlags::zone);
    }
}
