package dev.brim.app.cli.buyer;

import dev.brim.engine.Request;
import java.time.ZoneOffset;
import picocli.CommandLine.Command;

@Command(
        name = "cancel",
        header = "Cancel what is open of a request.",
        description = "Units that have been ordered stay ordered; the exit status is then 2. Safe to repeat.%n")
public final class CancelCommand extends RevisingCommand {
    @Override
    public void run() {
        revise(old -> 0, Request::deadlineMillis, ZoneOffset.UTC);
    }
}
