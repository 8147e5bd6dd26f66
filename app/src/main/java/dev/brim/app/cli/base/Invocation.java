package dev.brim.app.cli.base;

import dev.brim.app.api.write.FileCommands;
import dev.brim.app.text.Console;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the commands share in one run of {@code brim}. The root command is one. */
public abstract class Invocation {
    public final Settings settings = new Settings();
    public final Console console;
    public final StopSignal stop;
    public final @Nullable Terminal terminal;

    /** Null unless the service runs this command. */
    public @Nullable Hosting hosting;

    /** Named in the message for a broker that does not answer. */
    public String bootstrapServers = "";

    /** Runs another command in this process. */
    public abstract FileCommands.Result host(List<String> arguments, Hosting hosting);

    public Invocation(PrintWriter out, PrintWriter err, StopSignal stop, @Nullable Terminal terminal) {
        this.console = new Console(out, err, settings.secrets()::redact);
        this.stop = stop;
        this.terminal = terminal;
    }
}
