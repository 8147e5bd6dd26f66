package dev.brim.app.cli.offline;

import dev.brim.app.cli.flags.ReportFlags;
import dev.brim.app.text.BadInputException;
import dev.brim.backtest.Backtest;
import dev.brim.backtest.Report;
import dev.brim.backtest.ShelfBacktest;
import dev.brim.backtest.ShelfReport;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "backtest",
        header = "Show what each policy would have cost on your history, beside the optimum.",
        description = {
            "All policies are run, whatever --policy says, and so are lookahead with --stock ahead, and five rules that ERP systems offer, each with its best settings.",
            "Example: brim backtest examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5%n"
        })
public final class BacktestCommand extends HistoryCommand {
    @Mixin
    ReportFlags output = new ReportFlags();

    BacktestCommand() {
        termsFlags.triesEveryPolicy = true;
    }

    @Override
    void run(DemandHistory history, TermsTable terms) throws IOException {
        output.check(this);
        Path page = output.html;
        if (page != null
                && Files.exists(page)
                && Files.exists(demandFlags.file)
                && Files.isSameFile(page, demandFlags.file)) {
            throw new BadInputException("--html " + page + " would overwrite the demand file");
        }
        String title = "Backtest of " + demandFlags.file.getFileName();
        if (ShelfBacktest.isNeeded(history.requests(), terms)) {
            ShelfReport report =
                    ShelfBacktest.run(history, terms, line -> console().progress(() -> line));
            List<Request> walkIns = terms.sets(Term.LOST_SALE_COST) ? history.requests() : List.of();
            output.show(
                    report, title, ShelfNotes.unknown(history, walkIns).stream().toList(), console());
            return;
        }
        Report report = Backtest.run(
                history, terms, output.timeLeft(), line -> console().progress(() -> line));
        output.show(
                report,
                title,
                terms.sets(Term.SHELF_LIFE)
                        ? List.of(
                                "No row pays for waste, and the ERP rules' stock never expires. With --policy lookahead --stock ahead, the backtest counts both.")
                        : List.<String>of(),
                console());
    }
}
