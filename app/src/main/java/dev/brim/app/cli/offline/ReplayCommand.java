package dev.brim.app.cli.offline;

import dev.brim.app.cli.flags.FormatFlag;
import dev.brim.engine.ClockType;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Plan;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "replay",
        header = "Print the same as plan, through a throw-away Kafka broker and the real topology.",
        description = "Nothing is left behind, and no other cluster is touched.%n")
public final class ReplayCommand extends HistoryCommand {
    @Mixin
    FormatFlag output = new FormatFlag();

    @Override
    void run(DemandHistory history, TermsTable terms) throws IOException {
        // The service wants costs for everyone. The file's requests are all covered, so these never apply.
        TermsTable complete =
                TermsTable.of("0", "0", "0", "hard").with(terms.rows()).withDefaultZone(terms.defaultZone());
        try (Sandbox sandbox = new Sandbox(complete, ClockType.EVENT, null, this)) {
            PlanCommand.print(sandbox.replay(Plan.asSold(history, terms)), history, terms, output.format, this);
        }
    }
}
