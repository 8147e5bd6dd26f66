package dev.brim.app.cli.flags;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Console;
import dev.brim.app.text.ReportText;
import dev.brim.app.text.ShelfReportText;
import dev.brim.backtest.Report;
import dev.brim.backtest.ReportJson;
import dev.brim.backtest.ReportPage;
import dev.brim.backtest.ShelfReport;
import dev.brim.engine.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a backtest's report is made and shown. */
public final class ReportFlags {
    /** The rest is for starting Java and writing the report. */
    private static final double WORKING_SHARE = 0.9;

    private final long startNanos = System.nanoTime();

    @Option(names = "--json", description = "Print JSON in place of the tables.")
    boolean json;

    @Option(names = "--html", paramLabel = "OUT", description = "Also write one self-contained page with charts.")
    public @Nullable Path html;

    @Option(
            names = "--time-limit",
            paramLabel = "SPAN",
            description = "When to settle for bounds on the optimum, counted from the start. Default: 60s.")
    String timeLimit = "60s";

    private long limitMillis;

    /** Before the work, and not a minute into it. */
    public void check(BrimCommand command) {
        limitMillis = command.parse(
                "--time-limit", timeLimit, text -> Times.parseSpanMillis(text.matches("[\\d.]+") ? text + "s" : text));
        if (html != null) {
            Path folder = html.toAbsolutePath().getParent();
            if (folder == null
                    || !Files.isDirectory(folder)
                    || Files.isDirectory(html)
                    || !Files.isWritable(Files.exists(html) ? html : folder)) {
                throw new BadInputException("--html " + html + " is not a file that you can write");
            }
        }
    }

    public Duration timeLeft() {
        return Duration.ofMillis((long) (limitMillis * WORKING_SHARE)).minusNanos(System.nanoTime() - startNanos);
    }

    public void show(Report report, String title, List<String> notes, Console console) throws IOException {
        if (json) {
            console.out().println(ReportJson.render(report));
        } else {
            ReportText.print(report, console.out());
        }
        notes.forEach(console::note);
        if (html != null) {
            Files.writeString(html, ReportPage.render(report, title, notes));
            console.note("Wrote " + html);
        }
    }

    public void show(ShelfReport report, String title, List<String> notes, Console console) throws IOException {
        if (json) {
            console.out().println(report.toJson());
        } else {
            ShelfReportText.print(report, console.out());
        }
        notes.forEach(console::note);
        if (html != null) {
            Files.writeString(html, ShelfReportText.page(report, title, notes));
            console.note("Wrote " + html);
        }
    }
}
