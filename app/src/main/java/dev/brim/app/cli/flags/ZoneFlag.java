package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import java.time.DateTimeException;
import java.time.ZoneId;
import picocli.CommandLine.Option;

/** The flag that gives a zone to the dates which a command is given. */
public final class ZoneFlag {
    @Option(names = "--timezone", paramLabel = "ZONE", description = "For dates that name no zone. Default: UTC.")
    String timezone = "UTC";

    public ZoneId zone(BrimCommand command) {
        return command.parse("--timezone", timezone, ZoneFlag::parse);
    }

    public static ZoneId parse(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("is not a time zone such as Europe/Berlin, UTC or +02:00", e);
        }
    }
}
