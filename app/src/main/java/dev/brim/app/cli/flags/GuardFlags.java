package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.base.Terminal;
import dev.brim.app.text.BadInputException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Option;

/** The flags that say what to do about a likely slip. */
public final class GuardFlags {
    @Option(names = "--dry-run", description = "Check, say what would be sent, and send nothing.")
    public boolean isDryRun;

    @Option(names = "--yes", description = "Go on after a warning without asking, as a script does.")
    public boolean agrees;

    @Option(names = "--strict", description = "Stop at a warning, with status 2.")
    public boolean isStrict;

    /** Warns, and throws unless the command may go on. */
    public void confirm(BrimCommand command, List<String> warnings) {
        if (warnings.isEmpty()) {
            return;
        }
        warnings.forEach(warning -> command.console().error("Warning: " + warning));
        Terminal terminal = command.brim().terminal;
        if (isStrict && !agrees) {
            throw new BadInputException(command.sourceOf("--strict") + " stops at a warning; nothing was sent");
        }
        if (terminal != null && !agrees && !isDryRun) {
            command.console().error("Go on? [y/N]");
            if (!Objects.requireNonNullElse(terminal.readLine(), "").strip().matches("(?i)y|yes")) {
                throw new BadInputException("nothing was sent");
            }
        }
    }
}
