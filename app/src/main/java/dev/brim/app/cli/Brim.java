package dev.brim.app.cli;

import dev.brim.app.kafka.Diagnosis;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Console;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command, and the one place where failures become a message and an exit status. */
@Command(
        name = "brim",
        description = "Decides when a retailer should order from a supplier, and what to put in the order.",
        mixinStandardHelpOptions = true,
        versionProvider = Brim.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footer = {
            "",
            "Any flag can also be a BRIM_* variable (BRIM_JOINT_COST) or a line in --config FILE (joint-cost=40).",
            "Exit status: 0 done, 2 bad arguments or input, 1 anything else."
        },
        subcommands = {
            DemoCommand.class,
            PlanCommand.class,
            ReplayCommand.class,
            BacktestCommand.class,
            LocalCommand.class,
            RunCommand.class,
            SendCommand.class,
            OpenCommand.class,
            NextCommand.class,
            AmendCommand.class,
            CancelCommand.class,
            OrderNowCommand.class,
            OrdersCommand.class,
            ReopenCommand.class,
            ReportCommand.class,
            TermsCommand.class,
            StockCommand.class,
            DeadLettersCommand.class,
            RepairCommand.class,
            CommandLine.HelpCommand.class
        })
final class Brim {
    private static final int BAD_INPUT = 2;
    private static final int FAILED = 1;

    final Settings settings;
    final Console console;
    final StopSignal stop;
    final @Nullable Terminal terminal;

    /** Named in the message for a broker that does not answer. */
    String bootstrapServers = "";

    /** Here for the help and the parser; {@link Settings} reads it before either runs. */
    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            order = 1_000,
            description = "Settings as key=value lines. Flags and BRIM_* variables beat them.")
    @Nullable
    Path config;

    private final List<String> arguments;

    private Brim(
            List<String> arguments, PrintWriter out, PrintWriter err, StopSignal stop, @Nullable Terminal terminal) {
        this.terminal = terminal;
        this.arguments = arguments;
        this.settings = new Settings();
        this.console = new Console(out, err, settings.secrets()::redact);
        this.stop = stop;
    }

    static int execute(
            String[] args,
            Map<String, String> environment,
            PrintWriter out,
            PrintWriter err,
            StopSignal stop,
            @Nullable Terminal terminal) {
        Brim brim = new Brim(List.of(args), out, err, stop, terminal);
        CommandLine line = new CommandLine(brim)
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setDefaultValueProvider(brim.settings)
                .setParameterExceptionHandler((e, given) -> brim.report(e))
                .setExecutionExceptionHandler((e, command, parsed) -> brim.report(e, err));
        try {
            if (args.length == 0) {
                line.usage(err);
                return BAD_INPUT;
            }
            brim.settings.load(line, args, environment, brim.console::note);
            return line.execute(args);
        } catch (BadInputException e) {
            return brim.report(e, err);
        } catch (NoClassDefFoundError e) {
            return brim.report(Diagnosis.ofMissingPart(e), err);
        } catch (OutOfMemoryError e) {
            return brim.report(
                    new FailureException("out of heap at "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB; raise -Xmx in JAVA_OPTS"),
                    err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private int report(ParameterException e) {
        String hint = e instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "; did you mean " + unmatched.getSuggestions().get(0) + "?"
                : "";
        console.error("brim: " + e.getMessage() + hint + " (see `"
                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`)");
        return BAD_INPUT;
    }

    private int report(Exception failure, PrintWriter err) {
        RuntimeException understood = Diagnosis.of(failure, bootstrapServers);
        if (understood == null) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            err.print("brim: unexpected failure: " + settings.secrets().redact(trace.toString()));
            return FAILED;
        }
        console.error("brim: " + understood.getMessage());
        if (understood instanceof BadInputException bad && !bad.flags().isEmpty()) {
            arguments.forEach(word -> settings.secrets().consider("", word));
            console.error("This would settle it. Check the added flags, and fill in any NAME, HEADER or N:");
            console.error("  brim "
                    + Stream.concat(arguments.stream(), bad.flags().stream())
                            .map(Text::shellWord)
                            .collect(Collectors.joining(" ")));
        }
        return understood instanceof BadInputException ? BAD_INPUT : FAILED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "brim "
                        + Objects.requireNonNullElse(
                                Brim.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
