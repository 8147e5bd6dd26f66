package dev.brim.app.cli;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.ReportText;
import dev.brim.backtest.Backtest;
import dev.brim.backtest.Report;
import dev.brim.backtest.ReportJson;
import dev.brim.backtest.ReportPage;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "backtest",
        header = "Show what each policy would have cost on your history, beside the optimum.",
        description = {
            "All policies are run, whatever --policy says, and so are lookahead with --stock ahead, and five rules that ERP systems offer, each with its best settings.",
            "Example: brim backtest examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5%n"
        })
final class BacktestCommand extends HistoryCommand {
    /** The rest is for starting Java and writing the report. */
    private static final double WORKING_SHARE = 0.9;

    private final long startNanos = System.nanoTime();

    @Option(names = "--json", description = "Print JSON in place of the tables.")
    boolean json;

    @Option(names = "--html", paramLabel = "OUT", description = "Also write one self-contained page with charts.")
    @Nullable
    Path html;

    @Option(
            names = "--time-limit",
            paramLabel = "SPAN",
            description = "When to settle for bounds on the optimum, counted from the start. Default: 60s.")
    String timeLimit = "60s";

    BacktestCommand() {
        termsFlags.triesEveryPolicy = true;
    }

    @Override
    void run(DemandHistory history, TermsTable terms) throws IOException {
        long limitMillis = parse(
                "--time-limit", timeLimit, text -> Times.parseSpanMillis(text.matches("[\\d.]+") ? text + "s" : text));
        if (html != null) {
            checkWritable(html);
        }
        Duration left =
                Duration.ofMillis((long) (limitMillis * WORKING_SHARE)).minusNanos(System.nanoTime() - startNanos);
        Report report = Backtest.run(history, terms, left, line -> console().progress(() -> line));
        if (json) {
            console().out().println(ReportJson.render(report));
        } else {
            ReportText.print(report, console().out());
        }
        if (html != null) {
            Files.writeString(html, ReportPage.render(report, String.valueOf(demandFlags.file.getFileName())));
            console().note("Wrote " + html);
        }
    }

    /** Before the work, not a minute into it. */
    private void checkWritable(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null
                || !Files.isDirectory(folder)
                || Files.isDirectory(file)
                || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new BadInputException("--html " + file + " is not a file that you can write");
        }
        if (Files.exists(file) && Files.exists(demandFlags.file) && Files.isSameFile(file, demandFlags.file)) {
            throw new BadInputException("--html " + file + " would overwrite the demand file");
        }
    }
}
