package dev.brim.app.cli;

import dev.brim.app.api.write.FileCommands;
import dev.brim.app.cli.base.Hosting;
import dev.brim.app.cli.base.Invocation;
import dev.brim.app.cli.base.StopSignal;
import dev.brim.app.cli.base.Terminal;
import dev.brim.app.cli.buyer.AmendCommand;
import dev.brim.app.cli.buyer.ApproveCommand;
import dev.brim.app.cli.buyer.CancelCommand;
import dev.brim.app.cli.buyer.OrderNowCommand;
import dev.brim.app.cli.buyer.RejectCommand;
import dev.brim.app.cli.buyer.SendCommand;
import dev.brim.app.cli.goods.ExpectCommand;
import dev.brim.app.cli.goods.ReceiveCommand;
import dev.brim.app.cli.goods.ReopenCommand;
import dev.brim.app.cli.goods.StockCommand;
import dev.brim.app.cli.looking.DeliveriesCommand;
import dev.brim.app.cli.looking.ForecastCommand;
import dev.brim.app.cli.looking.NextCommand;
import dev.brim.app.cli.looking.OpenCommand;
import dev.brim.app.cli.looking.OrdersCommand;
import dev.brim.app.cli.looking.OutlookCommand;
import dev.brim.app.cli.looking.ProposalsCommand;
import dev.brim.app.cli.looking.ReportCommand;
import dev.brim.app.cli.offline.BacktestCommand;
import dev.brim.app.cli.offline.DemoCommand;
import dev.brim.app.cli.offline.PlanCommand;
import dev.brim.app.cli.offline.ReplayCommand;
import dev.brim.app.cli.operate.DeadLettersCommand;
import dev.brim.app.cli.operate.LocalCommand;
import dev.brim.app.cli.operate.RepairCommand;
import dev.brim.app.cli.operate.RunCommand;
import dev.brim.app.cli.start.CheckCommand;
import dev.brim.app.cli.terms.EventsCommand;
import dev.brim.app.cli.terms.SwitchCommand;
import dev.brim.app.cli.terms.TermsCommand;
import dev.brim.app.kafka.Diagnosis;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import io.javalin.http.HttpResponseException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
        versionProvider = Version.class,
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
            CheckCommand.class,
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
            ProposalsCommand.class,
            ApproveCommand.class,
            RejectCommand.class,
            OrdersCommand.class,
            DeliveriesCommand.class,
            ReceiveCommand.class,
            ExpectCommand.class,
            ReopenCommand.class,
            ForecastCommand.class,
            OutlookCommand.class,
            ReportCommand.class,
            TermsCommand.class,
            SwitchCommand.class,
            EventsCommand.class,
            StockCommand.class,
            DeadLettersCommand.class,
            RepairCommand.class,
            CommandLine.HelpCommand.class
        })
final class Brim extends Invocation {
    private static final int BAD_INPUT = 2;
    private static final int FAILED = 1;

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

    /** Why the writer may not send what a hosted command has read. What it has said so far is then withheld. */
    private @Nullable HttpResponseException forbidden;

    private Brim(
            List<String> arguments, PrintWriter out, PrintWriter err, StopSignal stop, @Nullable Terminal terminal) {
        super(out, err, stop, terminal);
        this.arguments = arguments;
    }

    static int execute(
            String[] args,
            Map<String, String> environment,
            PrintWriter out,
            PrintWriter err,
            StopSignal stop,
            @Nullable Terminal terminal) {
        return execute(new Brim(List.of(args), out, err, stop, terminal), environment, out, err);
    }

    @Override
    public FileCommands.Result host(List<String> words, Hosting with) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said);
        Brim inner = new Brim(words, out, out, new StopSignal(), null);
        inner.hosting = with;
        int status = execute(inner, Map.of(), out, out);
        if (inner.forbidden != null) {
            throw inner.forbidden;
        }
        return new FileCommands.Result(
                status, settings.secrets().redact(said.toString()).lines().toList());
    }

    private static int execute(Brim brim, Map<String, String> environment, PrintWriter out, PrintWriter err) {
        String[] args = brim.arguments.toArray(String[]::new);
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
                ? unmatched.getSuggestions().stream()
                        .findFirst()
                        .filter(meant ->
                                !Text.areOpposite(unmatched.getUnmatched().get(0), meant))
                        .map(meant -> "; did you mean " + meant + "?")
                        .orElse("")
                : "";
        console.error("brim: " + e.getMessage() + hint + " (see `"
                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`)");
        return BAD_INPUT;
    }

    private int report(Exception failure, PrintWriter err) {
        if (failure instanceof HttpResponseException refusal) {
            forbidden = refusal;
            return BAD_INPUT;
        }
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
            if (hosting == null) {
                console.error(
                        "This would settle it. Check the added flags, and fill in any NAME, HEADER, DATE, N or a|b:");
                console.error("  brim "
                        + Stream.concat(arguments.stream(), bad.flags().stream())
                                .map(Text::shellWord)
                                .collect(Collectors.joining(" ")));
            } else {
                console.error("These flags would settle it. Check them, and fill in any NAME, HEADER, DATE, N or a|b: "
                        + bad.flags().stream().map(Text::shellWord).collect(Collectors.joining(" ")));
            }
        }
        return understood instanceof BadInputException ? BAD_INPUT : FAILED;
    }
}
